// `npm start`: compiles the demo for each module, runs it against that module and shows the screen.
import { mkdirSync, writeFileSync } from "node:fs"
import { LiveView } from "../sim/cli/live-view.js"
import { createProgram, runProgram } from "../sim/cli/program.js"
import { Report, terminalRoom } from "../sim/cli/report.js"
import { MODULES } from "../sim/modules/catalog.js"
import { simulate } from "../sim/hosts/simulate.js"
import { boardFirmware, builtInProgram } from "../sim/toolchain/board-firmware.js"

const ALL_MS = 900
const ONE_MS = 6000

async function showDemos(chosen?: string): Promise<void> {
    mkdirSync("out", { recursive: true })
    for (const module of chosen ? [chosen] : MODULES.map(({ id }) => id)) {
        const source = boardFirmware({ module, board: "pico" }, builtInProgram("demo", module))
        const stem = `out/${module.toLowerCase()}`
        writeFileSync(`${stem}.ts`, source)
        const live = terminalRoom() && new LiveView()
        const result = await simulate(`${stem}.ts`, {
            module,
            board: "pico",
            forMs: chosen ? ONE_MS : ALL_MS,
            onProgress: live?.update,
        })
        live?.close()
        if (new Report({ png: `${stem}.png` }, `${stem}.ts`).finish(result) !== 0)
            process.exitCode = 1
        console.log(`firmware ${stem}.ts, picture ${stem}.png\n`)
    }
}

await runProgram(
    createProgram("npm start --").argument("[module]", "one module's id").action(showDemos),
)
