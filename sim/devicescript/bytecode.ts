/** The part of the compiler's debug information that leads from the code to its sources. */
export interface SourceMap {
    sources: { path: string; length: number; text?: string }[]
    srcmap: number[]
}

/** Of the ten sections that follow the 32-byte header, each an offset and a length. */
const SECTIONS = { code: 1, buffers: 6, data: 7, config: 9 }

export function sectionOf(
    bytecode: Uint8Array,
    name: keyof typeof SECTIONS,
): { bytes: Buffer; end: number } {
    const image = Buffer.from(bytecode)
    const start = image.readUInt32LE(32 + 8 * SECTIONS[name])
    const end = start + image.readUInt32LE(36 + 8 * SECTIONS[name])
    return { bytes: image.subarray(start, end), end }
}

/** The bytes of code that each source file gave, by its path. */
export function codeByFile(
    bytecode: Uint8Array,
    { srcmap, sources }: SourceMap,
): Map<string, number> {
    let offset = 0
    const ends = sources.map(({ length }) => (offset += length))
    const sizes = new Map<string, number>()
    // Each entry is a step in the joined sources, a length there, and a step in the code.
    for (let i = 0, place = 0, pc = 0; i < srcmap.length; i += 3) {
        place += srcmap[i]
        pc += srcmap[i + 2]
        const path = sources[ends.findIndex(end => place < end)]?.path ?? ""
        const bytes = srcmap[i + 5] ?? sectionOf(bytecode, "code").end - pc
        sizes.set(path, (sizes.get(path) ?? 0) + bytes)
    }
    return sizes
}

/** The same for `hex` literals. The bytecode does not say whose they are, so they are looked for. */
export function hexByFile(bytecode: Uint8Array, { sources }: SourceMap): Map<string, number> {
    const [table, data] = [sectionOf(bytecode, "buffers").bytes, sectionOf(bytecode, "data").bytes]
    const kept = new Set<string>()
    for (let at = 0; at < table.length; at += 8) {
        const start = table.readUInt32LE(at)
        kept.add(data.toString("hex", start, start + table.readUInt32LE(at + 4)))
    }
    const sizes = new Map<string, number>()
    for (const { path, text = "" } of sources)
        for (const [, literal] of text.matchAll(/hex`([^`]*)`/g)) {
            const digits = literal.replace(/\/\/.*|\s/g, "").toLowerCase()
            if (kept.delete(digits)) sizes.set(path, (sizes.get(path) ?? 0) + digits.length / 2)
        }
    return sizes
}
