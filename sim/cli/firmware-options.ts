import type { Command } from "commander"
import type { RunOptions } from "../run/firmware-run.js"
import type { InputSetting } from "../inputs/input.js"
import * as parse from "./arguments.js"

/** The options that `run` and `serve` share. Most have the same name in the API. */
export interface FirmwareArguments extends Omit<RunOptions, "faults" | "inputs" | "settings"> {
    fault?: parse.TimedFault[]
    input?: InputSetting[]
    setting?: Record<string, unknown>
}

export function withFirmwareOptions(command: Command): Command {
    return command
        .argument("<firmware>", "a .ts file, or a .uf2 file for the Pico")
        .option(
            "--board <id>",
            "run it as this board does, such as pico: at its pace, in its heap, and over restarts",
        )
        .option("--no-kernel", "on a Pico, run it without the native kernel")
        .option(
            "--pin-ns <ns>",
            "the time of one pin write on the VM (default: 8900)",
            parse.positiveNumber,
        )
        .option(
            "--bootrom <file>",
            "for a UF2: the real RP2040 boot ROM, in place of the built-in one",
        )
        .option(
            "--wiring <pins>",
            "for a UF2 or a home-made driver: GPIO numbers such as RS=12,E=11,D4=5,..., or a board's id",
            parse.wiring,
        )
        .option(
            "--fault <fault>",
            "such as stuck=D3:0, swap=D1:D2 or power-dip@500; repeatable",
            parse.fault,
        )
        .option(
            "--input <name=value>",
            "set a pin, button or sensor, such as temperature=21.5 or button=1@500; repeatable",
            parse.input,
        )
        .option(
            "--setting <key=value>",
            "what readSetting finds at the start, such as target=21.5; repeatable",
            parse.setting,
        )
        .option("--seed <n>", "the seed of the noise in RAM at power-on", parse.wholeNumber)
}

export function runOptionsOf(options: FirmwareArguments): RunOptions {
    return { ...options, faults: options.fault, inputs: options.input, settings: options.setting }
}
