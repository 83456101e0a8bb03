import chalk from "chalk"
import type { Command } from "commander"
import { MODULE_IDS } from "../modules/catalog.js"
import { describeFinding, formatNs, sortWarnings } from "../bus/findings.js"
import type { Diagnosis } from "../diagnosis/verdict.js"
import type { Snapshot } from "../hardware/cabled-display.js"
import { toPng } from "../render/png.js"
import { drawPanel, printable } from "../render/terminal.js"
import * as parse from "./arguments.js"
import { describeEffects, type Effects } from "./effects.js"
import { JsonOutput } from "./json-output.js"
import { OutputFile } from "./output-file.js"

/** The options that `run` and `replay` share. */
export interface ReportOptions {
    png?: string
    json?: boolean
    decode?: boolean
}

interface Outcome extends Snapshot, Effects {
    error?: string
    notes?: string[]
    diagnosis?: Diagnosis[]
    /** Of a capture: the channel that was taken for each signal. */
    channels?: Record<string, string>
}

export function withModuleOptions(command: Command): Command {
    return command
        .requiredOption("--module <id>", `${MODULE_IDS}, or such as hd44780-16x4`)
        .option(
            "--variant <pairs>",
            "how the module is built, such as rom=A02 or fontWidth=6",
            parse.variant,
        )
}

export function withReportOptions(command: Command): Command {
    return withModuleOptions(command)
        .option("--png <file>", "write a picture of the screen")
        .option("--json", "print the result as one JSON object")
        .option("--decode", "list each instruction with its time")
}

export function terminalRoom(): { columns: number; rows: number } | undefined {
    const { isTTY, columns, rows } = process.stdout
    return isTTY && columns > 0 ? { columns, rows } : undefined
}

export function summarize(outcome: Outcome): string {
    const { diagnosis = [] } = outcome
    const { warnings, remarks } = sortWarnings(outcome)
    const channels = Object.entries(outcome.channels ?? {}).map(pair => pair.join("="))
    const lines = [
        ...(channels.length > 0 ? [`channels: ${printable(channels.join(", "))}`] : []),
        ...describeEffects(outcome).map(printable),
        ...[...(outcome.notes ?? []), ...remarks].map(note => `note: ${printable(note)}`),
        ...(outcome.displayOn ? [] : ["note: the display is switched off"]),
        ...warnings.map(warning => `${chalk.yellow("warning")} ${warning}`),
        ...outcome.violations.map(
            violation => `${chalk.red("violation")} ${describeFinding(violation)}`,
        ),
        ...diagnosis.map(({ message }) => `${chalk.red("diagnosis")} ${printable(message)}`),
    ]
    const count = outcome.violations.length
    const verdict =
        count === 0
            ? chalk.green("no violations")
            : chalk.red(`${count} ${count === 1 ? "violation" : "violations"}`)
    const faults = `${diagnosis.length} ${diagnosis.length === 1 ? "fault" : "faults"} diagnosed`
    const diagnosed = diagnosis.length > 0 ? `, ${chalk.red(faults)}` : ""
    const ending = outcome.error ? `, ${chalk.red("the firmware threw")}` : ""
    lines.push(
        `${outcome.module}: ${formatNs(outcome.timeNs)}, ${outcome.busWrites} bus writes, ${verdict}${diagnosed}${ending}`,
    )
    return lines.join("\n")
}

/** Gives the outcome of a command in the forms that were asked for. */
export class Report {
    readonly png?: OutputFile
    private readonly json?: JsonOutput

    /** `inputs` are the files that the command reads. */
    constructor(
        private readonly options: ReportOptions,
        ...inputs: (string | undefined)[]
    ) {
        if (options.png !== undefined) this.png = new OutputFile(options.png, ...inputs)
        if (options.json) this.json = new JsonOutput(options.decode ?? false)
    }

    get onInstruction(): ((timeNs: number, text: string) => void) | undefined {
        const { json } = this
        if (!this.options.decode) return undefined
        if (json) return (timeNs, text) => json.add(timeNs, text)
        return (timeNs, text) =>
            console.log(`${(timeNs / 1e6).toFixed(4).padStart(12)} ms  ${text}`)
    }

    /** Waits for a slow reader of the output, which would otherwise pile up in memory. */
    async drained(): Promise<void> {
        if (process.stdout.writableLength > 0)
            await new Promise(resolve => process.stdout.write("", resolve))
    }

    /** Like `finish`, for work that may fail after it has listed instructions. */
    async deliver(work: Promise<Outcome>): Promise<number> {
        try {
            return this.finish(await work)
        } catch (error) {
            this.json?.abandon((error as Error).message)
            throw error
        }
    }

    /** Returns the exit status. */
    finish(outcome: Outcome): number {
        this.png?.write(toPng(outcome))
        this.png?.close()
        if (this.json) this.json.finish({ ...outcome, memory: undefined })
        else console.log(`${drawPanel(outcome, terminalRoom())}\n${summarize(outcome)}`)
        if (outcome.error) console.error(printable(outcome.error))
        return outcome.error || outcome.violations.length > 0 || outcome.diagnosis?.length ? 1 : 0
    }
}
