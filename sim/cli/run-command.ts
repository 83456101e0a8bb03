import type { Variant } from "../modules/variant.js"
import { printable } from "../render/terminal.js"
import { VcdWriter } from "../render/vcd-writer.js"
import { simulate } from "../simulate.js"
import type { Wiring } from "../wiring.js"
import type { TimedFault } from "./arguments.js"
import { LiveView } from "./live-view.js"
import { OutputFile } from "./output-file.js"
import { Report, type ReportOptions, terminalRoom } from "./report.js"

export interface RunArguments extends ReportOptions {
    module: string
    pinNs?: number
    for?: number
    vcd?: string
    bootrom?: string
    wiring?: Wiring | string
    variant?: Variant
    fault?: TimedFault[]
    seed?: number
}

/** Returns the exit status. */
export async function runCommand(firmware: string, options: RunArguments): Promise<number> {
    const report = new Report(options, firmware)
    const vcdFile = options.vcd === undefined ? undefined : new OutputFile(options.vcd, firmware)
    const vcd = vcdFile && new VcdWriter(text => vcdFile.write(text))
    const live = terminalRoom() && !options.json && !options.decode ? new LiveView() : undefined

    // Not `once`: log-update watches the signal too, and ends the process if it finds itself alone.
    const interrupt = new AbortController()
    process.on("SIGINT", () => interrupt.abort())
    process.on("SIGTERM", () => interrupt.abort())

    const result = await simulate(firmware, {
        ...options,
        forMs: options.for,
        faults: options.fault,
        signal: interrupt.signal,
        probe: vcd,
        onInstruction: report.onInstruction,
        onProgress: live?.update,
        onLog(line) {
            live?.clear()
            if (!options.json) console.log(printable(line))
        },
    }).finally(() => live?.close())

    vcd?.finish(result.timeNs)
    vcdFile?.close()
    return report.finish(result)
}
