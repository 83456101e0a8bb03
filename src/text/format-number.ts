import { checkType } from "../drawing/arguments"
import { spend } from "../drawing/opcodes"
import { checkInteger } from "../options/checks"

const MOST_DECIMALS = 100
/** Up to here, a power of ten is exact as a double. */
const EXACT_DECIMALS = 22
/** A long whole number is a list of groups of six digits, with the lowest first. */
const GROUP = 1000000
const GROUP_DIGITS = 6
/** A group times this is still exact as a double. */
const BINARY_STEP = 0x10000000
const GROUP_OPCODES = 64

/** How `formatNumber` writes the whole part. */
export interface NumberFormat {
    /** Leading zeros make at least this many digits before the point: 1, the default, to 100. */
    digits?: number
}

/**
 * `value` with exactly `decimals` digits after the point, rounded as JavaScript's `toFixed` does.
 * Unlike that, it never gives an exponent or a negative zero.
 */
export function formatNumber(value: number, decimals = 0, format?: NumberFormat): string {
    if (typeof value !== "number") checkType("value", value, "number")
    checkInteger("decimals", decimals, 0, MOST_DECIMALS)
    if (format && typeof format !== "object") checkType("format", format, "object")
    const whole = format?.digits ?? 1
    if (whole !== 1) checkInteger("digits", whole, 1, MOST_DECIMALS)
    if (value - value !== 0) return `${value}` // NaN or an infinity

    const size = Math.abs(value)
    let digits = quickDigits(size, decimals) ?? exactDigits(size, decimals)
    const sign = value < 0 && digits !== "0" ? "-" : ""
    while (digits.length < whole + decimals) digits = "0" + digits
    if (decimals === 0) return sign + digits
    return `${sign}${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`
}

/** The digits of `size` times ten to the `decimals`, rounded, if one multiplication can tell. */
function quickDigits(size: number, decimals: number): string | undefined {
    let power = 1
    for (let i = 0; i < decimals; i++) power *= 10
    const scaled = size * power
    const rounded = Math.round(scaled)
    // A product that ends in a half may have been rounded to that from either side.
    if (decimals > EXACT_DECIMALS || rounded >= GROUP || rounded - scaled === 0.5) return undefined
    return `${rounded}`
}

/** The same for any size. A double is a whole number times a power of two, which loses nothing. */
function exactDigits(size: number, decimals: number): string {
    let shifts = 0
    for (; size !== Math.floor(size); shifts++) size *= BINARY_STEP
    const pieces: number[] = []
    while (size > 0) {
        const rest = Math.floor(size / BINARY_STEP)
        pieces.push(size - rest * BINARY_STEP)
        size = rest
    }

    const groups = [0]
    for (let i = pieces.length - 1; i >= 0; i--) multiplyAdd(groups, BINARY_STEP, pieces[i])
    for (let left = decimals; left > 0;) {
        const wholeGroup = left >= GROUP_DIGITS
        multiplyAdd(groups, wholeGroup ? GROUP : 10, 0)
        left -= wholeGroup ? GROUP_DIGITS : 1
    }
    let remainder = 0
    for (; shifts > 0; shifts--) remainder = divide(groups, BINARY_STEP)
    if (remainder >= BINARY_STEP / 2) multiplyAdd(groups, 1, 1)

    let digits = ""
    for (let i = groups.length - 1; i >= 0; i--)
        if (digits) digits += `${GROUP + groups[i]}`.slice(1)
        else if (groups[i] > 0) digits = `${groups[i]}`
    return digits || "0"
}

function multiplyAdd(groups: number[], factor: number, carry: number): void {
    spend(groups.length * GROUP_OPCODES)
    for (let i = 0; i < groups.length || carry > 0; i++) {
        const sum = (groups[i] ?? 0) * factor + carry
        carry = Math.floor(sum / GROUP)
        groups[i] = sum - carry * GROUP
    }
}

/** Rounds down, and returns the remainder. */
function divide(groups: number[], divisor: number): number {
    spend(groups.length * GROUP_OPCODES)
    let remainder = 0
    for (let i = groups.length - 1; i >= 0; i--) {
        const part = remainder * GROUP + groups[i]
        groups[i] = Math.floor(part / divisor)
        remainder = part - groups[i] * divisor
    }
    return remainder
}
