// Sets of characters, as code points.

export function range(first: number, last: number): number[] {
    return Array.from({ length: last - first + 1 }, (_, i) => first + i)
}

/** Marks, joiners and control characters are left out: `drawText` must miss them to deal with them. */
export function takesRoom(codePoint: number): boolean {
    return !/[\p{Cc}\p{Cf}\p{Cs}\p{Mn}\p{Me}]/u.test(String.fromCodePoint(codePoint))
}

/** A letter and its combining mark count as the composed letter, as they do in `drawText`. */
export function composed(text: string): string {
    return text.replace(/\P{M}\p{M}+/gu, letter => letter.normalize("NFC"))
}

export function codePointsOf(text: string): number[] {
    return [...new Set(text)].map(character => character.codePointAt(0)!)
}

export function isOf(kind: RegExp): (codePoint: number) => boolean {
    return codePoint => kind.test(String.fromCodePoint(codePoint))
}

export function codeName(codePoint: number): string {
    return `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`
}

/** For a message. What a terminal has no glyph for goes by its code, and a run of such by its ends. */
export function listed(codes: number[]): string {
    const shows = isOf(/[^\p{C}\p{M}\p{Z}]/u)
    const hidden = new Set(codes.filter(code => !shows(code)))
    const names = [...codes]
        .sort((a, b) => a - b)
        .map(code => {
            if (shows(code))
                return ` ${String.fromCodePoint(code)}${codes.length > 12 ? "" : ` (${codeName(code)})`}`
            if (!hidden.has(code - 1)) return ` ${codeName(code)}`
            return hidden.has(code + 1) ? "" : `-${codeName(code)}`
        })
    return names.join("").trim()
}

export const SPACE = 0x20
export const QUESTION_MARK = 0x3f
export const ASCII = range(0x20, 0x7e)
export const LATIN_1 = [...ASCII, ...range(0xa1, 0xff)].filter(takesRoom)
