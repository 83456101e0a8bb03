import { mkdirSync, writeFileSync } from "node:fs"
import { simulate } from "../../sim/hosts/simulate.js"
import type { RunOptions } from "../../sim/run/firmware-run.js"
import { compileForBoard, type Firmware } from "../../sim/toolchain/compile.js"
import { buildImage } from "../../sim/toolchain/runtime-image.js"
import type { Program } from "./work.js"

/** Milliseconds, by the name that the program logs before each piece of work. */
export type Times = Map<string, number>

export async function timesOf(
    firmware: Firmware | string,
    { module, wiring, source }: Program,
    options: Partial<RunOptions>,
): Promise<Times> {
    const times: Times = new Map()
    const count = source.split('"begin ').length - 1
    const done = new AbortController()
    let begun = { name: "", timeNs: 0 }
    const { error } = await simulate(firmware, {
        module,
        wiring,
        forMs: 60_000,
        signal: done.signal,
        ...options,
        onLog(line, timeNs) {
            if (line.startsWith("begin ")) begun = { name: line.slice("begin ".length), timeNs }
            if (line === "end") times.set(begun.name, (timeNs - begun.timeNs) / 1e6)
            if (times.size === count) done.abort()
        },
    })
    if (times.size < count) throw new Error(`"${begun.name}" did not finish: ${error}`)
    return times
}

/** On the real runtime, in the emulator. */
export async function timesOnPico(program: Program): Promise<Times> {
    const { RP2040_BOOTROM: bootrom, PICO_RUNTIME: runtime } = process.env
    const { image } = await buildImage(compileForBoard(program).bytecode, "pico", runtime, {
        kernel: true,
    })
    mkdirSync("out", { recursive: true })
    writeFileSync("out/pace.uf2", image)
    return await timesOf("out/pace.uf2", program, { bootrom })
}
