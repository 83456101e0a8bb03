import { basename } from "node:path"
import { InputError } from "../support/errors.js"
import { bundleScope } from "./cli-bundle.js"
import type { Program } from "./compiler-patches.js"

export interface Board {
    id: string
    archId: string
    /** Pin names to GPIO numbers, or to other names. */
    pins?: Record<string, number | string>
    /** The pins of an I2C bus that is set up without `configureHardware`. */
    i2c?: Record<string, number | string | undefined>
    $fwUrl?: string
}

export interface Arch {
    fstorPages: number
    flashPageSize?: number
}

export interface BuildConfig {
    boards: Record<string, Board>
    archs: Record<string, Arch>
}

export interface DebugInfo {
    functions: { name: string; size: number; startpc: number }[]
    globals: { name: string }[]
    /** The services that the program uses. */
    specs: { classIdentifier: number }[]
    localConfig: { addServices?: object[] }
}

/** How the compiler reaches files. */
export interface SourceFiles {
    root: string
    /** Throws if there is no such file. */
    read(path: string): string
    resolve(path: string): string
    relative(path: string): string
}

interface Internals {
    compiler: {
        compileWithHost(
            entry: string,
            host: object,
        ): { success: boolean; binary: Uint8Array; dbg: DebugInfo }
        decodeDcfg(section: Uint8Array): { settings: object }
        decompileDcfg(settings: object): object
        formatDiagnostics(diagnostics: unknown[], plain: boolean): string
        parseStackFrame(debug: DebugInfo, line: string): { markedLine: string }
        preludeFiles(config: BuildConfig): Record<string, string>
        resolveBuildConfig(local: object): BuildConfig
    }
    compileServiceSpecs(root: string, local: object, errors: ConfigError[]): void
    compileBoards(root: string, local: object, errors: ConfigError[]): void
}

interface ConfigError {
    filename: string
    messageText: string
}

function internals(): Internals {
    return bundleScope() as Internals
}

/** The stock boards and services, with any that the project in `root` adds. */
export function buildConfig(root: string): BuildConfig {
    // Without a name, the compiler leaves out the whole hardware configuration, I2C pins included.
    const local = { hwInfo: { "@name": basename(root) || "firmware" } }
    const errors: ConfigError[] = []
    internals().compileServiceSpecs(root, local, errors)
    internals().compileBoards(root, local, errors)
    if (errors.length > 0)
        throw new InputError(
            errors.map(error => `${error.filename}: ${error.messageText}`).join("\n"),
        )
    return internals().compiler.resolveBuildConfig(local)
}

/** The sources of the `@devicescript` packages, by their path from the project's root. */
export function builtInSources(config: BuildConfig): Record<string, string> {
    return internals().compiler.preludeFiles(config)
}

export interface Compiled {
    bytecode: Uint8Array
    debug: DebugInfo
    /** The modules that each file imports, by its path. */
    imports: Map<string, string[]>
}

/** Compiles in memory, and throws the compiler's messages if that fails. */
export function compileEntry(entry: string, files: SourceFiles, config: BuildConfig): Compiled {
    const { compiler } = internals()
    const messages: string[] = []
    const imports = new Map<string, string[]>()
    const result = compiler.compileWithHost(entry, {
        onProgram(program: Program) {
            for (const file of program.getSourceFiles())
                imports.set(file.fileName, file.imports?.map(({ text }) => text) ?? [])
        },
        read: (path: string) => files.read(path),
        resolvePath: (path: string) => files.resolve(path),
        relativePath: (path: string) => files.relative(path),
        error: (diagnostic: unknown) =>
            messages.push(compiler.formatDiagnostics([diagnostic], true)),
        getConfig: () => config,
        getFlags: () => ({}),
        isBasicOutput: () => true,
        write() {},
        log() {},
        verifyBytecode() {},
    })
    if (!result.success) throw new InputError(messages.map(m => m.trimEnd()).join("\n"))
    return { bytecode: result.binary, debug: result.dbg, imports }
}

/** A pin is a label, or a GPIO number. */
type Options = Record<string, number | string | undefined>

/** What `configureHardware()` and the start functions of `@devicescript/servers` compile to. */
export interface HardwareConfig {
    /** The options of each start call, with the service's name in `service`. */
    services: Options[]
    i2c?: Options
    /** The program's own labels for pins. */
    pins?: Options
}

/** The last of the ten sections that follow an image's 32-byte header, each an offset and a length. */
const CONFIG_SECTION = 32 + 9 * 8

export function hardwareConfigOf(bytecode: Uint8Array): HardwareConfig {
    const image = Buffer.from(bytecode)
    const start = image.readUInt32LE(CONFIG_SECTION)
    const section = bytecode.slice(start, start + image.readUInt32LE(CONFIG_SECTION + 4))
    const { compiler } = internals()
    const config = compiler.decompileDcfg(compiler.decodeDcfg(section).settings)
    const { services = [], i2c, pins } = config as Partial<HardwareConfig>
    // The array has holes, where a board's own services would be.
    return { services: services.filter(Boolean), i2c, pins }
}

/** Rewrites a line of the VM's stack trace to name the source line. */
export function locateInSource(debug: DebugInfo, line: string): string {
    return internals().compiler.parseStackFrame(debug, line).markedLine
}
