// Reads `--chars`: characters, codes such as U+2600, and ranges of either.
import { InputError } from "../../support/errors.js"
import { codeName, composed, range } from "./characters.js"

const MAX_CHARACTERS = 4000
const DASH = 0x2d

/** A code of five or six digits has no leading 0, so `U+00B0C` is ° and C. */
const CODE = String.raw`(?:u\+|\\u)(?:(?:10|[1-9a-f])?[\da-f]{4}|[\da-f]{2,3})|\b0x[\da-f]{2,5}\b`
const TOKEN = new RegExp(`${CODE}|[^]`, "giu")
/** As CSS writes a range: U+0410-044F. */
const BARE_END = /(?<=u\+[\da-f]{2,6}-)(?=[\da-f]{4})/gi
const COMMA_BETWEEN_CODES = new RegExp(`(?<=${CODE}),(?= *(?:${CODE}))`, "giu")

interface Token {
    code: number
    kind: "code" | "letter" | "digit" | "sign" | "dash"
}

export function parseChars(option: string): { codes: number[]; warnings: string[] } {
    const text = composed(option).replace(BARE_END, "U+").replace(COMMA_BETWEEN_CODES, " ")
    const tokens = (text.match(TOKEN) ?? []).map(toToken)
    const codes = new Set<number>()
    const warnings: string[] = []
    for (let at = 0; at < tokens.length; at++) {
        const [from, dash, to] = tokens.slice(at, at + 3)
        codes.add(from.code)
        if (to && dash.kind === "dash") {
            const name = `${codeName(from.code)}-${codeName(to.code)}`
            const typed = String.fromCodePoint(from.code, DASH, to.code)
            const rises = from.code < to.code && ![from.kind, to.kind].includes("dash")
            // No list of characters starts as "@-E" does.
            if (isRange(from, to) || (rises && at === 0)) {
                if (to.code < from.code)
                    throw new InputError(
                        `the range ${typed} (${name}) in --chars runs backwards; for a dash, put it last`,
                    )
                const last = Math.min(to.code, from.code + MAX_CHARACTERS)
                for (const code of range(from.code, last)) codes.add(code)
                // In "0123456789.-:", the dash is surely wanted too.
                if (from.kind === "sign" && to.kind === "sign" && to.code < 0x80) codes.add(DASH)
                at += 2
            } else if (rises)
                warnings.push(`${typed} is taken as three characters; for a range, write ${name}`)
        }
        if (codes.size > MAX_CHARACTERS)
            throw new InputError(`--chars has more than the limit of ${MAX_CHARACTERS} characters`)
    }
    return { codes: [...codes], warnings }
}

/** A range has ends of one kind. Signs are listed in any order, so theirs must also rise. */
function isRange(from: Token, to: Token): boolean {
    const kinds = [from.kind, to.kind]
    if (kinds.includes("dash")) return false
    if (kinds.includes("code")) return true
    if (from.kind !== "sign") return from.kind === to.kind
    return to.kind === "sign" && from.code < to.code && from.code < 0x80 === to.code < 0x80
}

function toToken(text: string): Token {
    if ([...text].length > 1) return { code: parseInt(text.slice(2), 16), kind: "code" }
    const code = text.codePointAt(0)!
    if (code === DASH) return { code, kind: "dash" }
    return { code, kind: /\p{L}/u.test(text) ? "letter" : /\p{Nd}/u.test(text) ? "digit" : "sign" }
}
