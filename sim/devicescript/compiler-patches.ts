import { join } from "node:path"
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
        name: "listing the imports",
        find: "getProgramDiagnostics(this.tree)",
        replace: "this.host.onProgram(this.tree); $&",
    },
]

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
