import { assertClean } from "devicescript-lcd/sim"
import { test } from "vitest"
import { expectImagesShown, firmwareSource } from "../support/firmware.js"
import { runOnPico, WITHOUT_PICO } from "../support/pico.js"
import { TEXTURES } from "../support/textures.js"

// Only here do opcodes take time, and only on a Pico does the bus count them towards its waits.
test.for([
    { module: "wg12864a", waitScale: 1, factor: 28 / 12 },
    { module: "wg12864a", waitScale: 4, factor: 28 / 12 },
    { module: "t6963c-128x64", waitScale: 1, factor: 10 / 8.2 },
])(
    "a Pico meets the limits of the slowest $module at a waitScale of $waitScale",
    async ({ module, waitScale, factor }, { skip }) => {
        skip(...WITHOUT_PICO)
        const body = `${TEXTURES}\nconsole.log("done")`
        const source = firmwareSource(module, body, { options: `waitScale: ${waitScale}` })
        const result = await runOnPico(source, {
            module,
            wiring: "pico",
            moments: ["textures", "ends"],
            faults: [{ kind: "slow", factor: factor * waitScale }],
            until: "done",
        })
        assertClean(result)
        expectImagesShown(result)
    },
)
