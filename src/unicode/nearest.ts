/**
 * `character` if `find` has it, or else the nearest character that it has, with `?` as the last
 * resort. `find` gives a negative number for a character that it lacks.
 */
export function nearest(character: string, find: (character: string) => number): string {
    // Every chain of look-alikes ends in the question mark.
    while (character !== "?" && find(character) < 0) {
        const twin = twinOf(character)
        if (twin !== character && find(twin) >= 0) return twin

        const unicode = character.charCodeAt(0)
        const cyrillic = unicode >= 0x430 && unicode < 0x460
        const small =
            cyrillic || (unicode > 0x60 && unicode < 0x7b) || (unicode > 0x3b0 && unicode < 0x3ca)
        const capital = String.fromCharCode(unicode - (unicode < 0x450 ? 0x20 : 0x50))
        // Where there are Cyrillic capitals the whole word takes them, rather than being "ПpИBeT".
        const raise = small && (find(capital) >= 0 || (cyrillic && find("Я") >= 0))
        character = raise ? capital : lookAlike(character)
    }
    return character
}

/** The other character that is drawn in the same way, if there is one. Otherwise `character`. */
export function twinOf(character: string): string {
    // The micro and ohm signs stand beside their Greek letters.
    const pairs = "\u00b5\u03bc\u2126\u03a9ßβПΠГΓ·•"
    return pairs[pairs.indexOf(character) ^ 1] ?? character
}

// These hold the look-alike of each code point in turn, from the one named.

const FROM_00A0 =
    " !cL??|??ca<??R-o?23'u?.,1°>????" +
    "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy" +
    "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL" +
    "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs" +
    "bBBbbbOCcDDDddEEEFfGGhIIKkllMNnOOoOoPpRSsSstTtTUuUVYyZzZZzz255?w" +
    "|??!DDdLLlNNnAaIiOoUuUuUuUuUueAaAaAaGgGgKkOoOoZzjDDdGgHWNnAaAaOo" +
    "AaAaEeEeIiIiOoOoRrRrUuUuSsTtYyHhNdOoZzAaEeOoOoOoOoYy"

const FROM_0386 = "A·EHI?O?YΩιABrДEZHθIKЛMN?OπP?ETYØX??IYαεηιυaBydeZn0ikΛuv?onpσotuΦx?wιυουω"

const FROM_0400 =
    "EËhГESIÏJЛНhKИУЦA6Br?E?3NИK?MHOπPCTYΦXU4WШЬ?b3?R" +
    "a6Br?e?3uиk?MHonpcTyΦxu4wшь?b3?Reëhгεsiïjлнhkиуц"

const FROM_04D0 = "АаАаÆæЕеЭэЭэЖжЗзЗзИиИиОоОоОоЭэУуУуУуЧчГгЫы"

/** One entry for each capital and the small letter after it. */
const PAIRS_FROM_1E00 =
    "ABBBCDDDDDEEEEEFGHHHHHIIKKKLLLLMMMNNNNOOOOPPRRRRSSSSSTTTTUUUUUVV" +
    "WWWWWXXYZZZhwasßAAAAAAAAAAAAEEEEEEEEIIOOOOOOOOOOOOUUUUUUUYYYY"

const FROM_2000 = '           ?????------|_\'\',\'""""??·???.'

/** Unicode leaves these to a program's own use. They name the glyphs of the widgets. */
const FROM_FDD0 = "    ####__---###^_=^_-##.:"

const OTHERS = "ʒəɛɔɓɗʻʼ˚ҐґҒғҚқҢңҮүҰұҲҳҺһӁӂẗẙẛ\u202f′″‹›₀₁₂₃₄₅₆₇₈₉←↑→↓−･\u3000█"
const FOR_OTHERS = "zeeobd''°ГгFfКкНнYyYyXxhhЖжtys '\"<>0123456789<^>v-· #"

/** The next simpler character: a letter without its marks, a Latin letter for a Cyrillic one. */
export function lookAlike(character: string): string {
    const unicode = character.charCodeAt(0)
    const other = OTHERS.indexOf(character)
    const paired = PAIRS_FROM_1E00[(unicode - 0x1e00) >> 1]
    return (
        FOR_OTHERS[other] ??
        FROM_00A0[unicode - 0xa0] ??
        FROM_0386[unicode - 0x386] ??
        FROM_0400[unicode - 0x400] ??
        FROM_04D0[unicode - 0x4d0] ??
        FROM_2000[unicode - 0x2000] ??
        FROM_FDD0[unicode - 0xfdd0] ??
        (paired && (unicode & 1) === 1 ? paired.toLowerCase() : paired) ??
        "?"
    )
}
