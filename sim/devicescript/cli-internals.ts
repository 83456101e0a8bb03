// The only file that knows the inside of @devicescript/cli. The package exports no API, so its
// bundle is evaluated and the few functions needed are taken from its top-level scope.
import { readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { basename, dirname, join } from "node:path"
import { InputError } from "../support/errors.js"
import { PACKAGE_ROOT } from "../support/package-root.js"
import { describeCompilerCrash } from "./compiler-crash.js"

const SUPPORTED_VERSION = "2.16.4"

export interface Board {
    id: string
    archId: string
    /** Pin names to GPIO numbers, or to other names. */
    pins?: Record<string, number | string>
    /** The pins of an I2C bus that is set up without `configureHardware`. */
    i2c?: Record<string, number | string | undefined>
    $fwUrl?: string
}

interface Arch {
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

/** The Emscripten module of the DeviceScript VM. */
export interface Vm {
    HEAPU8: Uint8Array
    HEAPU16: Uint16Array
    HEAPU32: Uint32Array
    dmesg(line: string): void
    sendPacket(packet: Uint8Array): void
    panicHandler(code: number): void
    sockOpen(): number
    sockClose(): number
    sockWrite(pointer: number, length: number): number
    flashSize: number
    flashLoad(): Uint8Array
    flashSave(flash: Uint8Array): void
    devsInit(): void
    devsDeploy(bytecode: Uint8Array): number
    /** Runs what is due, and returns the microseconds until it should be called again. */
    _jd_em_process(): number
    /** Queues a Jacdac frame, and returns 0 if there was room. */
    _jd_em_frame_received(pointer: number): number
    _malloc(bytes: number): number
    _free(pointer: number): void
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
    jacdac: unknown
    compileServiceSpecs(root: string, local: object, errors: ConfigError[]): void
    compileBoards(root: string, local: object, errors: ConfigError[]): void
    patchFstorToBoard(
        path: string,
        board: Board,
        arch: Arch,
        flash: Uint8Array,
    ): Promise<Uint8Array>
}

interface ConfigError {
    filename: string
    messageText: string
}

export const CLI_BUNDLE = createRequire(import.meta.url).resolve(
    "@devicescript/cli/built/devicescript-cli.cjs",
)
/** The `devs` command. */
export const CLI_COMMAND = join(dirname(CLI_BUNDLE), "..", "devicescript")

const requireFromBundle = createRequire(CLI_BUNDLE)

function once<T>(create: () => T): () => T {
    let value: T | undefined
    return () => (value ??= create())
}

export function checkCliVersion(version: string): void {
    if (version !== SUPPORTED_VERSION)
        throw new InputError(
            `the simulator needs @devicescript/cli ${SUPPORTED_VERSION}, but ${version} is installed`,
        )
}

const bundleText = once(() => {
    checkCliVersion((requireFromBundle("../package.json") as { version: string }).version)
    return readFileSync(CLI_BUNDLE, "utf8")
})

function evaluate<T>(body: string, scope: Record<string, unknown>): T {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the point of this file
    const run = new Function(...Object.keys(scope), body) as (...values: unknown[]) => T
    return run(...Object.values(scope))
}

// Type-checking the built-in packages and these drivers again is nearly half of a compile.
const CHECK_ALL = "addDiags(() => program2.getSemanticDiagnostics())"
const CHECK_SOME = `addDiags(() => program2.getSourceFiles()
    .filter(file => needsCheck(file.fileName)).flatMap(file => program2.getSemanticDiagnostics(file)))`

function needsCheck(path: string): boolean {
    const drivers = join(PACKAGE_ROOT, "src/").replaceAll("\\", "/")
    const isDriver = path.startsWith(drivers) && path.slice(drivers.length).includes("/")
    return !isDriver && !path.includes("node_modules/@devicescript/")
}

// The compiler would print its own stack, and call the fault only an "Internal error".
const REPORT_CRASH = /"Internal error: " \+ e\.message\);\s*console\.error\(e\.stack\)/g

function patchedBundle(): string {
    return bundleText()
        .replaceAll(CHECK_ALL, CHECK_SOME)
        .replace(REPORT_CRASH, "describeCompilerCrash(e))")
}

/** What the simulated parts use of the bundle's copy of jacdac-ts. */
export const JACDAC_NAMES = [
    "AnalogSensorServer",
    "ButtonServer",
    "GamepadServer",
    "JDServiceServer",
    "MagneticFieldLevelServer",
    "MatrixKeypadServer",
    "Packet",
    "SensorServer",
    "ServoServer",
    "SwitchServer",
    "jdpack",
    "loadServiceSpecifications",
    "serviceSpecificationFromClassIdentifier",
] as const

const internals = once(() =>
    evaluate<Internals>(
        `${patchedBundle()}\n;return { compiler: import_compiler4, compileServiceSpecs, compileBoards, patchFstorToBoard, jacdac: { ${JACDAC_NAMES.join()} } }`,
        {
            needsCheck,
            describeCompilerCrash,
            module: {},
            exports: {},
            require: requireFromBundle,
            __filename: CLI_BUNDLE,
            __dirname: dirname(CLI_BUNDLE),
        },
    ),
)

const vmGlue = once(() => {
    const head = 'devicescript-vm.js"(exports, module2) {'
    const start = bundleText().indexOf(head) + head.length
    return bundleText().slice(start, bundleText().indexOf("\n  }\n});", start))
})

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

/** Compiles in memory, and throws the compiler's messages if that fails. */
export function compileEntry(
    entry: string,
    files: SourceFiles,
    config: BuildConfig,
): { bytecode: Uint8Array; debug: DebugInfo } {
    const { compiler } = internals()
    const messages: string[] = []
    const result = compiler.compileWithHost(entry, {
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
    return { bytecode: result.binary, debug: result.dbg }
}

export function bundledJacdac(): unknown {
    return internals().jacdac
}

export function decodeDcfg(section: Uint8Array): object {
    const { compiler } = internals()
    return compiler.decompileDcfg(compiler.decodeDcfg(section).settings)
}

/** Rewrites a line of the VM's stack trace to name the source line. */
export function locateInSource(debug: DebugInfo, line: string): string {
    return internals().compiler.parseStackFrame(debug, line).markedLine
}

/** A fresh VM whose only clock is `nowMs`, and which prints nothing. */
export async function createVm(nowMs: () => number): Promise<Vm> {
    const module = {} as { exports: (settings: object) => Promise<Vm> }
    evaluate(vmGlue(), {
        exports: {},
        module2: module,
        require: requireFromBundle,
        __dirname: ".",
        Date: { now: nowMs },
        console: { log() {}, error() {} },
    })
    const vm = await module.exports({
        // By default, an exit of the VM would set this process's status.
        quit(_status: number, reason: unknown) {
            throw reason
        },
    })
    vm.dmesg = vm.sendPacket = () => {}
    return vm
}

/** Puts a program into a runtime image, as `devs bundle` does, but without opening any port. */
export async function bundleWithRuntime(
    bytecode: Uint8Array,
    runtimePath: string,
    config: BuildConfig,
    board: Board,
): Promise<Uint8Array> {
    const arch = config.archs[board.archId]
    const vm = await createVm(() => 1)
    let flash = new Uint8Array(0)
    vm.flashSize = arch.fstorPages * (arch.flashPageSize ?? 4096)
    vm.flashLoad = () => flash.slice()
    vm.flashSave = saved => (flash = new Uint8Array(saved))
    vm.devsInit()
    if (vm.devsDeploy(bytecode) !== 0)
        throw new InputError("the program does not fit the board's flash")
    return await internals().patchFstorToBoard(runtimePath, board, arch, flash)
}
