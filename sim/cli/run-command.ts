import type { Command } from "commander"
import { printable } from "../render/terminal.js"
import { VcdWriter } from "../render/vcd-writer.js"
import { isUf2, simulate } from "../hosts/simulate.js"
import * as parse from "./arguments.js"
import { type FirmwareArguments, runOptionsOf, withFirmwareOptions } from "./firmware-options.js"
import { interruption } from "./interruption.js"
import { LiveView } from "./live-view.js"
import { OutputFile } from "./output-file.js"
import { Report, type ReportOptions, terminalRoom, withReportOptions } from "./report.js"

export interface RunArguments extends FirmwareArguments, ReportOptions {
    for?: number
    vcd?: string
}

/** Without the live panel, nothing else would show that a run is endless. */
const REMINDER_MS = 2000
const STILL_RUNNING =
    "note: the firmware is still running. Ctrl-C ends the run with its result, and --for MS sets its length"

export function addRunCommand(program: Command): void {
    withFirmwareOptions(withReportOptions(program.command("run")))
        .description("run firmware against a module")
        .option(
            "--for <ms>",
            "run for this long, rather than until the top level ends",
            parse.positiveNumber,
        )
        .option("--vcd <file>", "write the waveforms")
        .action(async (firmware: string, options: RunArguments) => {
            process.exitCode = await runCommand(firmware, options)
        })
}

/** Returns the exit status. */
async function runCommand(firmware: string, options: RunArguments): Promise<number> {
    const report = new Report(options, firmware, options.bootrom)
    const vcdFile =
        options.vcd === undefined
            ? undefined
            : new OutputFile(options.vcd, firmware, options.bootrom)
    vcdFile?.keepApartFrom(report.png)
    const vcd = vcdFile && new VcdWriter(text => vcdFile.write(text))
    const live = terminalRoom() && !options.json && !options.decode ? new LiveView() : undefined

    let reminder: NodeJS.Timeout | undefined
    const begin = (sources: string[]): void => {
        for (const file of [report.png, vcdFile]) file?.spare(sources)
        report.png?.spareUnless("PNG")
        vcdFile?.spareUnless("VCD")
        if (!live && options.for === undefined)
            reminder = setTimeout(() => console.error(STILL_RUNNING), REMINDER_MS)
    }
    if (isUf2(firmware)) begin([])

    const running = simulate(firmware, {
        ...runOptionsOf(options),
        forMs: options.for,
        signal: interruption(),
        probe: vcd,
        onInstruction: report.onInstruction,
        onProgress: options.decode ? () => report.drained() : live?.update,
        onSources: begin,
        onLog(line) {
            live?.clear()
            if (!options.json) console.log(printable(line))
        },
    }).finally(() => {
        clearTimeout(reminder)
        live?.close()
    })

    return report.deliver(
        running.then(result => {
            vcd?.finish(result.timeNs)
            vcdFile?.close()
            return result
        }),
    )
}
