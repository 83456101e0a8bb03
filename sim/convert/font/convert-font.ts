import { basename } from "node:path"
import { fileError } from "../../support/errors.js"
import { Bitmap } from "../bitmap.js"
import type { Conversion } from "../conversion.js"
import type { CellFont } from "./cells.js"
import { isOf } from "./characters.js"
import { parseChars } from "./chars-option.js"
import { fontBytes, fontSource } from "./font-source.js"
import { readFont } from "./read-font.js"
import { takeGlyphs } from "./take-glyphs.js"

const PREVIEW = { width: 76, height: 96 }

export interface FontOptions {
    size?: number
    chars?: string
    encoding?: string
}

/** Turns a font file into a function that returns a font for `drawText`. */
export async function convertFont(
    path: string,
    name: string,
    { size, chars, encoding }: FontOptions,
): Promise<Conversion> {
    const chosen = chars === undefined ? undefined : parseChars(chars)
    const face = await readFont(path, size, encoding)
    let taken: ReturnType<typeof takeGlyphs>
    try {
        taken = takeGlyphs(face, chosen?.codes)
    } catch (error) {
        throw fileError("read", path, error)
    }
    const { font } = taken
    const warnings = [...(chosen?.warnings ?? []), ...taken.warnings]
    if (size !== undefined && size !== face.size)
        warnings.push(`a bitmap font grows only by whole factors, so its size is ${face.size}`)

    const glyphs = `${font.cells.size} glyphs, ${font.height} dots high`
    return {
        source: fontSource(font, {
            name,
            summary: `${glyphs}, for \`drawText\`.`,
            notices: [`From ${basename(path)}, at size ${face.size}`, ...face.notices],
            library: "devicescript-lcd",
        }),
        preview: specimen(font),
        summary: `size ${face.size}, ${glyphs}, ${fontBytes(font)} bytes`,
        warnings,
    }
}

/** The first few lines of glyphs, starting with the digits and letters. */
function specimen({ cells, height }: CellFont): Bitmap {
    const isSign = (code: number): number => Number(isOf(/[^\p{L}\p{N}]/u)(code))
    const width = Math.max(PREVIEW.width, ...[...cells.values()].map(cell => cell.width))
    const placed: { cell: Bitmap; x: number; y: number }[] = []
    let [x, y] = [0, 0]
    for (const [, cell] of [...cells].sort(([a], [b]) => isSign(a) - isSign(b))) {
        if (x + cell.width > width) [x, y] = [0, y + height + 1]
        if (y > 0 && y + height > PREVIEW.height) break
        placed.push({ cell, x, y })
        x += cell.width
    }
    return new Bitmap(width, placed[placed.length - 1].y + height, (x, y) =>
        placed.some(at => at.cell.isLit(x - at.x, y - at.y)),
    )
}
