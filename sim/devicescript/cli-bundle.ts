// @devicescript/cli exports no API, so its bundle is evaluated and the few functions needed are
// taken from its top-level scope.
import { readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname, join } from "node:path"
import { InputError } from "../support/errors.js"
import { COMPILER_PATCHES } from "./compiler-patches.js"
import { applyPatch } from "./patch.js"

const SUPPORTED_VERSION = "2.16.4"
const CLI_BUNDLE = createRequire(import.meta.url).resolve(
    "@devicescript/cli/built/devicescript-cli.cjs",
)
/** The `devs` command. */
export const CLI_COMMAND = join(dirname(CLI_BUNDLE), "..", "devicescript")

const requireFromBundle = createRequire(CLI_BUNDLE)

export function once<T>(create: () => T): () => T {
    let value: T | undefined
    return () => (value ??= create())
}

export function checkCliVersion(version: string): void {
    if (version !== SUPPORTED_VERSION)
        throw new InputError(
            `the simulator needs @devicescript/cli ${SUPPORTED_VERSION}, but ${version} is installed`,
        )
}

export const bundleText = once(() => {
    checkCliVersion((requireFromBundle("../package.json") as { version: string }).version)
    return readFileSync(CLI_BUNDLE, "utf8")
})

/** Runs text from the bundle as a CommonJS module, with more names in its scope. */
export function evaluate<T>(body: string, more: object): T {
    const paths = { __filename: CLI_BUNDLE, __dirname: dirname(CLI_BUNDLE) }
    const scope = { module: {}, exports: {}, require: requireFromBundle, ...paths, ...more }
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the point of this file
    const run = new Function(...Object.keys(scope), body) as (...values: unknown[]) => T
    return run(...Object.values(scope))
}

/** What is taken of the CLI's own. The files that use them give them types. */
const NAMES = ["compiler: import_compiler4", "compileServiceSpecs", "compileBoards"]

/** What the simulated parts use of the bundle's copy of jacdac-ts. */
// prettier-ignore
export const JACDAC_NAMES = [
    "AnalogSensorServer", "ButtonServer", "GamepadServer", "JDServiceServer",
    "MagneticFieldLevelServer", "MatrixKeypadServer", "Packet", "SensorServer", "ServoServer",
    "SwitchServer", "jdpack", "loadServiceSpecifications", "serviceSpecificationFromClassIdentifier",
] as const

export const bundleScope = once(() => {
    const text = COMPILER_PATCHES.reduce(applyPatch, bundleText())
    return evaluate<unknown>(
        `${text}\n;return { ${[...NAMES, ...JACDAC_NAMES].join()} }`,
        Object.assign({}, ...COMPILER_PATCHES.map(patch => patch.uses)) as object,
    )
})
