import { readFileSync, realpathSync } from "node:fs"
import { dirname, join } from "node:path"
import { fileError, InputError, TooLargeError } from "../support/errors.js"
import { PACKAGE_ROOT } from "../support/package-root.js"
import {
    type Board,
    type BuildConfig,
    buildConfig,
    builtInSources,
    type Compiled,
    compileEntry,
    type DebugInfo,
    type HardwareConfig,
    hardwareConfigOf,
    withServerReports,
} from "../devicescript/compiler.js"
import { checkSize, describeSize, fullness, programSize } from "./program-size.js"
import { once } from "../devicescript/cli-bundle.js"
import { adviceOnConfig, ProjectFiles, projectRoot, type SourceRead } from "./project-files.js"

/** The path of a `.ts` file, or source text that is compiled as if it stood in `src/`. */
export type FirmwareSource = string | { source: string }

/** A program compiled for the simulator. It can be run any number of times. */
export interface Firmware {
    /** @internal */
    bytecode: Uint8Array
    /** @internal */
    debug: DebugInfo
    /** @internal The pin names of the boards that it imports, with their GPIO numbers. */
    pins: Record<string, number>
    /** @internal The chip of the first board that it imports, such as "rp2040" or "esp32s3". */
    arch: string
    /** @internal What it configures, over what that board comes with. */
    hardware: HardwareConfig
    /** @internal The files that it was compiled from. */
    paths: string[]
    /** @internal The ids of the boards that it imports. */
    imported: string[]
    /** @internal What its project lacks. */
    advice?: string
    /** @internal What a board runs: the same program without the prelude. */
    forBoard(): BoardProgram
    readonly compiled: true
}

/** Compiles the firmware unchanged, after a prelude that gives it pins which call the host. */
export function compileFirmware(firmware: FirmwareSource): Firmware {
    return compileObserved(firmware)
}

/** Also reports each file that the compiler asks for, whether or not the compile succeeds. */
export function compileObserved(
    firmware: FirmwareSource,
    onRead?: (file: SourceRead) => void,
): Firmware {
    const { files, config, path } = openProject(firmware, withServerReports)
    files.onRead = onRead
    for (const name of ["prelude", "messages"]) {
        const text = readFileSync(join(PACKAGE_ROOT, `sim/devicescript/device/${name}.ts`), "utf8")
        files.add(`lcdsim-device/${name}.ts`, text)
    }
    const entry = files.add(
        "lcdsim-entry.ts",
        `import { reportEnd } from "./lcdsim-device/prelude"
        import ${JSON.stringify(`./${files.relative(path).replace(/\.tsx?$/, "")}`)}
        reportEnd()`,
    )
    const { bytecode, debug, imports } = compileEntry(entry, files, config)
    const boards = importedBoards(imports, files, config)
    const imported = boards.map(({ id }) => id)
    if (boards.length === 0) boards.push(config.boards.pico)
    const forBoard = once(() => compileForBoard(firmware))
    checkRoom(forBoard, bytecode, boards[0], config)
    const configured = hardwareConfigOf(bytecode)
    const hardware = { ...configured, i2c: configured.i2c ?? boards[0].i2c }
    const pins = Object.assign(
        {},
        ...boards.map(pinsOf),
        pinsOf({ pins: hardware.pins as Board["pins"] }),
    ) as Firmware["pins"]
    return {
        bytecode,
        debug,
        pins,
        arch: boards[0].archId,
        hardware,
        paths: [...files.paths],
        imported,
        advice: adviceOnConfig(files.root),
        forBoard,
        compiled: true,
    }
}

export interface BoardProgram extends Compiled {
    /** Those that it imports. */
    boards: Board[]
    paths: string[]
    /** The project's folder. */
    root: string
    config: BuildConfig
}

/** Compiles the firmware as `devs build` does: what a board runs. */
export function compileForBoard(firmware: FirmwareSource): BoardProgram {
    const { files, config, path } = openProject(firmware)
    const compiled = compileEntry(path, files, config)
    const boards = importedBoards(compiled.imports, files, config)
    return { ...compiled, boards, paths: [...files.paths], root: files.root, config }
}

/** The prelude only adds, so the board's own bytecode is needed only if this one is too large. */
function checkRoom(
    forBoard: () => BoardProgram,
    withPrelude: Uint8Array,
    board: Board,
    config: BuildConfig,
): void {
    const arch = config.archs[board.archId]
    const simulated = programSize(withPrelude, arch)
    if (fullness(simulated) <= 1) return
    const program = forBoard()
    const size = programSize(program.bytecode, arch)
    checkSize(program, size, board.id)
    if (simulated.code > simulated.codeLimit)
        throw new TooLargeError(
            `the program fits ${board.id}, but not with the simulator's own ${simulated.code - size.code} bytes of code. ` +
                `For a Pico, run the UF2 of lcdsim build --image\n${describeSize(program, size)}`,
        )
}

/** The main file's come first. Those that only a built-in package imports do not count. */
function importedBoards(
    imports: Compiled["imports"],
    files: ProjectFiles,
    config: BuildConfig,
): Board[] {
    const byPath = new Map([...imports].map(([path, names]) => [files.resolve(path), names]))
    const names = new Set([...files.sources].flatMap(path => byPath.get(path) ?? []))
    const ids = [...names].map(name => /^@dsboard\/(.+)/.exec(name)?.[1] ?? "")
    return ids.flatMap(id => config.boards[id] ?? [])
}

export function pinsOf(board: Pick<Board, "pins">): Record<string, number> {
    const pins = board.pins ?? {}
    const entries = Object.entries(pins).map(([name, pin]) => [
        name,
        typeof pin === "string" ? pins[pin] : pin,
    ])
    return Object.fromEntries(
        entries.filter(([name, gpio]) => /^\w+$/.test(String(name)) && typeof gpio === "number"),
    ) as Record<string, number>
}

function openProject(
    firmware: FirmwareSource,
    patch = (sources: Record<string, string>) => sources,
) {
    const file = typeof firmware === "string" ? locate(firmware) : undefined
    const root = projectRoot(file ? dirname(file) : process.cwd())
    const config = buildConfig(root)
    const files = new ProjectFiles(root, patch(builtInSources(config)))
    const path =
        typeof firmware === "string"
            ? files.resolve(file!)
            : files.add("src/inline-firmware.ts", firmware.source)
    return { files, config, path }
}

/** The real path of a source file. It throws if there is none. */
export function locate(path: string): string {
    try {
        readFileSync(path)
    } catch (error) {
        throw fileError("read", path, error)
    }
    if (!/\.tsx?$/.test(path))
        throw new InputError(`${path} is not firmware: expected a .ts or .uf2 file`)
    return realpathSync(path)
}
