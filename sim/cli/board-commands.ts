import { spawnSync } from "node:child_process"
import { mkdirSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { fileError, InputError } from "../errors.js"
import { boardFirmware, builtInProgram, type Target } from "../toolchain/board-firmware.js"
import { CLI_COMMAND } from "../toolchain/cli-internals.js"
import { compileForBoard } from "../toolchain/compile.js"
import { buildImage } from "../toolchain/runtime-image.js"

export interface BuildArguments extends Target {
    out: string
    image?: boolean
    runtime?: string
}

/** Writes the source, the bytecode and, if wanted, the image. Returns the path of the last. */
export async function buildCommand(name: string, options: BuildArguments): Promise<string> {
    const source = boardFirmware(options, builtInProgram(name, options.module))
    const { bytecode } = compileForBoard({ source })
    const stem = join(
        options.out,
        `${options.module.toLowerCase()}-${options.board}-${name}${options.reads ? "-reads" : ""}`,
    )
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

function write(path: string, content: string | Uint8Array): void {
    try {
        mkdirSync(dirname(path), { recursive: true })
        writeFileSync(path, content)
    } catch (error) {
        throw fileError("write", path, error)
    }
    console.log(`wrote ${path} (${Buffer.byteLength(content)} bytes)`)
}
