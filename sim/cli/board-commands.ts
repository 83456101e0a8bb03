import { spawnSync } from "node:child_process"
import { mkdirSync } from "node:fs"
import { dirname, join } from "node:path"
import type { Command } from "commander"
import { MODULE_IDS } from "../modules/catalog.js"
import { BOARD_IDS } from "../pinout/boards.js"
import { fileError, InputError } from "../support/errors.js"
import { boardFirmware, builtInProgram, type Target } from "../toolchain/board-firmware.js"
import { CLI_COMMAND } from "../devicescript/cli-bundle.js"
import { compileForBoard } from "../toolchain/compile.js"
import { buildImage } from "../toolchain/runtime-image.js"
import { OutputFile } from "./output-file.js"

export interface BuildArguments extends Target {
    out: string
    image?: boolean
    runtime?: string
}

export function addBoardCommands(program: Command): void {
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
}

function withBoardOptions(command: Command): Command {
    return command
        .argument("<program>", "demo or self-test")
        .requiredOption("--module <id>", MODULE_IDS)
        .requiredOption("--board <id>", BOARD_IDS.join(", "))
        .option("--reads", "use the R/W or /RD line, which needs a level shifter")
        .option("--shift", "send by SPI through a shift register; see docs/shift-register.md")
        .option(
            "--runtime <file>",
            "a DeviceScript runtime image to use instead of downloading one",
        )
        .option("--out <folder>", "where to write", "out")
}

/** Writes the source, the bytecode and, if wanted, the image. Returns the path of the last. */
export async function buildCommand(name: string, options: BuildArguments): Promise<string> {
    const source = boardFirmware(options, builtInProgram(name, options.module))
    const { bytecode } = compileForBoard({ source })
    const stem = join(
        options.out,
        `${options.module.toLowerCase()}-${options.board}-${name}${options.reads ? "-reads" : ""}${options.shift ? "-shift" : ""}`,
    )
    const write = writerSparing(options.runtime)
    write(`${stem}.ts`, source)
    write(`${stem}.devs`, bytecode)
    if (!options.image && !options.runtime) return `${stem}.devs`

    const { image, suffix } = await buildImage(bytecode, options.board, options.runtime)
    write(stem + suffix, image)
    return stem + suffix
}

export async function flashCommand(name: string, options: BuildArguments): Promise<void> {
    const image = await buildCommand(name, { ...options, image: true })
    const flash = [CLI_COMMAND, "flash", "--board", options.board, "--file", image, "--once"]
    const { status } = spawnSync(process.execPath, flash, {
        stdio: "inherit",
        env: { ...process.env, NO_UPDATE_NOTIFIER: "1" },
    })
    if (status === 0) return
    const advice =
        options.board === "pico"
            ? `Hold BOOTSEL while you plug the Pico in and try again, or copy ${image} to its RPI-RP2 drive`
            : "Hold BOOT while you plug the board in, install esptool (pip install esptool), and try again"
    throw new InputError(`no board was flashed. ${advice}`)
}

/** Writes files that are neither the input nor each other. */
function writerSparing(input?: string): (path: string, content: string | Uint8Array) => void {
    const written: OutputFile[] = []
    return (path, content) => {
        try {
            mkdirSync(dirname(path), { recursive: true })
        } catch (error) {
            throw fileError("write", path, error)
        }
        const file = new OutputFile(path, input)
        for (const earlier of written) file.keepApartFrom(earlier)
        written.push(file)
        file.write(content)
        file.close()
        console.log(`wrote ${path} (${Buffer.byteLength(content)} bytes)`)
    }
}
