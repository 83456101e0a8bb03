import { readdirSync, readFileSync } from "node:fs"

export const PAGES = [
    "README.md",
    ...readdirSync("docs")
        .filter(name => name.endsWith(".md"))
        .map(name => `docs/${name}`),
]

/** The TypeScript blocks of a page. The word after "ts" is the module that a block is for. */
export function codeBlocks(page) {
    const blocks = readFileSync(page, "utf8").matchAll(/^```ts *(\S*)\n(.*?)^```/gms)
    return [...blocks].map(([, module, code], index) => ({ page, index, module, code }))
}
