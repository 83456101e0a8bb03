import { mkdirSync } from "node:fs"
import { basename, join } from "node:path"
import type { Command } from "commander"
import type { Board } from "../devicescript/compiler.js"
import { KernelError } from "../kernel/image.js"
import { findModule, MODULE_IDS } from "../modules/catalog.js"
import { BOARD_IDS } from "../pinout/boards.js"
import { printable } from "../render/terminal.js"
import { checkName, fileError, InputError } from "../support/errors.js"
import {
    boardFirmware,
    builtInProgram,
    PROGRAM_NAMES,
    type Target,
} from "../toolchain/board-firmware.js"
import { type BoardProgram, compileForBoard, type FirmwareSource } from "../toolchain/compile.js"
import {
    checkSize,
    describeSize,
    type ProgramSize,
    programSize,
} from "../toolchain/program-size.js"
import { type BoardAndArch, isRp2040 } from "../toolchain/runtime.js"
import { adviceOnConfig } from "../toolchain/project-files.js"
import { buildImage } from "../toolchain/runtime-image.js"
import { JsonOutput } from "./json-output.js"
import { OutputFile } from "./output-file.js"
import { runCommandFor } from "./run-advice.js"

export interface BuildArguments extends Partial<Target> {
    out: string
    image?: boolean
    runtime?: string
    kernel: boolean
    json?: boolean
}

/** A program that has been compiled, and fits its board. */
interface Build extends BoardAndArch {
    firmware: FirmwareSource
    program: BoardProgram
    size: ProgramSize
    /** What its files are called, without an ending. */
    name: string
}

export function addBuildCommand(program: Command): void {
    withBuildOptions(program.command("build"))
        .description("compile a program for its board")
        .option("--image", "also make one file with the runtime: a UF2 for a Pico")
        .option("--json", "print the result as JSON, and nothing else")
        .action(buildCommand)
}

export function withBuildOptions(command: Command): Command {
    return command
        .argument("<program>", "a .ts file, or demo or self-test")
        .option("--board <id>", `${BOARD_IDS.join(", ")}; a file's is the one that it imports`)
        .option(
            "--module <id>",
            `for demo and self-test: ${MODULE_IDS}, or a size such as hd44780-16x2`,
        )
        .option("--reads", "for those two: use the R/W or /RD line, which needs a level shifter")
        .option("--shift", "for those two: use a shift register; see docs/shift-register.md")
        .option("--runtime <file>", "a DeviceScript runtime to use instead of downloading one")
        .option("--no-kernel", "leave the native kernel out of a Pico's image")
        .option("--out <folder>", "where to write", "out")
}

export function say(line: string): void {
    console.log(printable(line))
}

export async function buildCommand(name: string, options: BuildArguments): Promise<void> {
    const build = compileBuild(name, options)
    const { files, kernel } = await writeBuild(build, options)
    const uf2 = files.find(file => file.endsWith(".uf2"))
    const run = uf2 && (await runCommandFor(uf2, build.firmware, options.module))
    const { board, size } = build
    if (options.json) new JsonOutput(false).finish({ board: board.id, files, size, kernel, run })
    else if (run) say(`To try this very file in the simulator:\n  npx ${run}`)
}

export function compileBuild(name: string, options: BuildArguments): Build {
    const isFile = /[./\\]/.test(name)
    const { firmware, stem } = isFile ? userProgram(name, options) : ownProgram(name, options)
    const program = compileForBoard(firmware)
    const advice = isFile && adviceOnConfig(program.root)
    if (advice) console.error(printable(`note: ${advice}`))
    const board = boardOf(program, name, options.board)
    const arch = program.config.archs[board.archId]
    const size = programSize(program.bytecode, arch)
    checkSize(program, size, board.id)
    return { firmware, program, board, arch, size, name: stem(board.id) }
}

