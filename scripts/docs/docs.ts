// `npm run docs`: remakes the parts of the manual that come from data or from the simulator.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { dirname } from "node:path"
import { toPng } from "../../sim/render/png.js"
import type { RunOptions } from "../../sim/run/firmware-run.js"
import { simulate } from "../../sim/hosts/simulate.js"
import { assertClean } from "../../sim/testing/assertions.js"
import { boardFirmware, builtInProgram } from "../../sim/toolchain/board-firmware.js"
import { illustratedBlocks, guideFiles, snippetMs, writeSnippet } from "./snippets.js"
import { withShiftTables, withWiringTables } from "./wiring-tables.js"

interface Picture extends RunOptions {
    program: string
    /** A change to the firmware's source, for a fault that is in the options. */
    edit?: [RegExp, string]
}

const ILLUSTRATED_PAGES = ["docs/screens.md", "docs/text.md", "docs/ui.md"]
const NOTHING: [RegExp, string] = [/^/, ""]
const STRAPPED_FONT: [RegExp, string] = [/ +(fs|md2): .*\n/g, ""]
const selfTest = { program: "self-test", forMs: 1000 }

// prettier-ignore
const PICTURES: Record<string, Picture> = {
    demo: { program: "demo", module: "wg12864a", forMs: 1200 },
    "self-test": { ...selfTest, module: "wg12864a" },
    "swapped-halves": { ...selfTest, module: "wg12864a", faults: [{ kind: "swap", signals: ["CS1", "CS2"] }] },
    "dead-select": { ...selfTest, module: "wg12864a", faults: [{ kind: "stuck", signal: "CS2", level: 1 }] },
    "slow-clone": { ...selfTest, module: "wg12864a", faults: [{ kind: "slow", factor: 4 }] },
    "swapped-data": { ...selfTest, module: "wg12864a", faults: [{ kind: "swap", signals: ["D1", "D2"] }] },
    "wrong-font-pin": { ...selfTest, module: "asi-b-24012bs", variant: { fontWidth: 6 }, edit: STRAPPED_FONT },
    "wrong-size": { ...selfTest, module: "asi-12812as", edit: [/autoInit/, "duty: 64, autoInit"] },
    "half-byte": { program: "demo", module: "asi-202bs", forMs: 1200, faults: [{ kind: "stray-strobe", at: 300 }] },
}

function rewrite(path: string, update: (page: string) => string): void {
    writeFileSync(path, update(readFileSync(path, "utf8")))
}

rewrite("docs/wiring.md", withWiringTables)
rewrite("docs/shift-register.md", withShiftTables)
for (const [name, { program, edit = NOTHING, ...options }] of Object.entries(PICTURES)) {
    const { module } = options
    const source = boardFirmware({ module, board: "pico" }, builtInProgram(program, module))
    writeFileSync(
        `docs/images/${name}.png`,
        toPng(await simulate({ source: source.replace(...edit) }, options)),
    )
    console.log(`docs/images/${name}.png`)
}
for (const { module, code, image } of ILLUSTRATED_PAGES.flatMap(illustratedBlocks)) {
    const result = await simulate(await writeSnippet(code, module), {
        module,
        forMs: snippetMs(code),
    })
    assertClean(result)
    writeFileSync(`docs/${image}`, toPng(result))
    console.log(`docs/${image}`)
}

for (const [path, code] of guideFiles()) {
    mkdirSync(dirname(`out/guide/${path}`), { recursive: true })
    writeFileSync(`out/guide/${path}`, code)
}
const greenhouse = await simulate("out/guide/src/main.ts", { module: "wg12864a", forMs: 1500 })
writeFileSync("docs/images/guide.png", toPng(greenhouse))

let temperature = 17.5
const thermostat = await simulate("examples/thermostat.ts", {
    module: "wg12864a",
    forMs: 62_000,
    settings: { target: 21.5 },
    world: {
        everyMs: 500,
        step: ({ outputs }) => ({ temperature: (temperature += outputs.heater ? 0.06 : -0.04) }),
    },
})
writeFileSync("docs/images/ui-thermostat.png", toPng(thermostat))
