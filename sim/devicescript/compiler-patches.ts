import { join } from "node:path"
import { TooLargeError } from "../support/errors.js"
import { PACKAGE_ROOT } from "../support/package-root.js"
import type { Patch } from "./patch.js"
import { SPEED_PATCHES } from "./speed-patches.js"

/** What is used of TypeScript's view of the sources. */
export interface Program {
    getSourceFiles(): { fileName: string; imports?: { text: string }[] }[]
}

export const COMPILER_PATCHES: Patch[] = [
    ...SPEED_PATCHES,
    {
        // Type-checking the built-in packages and this library again is nearly half of a compile.
        name: "checking only the user's files",
        find: "addDiags(() => program2.getSemanticDiagnostics())",
        replace: `addDiags(() => program2.getSourceFiles()
            .filter(file => needsCheck(file.fileName)).flatMap(file => program2.getSemanticDiagnostics(file)))`,
        uses: { needsCheck },
    },
    {
        // The compiler would print its own stack, and call the fault only an "Internal error".
        name: "explaining a crash of the compiler",
        find: /"Internal error: " \+ e\.message\);\s*console\.error\(e\.stack\)/,
        replace: "describeCompilerCrash(e))",
        uses: { describeCompilerCrash },
    },
    {
        // Such code is over the limit, and is refused with its size once it has been compiled.
        name: "finishing a function of over 64 KB",
        find: /assert\d*\(v <= 65535\);/g,
        replace: "",
    },
    {
        name: "explaining a literal that is too long",
        find: /assert\d*\(size <= (61440)\)/,
        replace: "checkData('one text or hex literal has', size, $1)",
        uses: { checkData },
    },
    {
        name: "explaining too many short texts",
        find: /assert\d*\(desc\[2\] == 0\)/,
        replace: "if (desc[2]) checkData('its short texts have', lst.join(' ').length, 65535)",
    },
    {
        name: "listing the imports",
        find: "getProgramDiagnostics(this.tree)",
        replace: "this.host.onProgram(this.tree); $&",
    },
]

function checkData(what: string, bytes: number, limit: number): void {
    const [size, most] = [bytes, limit].map(count => count.toLocaleString("en-US"))
    if (bytes > limit)
        throw new TooLargeError(
            `the program is too large: ${what} ${size} bytes, and the limit is ${most}`,
        )
}

function needsCheck(path: string): boolean {
    const library = join(PACKAGE_ROOT, "src/").replaceAll("\\", "/")
    const isOurs = path.startsWith(library) && path.slice(library.length).includes("/")
    return !isOurs && !path.includes("node_modules/@devicescript/")
}

/** Says what an exception inside the DeviceScript compiler means for the statement that caused it. */
function describeCompilerCrash(error: Error): string {
    if (/\.emitCall /.test(error.stack ?? "") && /^assertion failed/i.test(error.message))
        return (
            "the DeviceScript compiler cannot pass more than 8 arguments; " +
            "pass an object, or spread an array, as in f(...values)"
        )
    return `the DeviceScript compiler crashed (${error.message}); write this another way`
}