/** Of the `files`, the image is the last if there is one. */
export async function writeBuild(
    build: Build,
    options: BuildArguments,
): Promise<{ files: string[]; kernel: boolean }> {
    const { firmware, program, board } = build
    let kernel = false
    const report = options.json ? () => {} : say
    const files: OutputFile[] = []
    const write = (ending: string, content: string | Uint8Array): void => {
        const file = new OutputFile(
            join(options.out, build.name + ending),
            options.runtime,
            ...program.paths,
        )
        for (const earlier of files) file.keepApartFrom(earlier)
        files.push(file)
        file.write(content)
        file.close()
        report(`wrote ${file.path} (${Buffer.byteLength(content)} bytes)`)
    }
    try {
        mkdirSync(options.out, { recursive: true })
    } catch (error) {
        throw fileError("write", options.out, error)
    }
    report(describeSize(program, build.size))
    if (typeof firmware !== "string") write(".ts", firmware.source)
    write(".devs", program.bytecode)
    if (options.image || options.runtime !== undefined) {
        // As with `devs bundle`, these two are for the Wi-Fi service of a running board.
        const { WIFI_SSID, WIFI_PWD, ...settings } = program.settings
        if (WIFI_SSID ?? WIFI_PWD)
            console.error(
                "note: an image leaves out WIFI_SSID and WIFI_PWD; deploy them from VS Code",
            )
        kernel = options.kernel && isRp2040(board) && (await takesKernel(build, options.runtime))
        if (kernel) report("with the native kernel, which has passed its trial in the emulator")
        const project = { ...program, settings, kernel }
        const { image, suffix } = await buildImage(
            program.bytecode,
            board.id,
            options.runtime,
            project,
        )
        write(suffix, image)
    }
    return { files: files.map(file => file.path), kernel }
}

async function takesKernel({ board, program }: Build, runtime?: string): Promise<boolean> {
    const { tryKernel } = await import("../hosts/rp2040/kernel-trial.js")
    const project = { ...program, settings: {}, kernel: true }
    try {
        await tryKernel(
            board,
            async code => (await buildImage(code, board.id, runtime, project)).image,
        )
        return true
    } catch (error) {
        if (!(error instanceof KernelError)) throw error
        console.error(
            printable(`note: built without the kernel, so displays are slower: ${error.message}`),
        )
        return false
    }
}

interface Source {
    firmware: FirmwareSource
    stem: (board: string) => string
}

function userProgram(path: string, { module, reads, shift }: BuildArguments): Source {
    if (!/\.tsx?$/.test(path)) throw new InputError(`${path} is not a program: expected a .ts file`)
    if (reads || shift)
        throw new InputError(
            `--reads and --shift are for demo and self-test; ${path} has its own start call`,
        )
    if (module !== undefined) findModule(module)
    return { firmware: path, stem: board => `${basename(path).replace(/\.tsx?$/, "")}-${board}` }
}

function ownProgram(name: string, { module, board, reads, shift }: BuildArguments): Source {
    if (!PROGRAM_NAMES.includes(name))
        throw new InputError(
            `unknown program "${name}"; choose from ${PROGRAM_NAMES.join(", ")}, or name a .ts file`,
        )
    if (module === undefined || board === undefined)
        throw new InputError(`${name} needs --module and --board`)
    const source = boardFirmware({ module, board, reads, shift }, builtInProgram(name, module))
    const kind = `${name}${reads ? "-reads" : ""}${shift ? "-shift" : ""}`
    return { firmware: { source }, stem: () => `${module.toLowerCase()}-${board}-${kind}` }
}

function boardOf({ boards, config }: BoardProgram, path: string, named?: string): Board {
    const ids = boards.map(({ id }) => id)
    const imports = `${path} imports ${ids.map(id => `@dsboard/${id}`).join(" and ") || "no board"}`
    if (named === undefined) {
        if (boards.length === 1) return boards[0]
        throw new InputError(
            `${imports}, so name one with --board: ${(ids.length > 0 ? ids : BOARD_IDS).join(", ")}`,
        )
    }
    checkName("board", named, [...new Set([...BOARD_IDS, ...Object.keys(config.boards)])])
    if (ids.length > 0 && !ids.includes(named))
        throw new InputError(`--board is ${named}, but ${imports}`)
    return config.boards[named]
}
