import { InputError } from "../../support/errors.js"
import { decodeFile, headOf, textOf } from "../input-file.js"
import { notRead } from "../other-formats.js"
import type { Face } from "./face.js"

const OPENTYPE_SIGNATURES = ["\0\x01\0\0", "true", "OTTO", "ttcf", "wOFF", "wOF2"]
const BDF = /^[ \t]*STARTFONT\b/m

/** Opens a font by what it holds, whatever its name says. `size` is in dots to the em. */
export function readFont(path: string, size?: number, encoding?: string): Promise<Face> {
    return decodeFile(path, async bytes => {
        const head = headOf(bytes)
        if (OPENTYPE_SIGNATURES.includes(head.slice(0, 4))) {
            if (encoding !== undefined) throw new InputError("--encoding is only for a BDF")
            return (await import("./opentype.js")).readOpenType(bytes, size)
        }
        if (!BDF.test(head)) throw notRead(head, "font")
        return (await import("./bdf.js")).readBdf(textOf(bytes), size, encoding)
    })
}
