// Together these halve the time of a compile, and change nothing in its result.
import type { Patch } from "./patch.js"

interface SourceFile {
    text: string
}

const parsed = new Map<string, SourceFile>()
let notes = new WeakMap<object, object>()

function parseOnce(name: string, text: string, parse: () => SourceFile): SourceFile {
    if (parsed.get(name)?.text !== text) parsed.set(name, parse())
    return parsed.get(name)!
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
        replace: "return parseOnce(fileName, text, () => $1)",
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
