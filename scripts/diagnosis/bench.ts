// `npm run bench:diagnosis`: what the diagnosis adds to the time and memory of a replay.
import { execFileSync } from "node:child_process"
import { mkdtempSync, rmSync, statSync } from "node:fs"
import { tmpdir } from "node:os"
import { basename, join } from "node:path"
import { fileURLToPath } from "node:url"
import { createProgram, runProgram } from "../../sim/cli/program.js"
import { onPins, type Trace, writeVcd } from "../replay/captures.js"
import type { Usage } from "./timed-replay.js"

const CHILD = fileURLToPath(new URL("timed-replay.js", import.meta.url))
const ROUNDS = 5

// A line that never changes is the most work, as its levels have to be searched for.
const ROWS = [
    { name: "working", rows: 7000, faults: 0 },
    { name: "working", rows: 28_000, faults: 0 },
    { name: "RS stuck low", rows: 7000, faults: 1 },
    { name: "RS stuck low", rows: 28_000, faults: 1 },
]

await runProgram(
    createProgram("npm run bench:diagnosis --")
        .argument("[capture]", "a capture of your own, in place of the made-up ones")
        .option("--module <id>", "its module", "hd44780-16x2")
        .action(bench),
)

async function bench(capture: string | undefined, { module }: { module: string }): Promise<void> {
    console.log("capture | file MB | s without | s with | added | peak MB without | peak MB with")
    if (capture) return void compare(basename(capture), capture, module)
    const folder = mkdtempSync(join(tmpdir(), "lcdsim-bench-"))
    const path = join(folder, "capture.vcd")
    try {
        for (const { name, rows, faults } of ROWS) {
            await writeVcd(path, faults ? withLow("RS", onPins(rows)) : onPins(rows))
            if (compare(name, path, module).faults !== faults)
                throw new Error(`"${name}" did not get the diagnosis that it should`)
        }
    } finally {
        rmSync(folder, { recursive: true })
    }
}

function withLow(line: string, { names, changes }: Trace): Trace {
    function* held(): Generator<[number, number]> {
        for (const [us, levels] of changes) yield [us, levels & ~(1 << names.indexOf(line))]
    }
    return { names, changes: held() }
}

/** The two alternate, and each keeps its best round, as other work on the machine only adds. */
function compare(name: string, path: string, module: string): Usage {
    const rounds = Array.from({ length: ROUNDS }, () =>
        ["without", "with"].map(mode => {
            const output = execFileSync(process.execPath, [CHILD, path, module, mode])
            return JSON.parse(output.toString()) as Usage
        }),
    )
    const [bare, full] = [0, 1].map(
        side => rounds.map(round => round[side]).sort((a, b) => a.seconds - b.seconds)[0],
    )
    const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1)
    const cells = [
        megabytes(statSync(path).size),
        bare.seconds.toFixed(2),
        full.seconds.toFixed(2),
        `${Math.round((full.seconds / bare.seconds - 1) * 100)}%`,
        megabytes(bare.peakBytes),
        megabytes(full.peakBytes),
    ]
    console.log([name, ...cells].join(" | "))
    return full
}
