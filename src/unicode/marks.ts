import { lookAlike } from "./nearest"

/** No composed letter has more. */
const MOST_MARKS = 2

/**
 * `text[index]` joined with the combining marks after it, as far as `accents` has such a letter.
 * The marks themselves are invisible, so a loop over the text then passes over them.
 */
export function composeAt(text: string, index: number, accents: string): string {
    let letter = text[index]
    const end = Math.min(index + 1 + MOST_MARKS, text.length)
    // The marks that compose are U+0300 to U+033F.
    while (++index < end && text.charCodeAt(index) >> 6 === 0x0c) {
        const list = accents.indexOf(text[index])
        const pair = accents.indexOf(letter, list, accents.indexOf(" ", list))
        if (pair > 0 && (pair - list) % 2 === 1) letter = accents[pair + 1]
        // A ROM with ê shows ế as e, so ê and an acute accent must come to the same.
        else return letter.charCodeAt(0) >> 6 === 3 ? lookAlike(letter) : letter
    }
    return letter
}

/** Whether a code point only chooses the style of the one before it, as in an emoji. */
export function isSelector(unicode: number): boolean {
    return unicode >= 0xfe00 && unicode <= 0xfe0f
}

/** Whether a code point takes no room: a mark, a selector, a joiner, a skin tone or `\r`. */
export function isInvisible(unicode: number): boolean {
    // Where each range starts, and where visible characters start again.
    const edges =
        "\r\x0e\xad\xae\u0300\u0370\u0483\u048a\u0591\u05be\u064b\u0660" +
        "\u1ab0\u1b00\u1dc0\u1e00\u200b\u2010\u202a\u202f\u2060\u2070\u20d0\u2100\u3099\u309b" +
        "\ufe00\ufe30\ufeff\uff00\u{1f3fb}\u{1f400}\u{e0000}\u{10ffff}"
    let passed = 0
    while (passed < edges.length && unicode >= edges.charCodeAt(passed)) passed++
    return (passed & 1) === 1
}
