// Together these halve the time of a compile, and change nothing in its result.
import type { Patch } from "./patch.js"

interface SourceFile {
    text: string
    resolvedModules?: unknown
}

const parsed = new Map<string, SourceFile>()
let parsedIn: string | undefined
let notes = new WeakMap<object, object>()

function parseOnce(root: string, name: string, text: string, parse: () => SourceFile): SourceFile {
    // TypeScript notes on a file where it lies and where its imports led, and trusts that later.
    if (root !== parsedIn) parsed.clear()
    parsedIn = root
    if (parsed.get(name)?.text !== text) parsed.set(name, parse())
    return Object.assign(parsed.get(name)!, { resolvedModules: undefined })
}

function notesOn(node: object): object {
    if (!notes.has(node)) notes.set(node, {})
    return notes.get(node)!
}

export const SPEED_PATCHES: Patch[] = [
    {
        name: "leaving out the debugger, which is half of the bundle",
        find: /(var require_devicescript_dap = )[^]*?\n {2}}\n}\);/,
        replace: "$1() => ({});",
    },
    {
        name: "keeping parsed files for the next compile",
        find: /return (ts\.createSourceFile\([^)]*\))/,
        replace: "return parseOnce(this.getCurrentDirectory(), fileName, text, () => $1)",
        uses: { parseOnce },
    },
    {
        // It notes on each node what holds for one program only, such as the node's place in it.
        name: "keeping the compiler's notes out of those files",
        find: /\b(?:ee|sf|decl|d0|s|sym)(?=\.__ds_)/g,
        replace: "notesOn($&)",
        uses: { notesOn },
    },
    {
        name: "dropping the notes of the compile before",
        find: "function compileWithHost3(mainFileName, host) {",
        replace: "$& dropNotes();",
        uses: { dropNotes: () => (notes = new WeakMap()) },
    },
    {
        name: "spelling each symbol's name once",
        find: "let r = this.checker.getFullyQualifiedName(sym);",
        replace: "let r = notesOn(sym).name ??= this.checker.getFullyQualifiedName(sym);",
    },
]
