import { type Command, InvalidArgumentError } from "commander"
import { replay } from "../capture/replay.js"
import { formatRate, parseRate } from "../capture/sampling/sample-rate.js"
import type { ReplayOptions } from "../capture/player.js"
import * as parse from "./arguments.js"
import { interruption } from "./interruption.js"
import { Report, type ReportOptions, withReportOptions } from "./report.js"

type ReplayArguments = ReportOptions & ReplayOptions

const PROGRESS_EVERY_MS = 1000

export function addReplayCommand(program: Command): void {
    withReportOptions(program.command("replay"))
        .description("show what a module made of a logic analyser capture")
        .argument("<capture>", "a VCD or CSV export, or a sigrok .sr file")
        .option(
            "--map <pairs>",
            "the channel for each signal, such as E=D3,RS=D2 or DATA=port; repeatable",
            parse.channelMap,
        )
        .option(
            "--sample-rate <rate>",
            "the analyser's rate, such as 24MHz, if the file does not say",
            sampleRate,
        )
        .option("--running", "the display was on and set up before the capture began")
        .action(async (capture: string, options: ReplayArguments) => {
            process.exitCode = await replayCommand(capture, options)
        })
}

function sampleRate(text: string, earlier?: number): number {
    const hertz = parseRate(text)
    if (!hertz)
        throw new InvalidArgumentError("It must be a rate, such as 24MHz, 500kHz or 24000000.")
    if (earlier && earlier !== hertz)
        throw new InvalidArgumentError(`The rate is already ${formatRate(1e9 / earlier)}.`)
    return hertz
}

/** Returns the exit status. */
async function replayCommand(capture: string, options: ReplayArguments): Promise<number> {
    const report = new Report(options, capture)
    report.png?.spareUnless("PNG")
    const inPlace = process.stderr.isTTY
    let shownMs = performance.now()
    const replaying = replay(capture, {
        ...options,
        onInstruction: report.onInstruction,
        signal: interruption(),
        async onProgress(fraction) {
            await report.drained()
            if (performance.now() - shownMs < PROGRESS_EVERY_MS) return
            shownMs = performance.now()
            process.stderr.write(
                `replaying: ${Math.floor(fraction * 100)}%${inPlace ? "\r" : "\n"}`,
            )
        },
    }).finally(() => inPlace && process.stderr.clearLine(0))
    return report.deliver(replaying)
}
