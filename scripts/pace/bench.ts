// `npm run bench:pace`: the times of `--board pico` against those of the real runtime.
import { createProgram, runProgram } from "../../sim/cli/program.js"
import { compileFirmware } from "../../sim/toolchain/compile.js"
import { fitCosts } from "./fit.js"
import { timesOf, timesOnPico } from "./measure.js"
import { FITTED, type Kinds, kindsProgram, type Program, PROGRAMS, UNSEEN } from "./work.js"

function programOf(kinds: Kinds): Program {
    return { module: "asi-202bs", wiring: "pico", source: kindsProgram(kinds) }
}

/** Returns whether every time is within `tolerance` of the real one. */
async function compare(title: string, programs: Program[], tolerance: number): Promise<boolean> {
    console.log(`\n| ${title} | Runtime, ms | Simulator, ms | Ratio |\n| --- | --: | --: | --: |`)
    let worst = 0
    for (const program of programs) {
        const metered = await timesOf(compileFirmware(program), program, { board: "pico" })
        for (const [name, realMs] of await timesOnPico(program)) {
            const ms = metered.get(name)!
            worst = Math.max(worst, Math.abs(ms / realMs - 1))
            console.log(
                `| ${name} | ${realMs.toFixed(1)} | ${ms.toFixed(1)} | ${(ms / realMs).toFixed(2)} |`,
            )
        }
    }
    console.log(
        `\nThe worst is off by ${Math.round(100 * worst)}%, and may be by ${100 * tolerance}%.`,
    )
    return worst <= tolerance
}

async function bench({ fit }: { fit?: boolean }): Promise<void> {
    const fitted = programOf(FITTED)
    if (fit) return console.log(await fitCosts(fitted, await timesOnPico(fitted)))
    const held = [
        await compare("Work that was fitted", [fitted], 0.35),
        await compare("Other work", [programOf(UNSEEN)], 0.35),
        await compare("Whole programs", PROGRAMS, 0.25),
    ]
    if (held.includes(false)) process.exitCode = 1
}

await runProgram(
    createProgram("npm run bench:pace --")
        .option("--fit", "print new costs for sim/devicescript/meter.ts")
        .action(bench),
)
