import { readFileSync } from "node:fs"
import { join } from "node:path"
import type { Command } from "commander"
import { MODULES } from "../modules/catalog.js"
import { PACKAGE_ROOT } from "../package-root.js"
import { BOARD_IDS } from "../boards.js"
import * as parse from "./arguments.js"
import { buildCommand, type BuildArguments, flashCommand } from "./board-commands.js"
import { createProgram, runProgram } from "./program.js"
import { type ReplayArguments, replayCommand } from "./replay-command.js"
import { type RunArguments, runCommand } from "./run-command.js"

const { version } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as {
    version: string
}
const moduleIds = MODULES.map(module => module.id).join(", ")

const program = createProgram("lcdsim")
    .description("Pin-level simulator for HD44780, KS0108, LC7981 and T6963C displays")
    .version(version)

function withReportOptions(command: Command): Command {
    return command
        .requiredOption("--module <id>", `${moduleIds}, or such as hd44780-16x4`)
        .option(
            "--variant <pairs>",
            "how the module is built, such as rom=A02 or fontWidth=6",
            parse.variant,
        )
        .option("--png <file>", "write a picture of the glass")
        .option("--json", "print the result as one JSON object")
        .option("--decode", "list each instruction with its time")
}

function withBoardOptions(command: Command): Command {
    return command
        .argument("<program>", "demo or self-test")
        .requiredOption("--module <id>", moduleIds)
        .requiredOption("--board <id>", BOARD_IDS.join(", "))
        .option("--reads", "use the R/W or /RD line, which needs a level shifter")
        .option(
            "--runtime <file>",
            "a DeviceScript runtime image to use instead of downloading one",
        )
        .option("--out <folder>", "where to write", "out")
}

withReportOptions(program.command("run"))
    .description("run firmware against a module")
    .argument("<firmware>", "a .ts file, or a .uf2 file for the Pico")
    .option(
        "--for <ms>",
        "run for this long, rather than until the top level ends",
        parse.positiveNumber,
    )
    .option(
        "--pin-ns <ns>",
        "the time of one pin write on the VM (default: 8900)",
        parse.positiveNumber,
    )
    .option("--vcd <file>", "write the waveforms")
    .option("--bootrom <file>", "the RP2040 boot ROM, for a UF2")
    .option(
        "--wiring <pins>",
        "for a UF2 or a home-made driver: a board id, or D4=4,RS=8,...",
        parse.wiring,
    )
    .option(
        "--fault <fault>",
        "such as stuck=D3:0, swap=D1:D2 or power-dip@500; repeatable",
        parse.fault,
    )
    .option("--seed <n>", "the seed of the noise in RAM at power-on", parse.wholeNumber)
    .action(async (firmware: string, options: RunArguments) => {
        process.exitCode = await runCommand(firmware, options)
    })

withReportOptions(program.command("replay"))
    .description("show what a module made of a logic analyser capture")
    .argument("<capture>", "a .vcd or sigrok .sr file")
    .option("--map <pairs>", "the channel for each signal, such as E=D3,RS=D2", parse.pairs)
    .option(
        "--sample-rate <hz>",
        "the analyser's rate, if the file does not say",
        parse.positiveNumber,
    )
    .action(async (capture: string, options: ReplayArguments) => {
        process.exitCode = await replayCommand(capture, options)
    })

withBoardOptions(program.command("build"))
    .description("build the demo or the self-test for a module on a board")
    .option("--image", "also make one file with the runtime: a UF2 for the Pico")
    .action(async (name: string, options: BuildArguments) => {
        await buildCommand(name, options)
    })

withBoardOptions(program.command("flash"))
    .description("build the demo or the self-test and flash it with the DeviceScript CLI")
    .action(async (name: string, options: BuildArguments) => {
        await flashCommand(name, options)
    })

await runProgram(program)
