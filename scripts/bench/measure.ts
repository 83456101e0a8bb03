import { FirmwareRun } from "../../sim/run/firmware-run.js"
import { Rp2040Host } from "../../sim/hosts/rp2040/rp2040-host.js"
import { compileForBoard } from "../../sim/toolchain/compile.js"
import { buildImage } from "../../sim/toolchain/runtime-image.js"
import { benchFirmware, benchMoments, checkBenchRun, type Table } from "./work.js"

const MARK_GPIO = 28
const LONGEST_RUN_MS = 120_000

export interface PicoFiles {
    bootrom?: string
    runtime?: string
}

/** Runs a table's rows for one module on the emulated Pico. Returns milliseconds by row name. */
export async function measure(
    table: Table,
    module: string,
    files: PicoFiles,
): Promise<Map<string, number>> {
    const { bytecode } = compileForBoard({ source: benchFirmware(table, module) })
    const { image } = await buildImage(bytecode, "pico", files.runtime, { kernel: table.kernel })

    const done = new AbortController()
    const run = new FirmwareRun({
        module,
        wiring: table.target?.shift ? "pico-shift" : "pico",
        bootrom: files.bootrom,
        forMs: LONGEST_RUN_MS,
        moments: benchMoments(table),
        signal: done.signal,
        onLog: line => line === "done" && done.abort(),
        ...table.runOptions?.(module),
    })
    const host = new Rp2040Host(Buffer.from(image), run)
    const marks: number[] = []
    host.onPin = (gpio, state, timeNs) => {
        if (gpio === MARK_GPIO && state === (marks.length % 2 ? "low" : "high")) marks.push(timeNs)
    }
    const result = await host.execute()
    checkBenchRun(result, table, module)
    return readFigures(result.log, marks)
}

/** A row is the median time between its marks, or the largest figure that was logged for it. */
function readFigures(log: string[], marksNs: number[]): Map<string, number> {
    const names = log.flatMap(line => /^begin (.*)/.exec(line)?.[1] ?? [])
    const times = names.map((_, i) => (marksNs[2 * i + 1] - marksNs[2 * i]) / 1e6)
    const figures = new Map(
        names.map(name => [name, median(times.filter((_, i) => names[i] === name))]),
    )
    for (const line of log) {
        const [, name, figure] = /^figure (.*)=(.*)/.exec(line) ?? []
        if (name) figures.set(name, Math.max(figures.get(name) ?? 0, Number(figure)))
    }
    return figures
}

function median(values: number[]): number {
    return [...values].sort((a, b) => a - b)[values.length >> 1]
}
