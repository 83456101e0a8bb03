// Older BDF fonts number their glyphs by a code page, such as ISO8859-2 or KOI8-R.
import iconv from "iconv-lite"

/** Undefined for a number that stands for no character. */
export type ToUnicode = (code: number) => number | undefined

const AS_IT_IS = /^(iso.?10646|unicode|ucs|utf|iso.?8859.1$|iso.?646|(us.)?ascii)/i
/** X's names for them that iconv lacks. */
const ALIASES: [RegExp, string][] = [
    [/^rawin-r$/i, "cp1251"],
    [/^apple-roman$/i, "macintosh"],
    [/^jisx0201/i, "shift_jis"],
    [/^jisx0208/i, "euc-jp"],
    [/^gb2312/i, "gb2312"],
    [/^(ksc5601|ksx1001)/i, "euc-kr"],
]
/** Fonts mostly number these with the top bit of both bytes off. */
const EUC = ["euc-jp", "gb2312", "euc-kr"]

/** `name` is X's registry and encoding, such as `microsoft-cp1251`, or either alone. */
export function codePage(name: string): ToUnicode | undefined {
    if (AS_IT_IS.test(name)) return code => code
    const label =
        ALIASES.find(([pattern]) => pattern.test(name))?.[1] ??
        [name, name.replace(/^.*-/, ""), name.replace(/([.-][^.-]*)?-0$/, "")].find(
            label => /\d|^(gbk|mac|euc|shift|viscii)/i.test(label) && iconv.encodingExists(label),
        )
    if (!label) return undefined
    const decode = (...bytes: number[]): string => iconv.decode(Buffer.from(bytes), label)
    const topBits = EUC.includes(label) ? 0x8080 : 0
    return code => {
        const pair = code | topBits
        const [character, second] = code > 0xff ? decode(pair >> 8, pair & 0xff) : decode(code)
        // A font in a code page of single bytes may have more glyphs, at their Unicode places.
        if (second !== undefined) return topBits ? undefined : code
        return character === "\ufffd" ? undefined : character?.codePointAt(0)
    }
}
