/** A change to the text of the CLI's bundle. */
export interface Patch {
    /** What it is for. */
    name: string
    find: string | RegExp
    replace: string
    /** Values that `replace` refers to by name. */
    uses?: Record<string, unknown>
}

/** Where `find` first stands in the text, from `from` on. It throws if it is not there. */
export function locatePattern(text: string, find: string | RegExp, name: string, from = 0): number {
    const at = typeof find === "string" ? text.indexOf(find, from) : text.search(find)
    if (at < 0) throw new Error(`@devicescript/cli is not as expected: no place for ${name}`)
    return at
}

export function applyPatch(text: string, { name, find, replace }: Patch): string {
    locatePattern(text, find, name)
    return text.replace(find, replace)
}
