import { basename } from "node:path"
import { InputError } from "../support/errors.js"
import { type CompilerMessage, explainErrors } from "./advice.js"
import { sectionOf, type SourceMap } from "./bytecode.js"
import { bundleScope } from "./cli-bundle.js"
import type { Program } from "./compiler-patches.js"
import { applyPatch } from "./patch.js"

export interface Board {
    id: string
    archId: string
    devName: string
    productId: number | string
    /** Pin names to GPIO numbers, or to other names. */
    pins?: Record<string, number | string>
    /** The pins of an I2C bus that is set up without `configureHardware`. */
    i2c?: Record<string, number | string | undefined>
    $fwUrl?: string
}

export interface Arch {
    fstorPages: number
    flashPageSize: number
    /** Addresses in flash, as numbers or in hexadecimal: of the board's configuration, */
    dcfgOffset: number | string
    /** of the program and the settings, */
    fstorOffset: number | string
    /** and on an ESP32, of the runtime's file and of the application in it. */
    binFlashOffset?: number | string
    binGenericFlashOffset?: number | string
}

export interface BuildConfig {
    boards: Record<string, Board>
    archs: Record<string, Arch>
}

export interface DebugInfo extends SourceMap {
    functions: { name: string; size: number; startpc: number; location?: number[] }[]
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
        ): { success: boolean; binary: Uint8Array; dbg: DebugInfo; settings?: Compiled["settings"] }
        decodeDcfg(section: Uint8Array): { settings: object }
        decompileDcfg(settings: object): object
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
    /** From the project's `.env.defaults` and `.env.local`, as JSON. */
    settings: Record<string, Uint8Array>
}

/** Compiles in memory, and throws the compiler's messages if that fails. */
export function compileEntry(entry: string, files: SourceFiles, config: BuildConfig): Compiled {
    const { compiler } = internals()
    const messages: CompilerMessage[] = []
    const imports = new Map<string, string[]>()
    const result = compiler.compileWithHost(entry, {
        onProgram(program: Program) {
            for (const file of program.getSourceFiles())
                imports.set(file.fileName, file.imports?.map(({ text }) => text) ?? [])
        },
        read: (path: string) => files.read(path),
        resolvePath: (path: string) => files.resolve(path),
        relativePath: (path: string) => files.relative(path),
        error: (message: CompilerMessage) => messages.push(message),
        getConfig: () => config,
        getFlags: () => ({}),
        isBasicOutput: () => true,
        write() {},
        log() {},
        verifyBytecode() {},
    })
    if (!result.success) throw new InputError(explainErrors(messages))
    return { bytecode: result.binary, debug: result.dbg, imports, settings: result.settings ?? {} }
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

/** Reads the format in which a program, and a runtime too, describes its hardware. */
export function decodeConfig(bytes: Uint8Array): object {
    const { compiler } = internals()
    return compiler.decompileDcfg(compiler.decodeDcfg(new Uint8Array(bytes)).settings)
}

export function hardwareConfigOf(bytecode: Uint8Array): HardwareConfig {
    const config = decodeConfig(sectionOf(bytecode, "config").bytes)
    const { services = [], i2c, pins } = config as Partial<HardwareConfig>
    // The array has holes, where a board's own services would be.
    return { services: services.filter(Boolean), i2c, pins }
}

/** Rewrites a line of the VM's stack trace to name the source line. */
export function locateInSource(debug: DebugInfo, line: string): string {
    return internals().compiler.parseStackFrame(debug, line).markedLine
}

/** The same sources, in which `startServer` tells the prelude of each server. */
export function withServerReports(sources: Record<string, string>): Record<string, string> {
    const path = "node_modules/@devicescript/server/src/servercore.ts"
    const text = applyPatch(sources[path], {
        name: "reporting a server",
        find: "attachName(s, roleName)",
        replace: "$&; (ds as any)._onServerStart(roleName, s, options)",
    })
    return { ...sources, [path]: text }
}
