import type { Command } from "commander"
import { flashEsp32 } from "../flash/esptool.js"
import { flashPico } from "../flash/pico-drive.js"
import { InputError } from "../support/errors.js"
import { flashOffset, isRp2040 } from "../toolchain/runtime.js"
import {
    type BuildArguments,
    compileBuild,
    say,
    withBuildOptions,
    writeBuild,
} from "./build-command.js"

interface FlashArguments extends BuildArguments {
    drive?: string
    port?: string
}

export function addFlashCommand(program: Command): void {
    withBuildOptions(program.command("flash"))
        .description("build a program with its runtime, and put it on the board")
        .option("--drive <folder>", "a Pico's drive, where the search finds none or several")
        .option("--port <port>", "an ESP32's serial port, such as /dev/ttyUSB0 or COM3")
        .action(flash)
}

async function flash(name: string, options: FlashArguments): Promise<void> {
    const build = compileBuild(name, options)
    const { board, arch } = build
    const [own, other] = isRp2040(board)
        ? (["drive", "port"] as const)
        : (["port", "drive"] as const)
    if (options[other] !== undefined)
        throw new InputError(`--${other} is not for ${board.id}, which takes --${own}`)
    const image = (await writeBuild(build, { ...options, image: true })).files.at(-1)!
    if (isRp2040(board)) {
        say(`copied ${image} to ${await flashPico(image, { drive: options.drive, say })}`)
    } else {
        const offset = flashOffset(arch.binFlashOffset)
        flashEsp32(image, { chip: board.archId, offset, port: options.port })
        say(`flashed ${image}`)
    }
}
