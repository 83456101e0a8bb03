// The ROM's arithmetic is IEEE 754 with two exceptions: a denormal number counts as zero, and a NaN
// as an infinity. Its sin, cos, tan, atan2, exp and ln may differ from these in their last bits.
import type { Routine } from "./routine.js"

/** One of the two precisions, as it lies in the core's registers. */
interface Format {
    name: "float" | "double"
    /** The number of registers that hold one value. */
    words: 1 | 2
    smallest: number
}

const FLOAT: Format = { name: "float", words: 1, smallest: 2 ** -126 }
const DOUBLE: Format = { name: "double", words: 2, smallest: 2 ** -1022 }

const view = new DataView(new ArrayBuffer(8))

function get(registers: Uint32Array, format: Format, argument = 0): number {
    const first = argument * format.words
    view.setUint32(0, registers[first + format.words - 1])
    view.setUint32(4, registers[first])
    const value = format === FLOAT ? view.getFloat32(0) : view.getFloat64(0)
    if (Number.isNaN(value)) return view.getInt8(0) < 0 ? -Infinity : Infinity
    return flushed(value, format)
}

function put(registers: Uint32Array, format: Format, value: number, result = 0): void {
    if (format === FLOAT) view.setFloat32(0, flushed(Math.fround(value), format))
    else view.setFloat64(0, flushed(value, format))
    const first = result * format.words
    registers[first] = view.getUint32(4)
    registers[first + format.words - 1] = view.getUint32(0)
}

function flushed(value: number, { smallest }: Format): number {
    return Math.abs(value) < smallest ? value * 0 : value
}

type Operation = (registers: Uint32Array, format: Format) => void

const signOf = (value: number): number => Math.sign(value || 1 / value)
const signOfProduct = (a: number, b: number): number => signOf(a) * signOf(b)

/** Where IEEE 754 gives a NaN, the result is an infinity with the sign that `invalid` gives. */
function arithmetic(
    apply: (a: number, b: number) => number,
    invalid: (a: number, b: number) => number = () => 1,
): Operation {
    return (registers, format) => {
        const [a, b] = [get(registers, format), get(registers, format, 1)]
        const value = apply(a, b)
        put(registers, format, Number.isNaN(value) ? invalid(a, b) * Infinity : value)
    }
}

/** An angle that is out of range has no defined result, but it is a number. */
const angle = (value: number): number => (Number.isFinite(value) ? value : 0)

const sinAndCos: Operation = (registers, format) => {
    const radians = angle(get(registers, format))
    put(registers, format, Math.sin(radians))
    put(registers, format, Math.cos(radians), 1)
}

const compare: Operation = (registers, format) => {
    const [a, b] = [get(registers, format), get(registers, format, 1)]
    registers[0] = a === b ? 0 : a < b ? -1 : 1
}

const toOtherFormat: Operation = (registers, format) =>
    put(registers, format === FLOAT ? DOUBLE : FLOAT, get(registers, format))

/** An integer, or a fixed-point number whose count of fraction bits is the next argument. */
type Whole = `${"u" | ""}${"int" | "fix"}${"64" | ""}`

/** Scales in two steps, as one power of two might overflow where the product does not. */
function scaled(value: number, exponent: number): number {
    const half = Math.max(-1000, Math.min(exponent >> 1, 1000))
    return value * 2 ** half * 2 ** (half + (exponent & 1))
}

/** Rounds down, and clamps to the type's range. */
function toWhole(type: Whole): Operation {
    const bits = type.endsWith("64") ? 64n : 32n
    const lowest = type.startsWith("u") ? 0n : -(1n << (bits - 1n))
    const highest = lowest + (1n << bits) - 1n
    return (registers, format) => {
        const point = type.includes("fix") ? registers[format.words] | 0 : 0
        const value = Math.floor(scaled(get(registers, format), point))
        view.setBigUint64(0, value < lowest ? lowest : value > highest ? highest : BigInt(value))
        registers[0] = view.getUint32(4)
        if (bits === 64n) registers[1] = view.getUint32(0)
    }
}

/** Rounds to the nearest, and to even on a tie. */
function fromWhole(type: Whole): Operation {
    const words = type.endsWith("64") ? 2 : 1
    return (registers, format) => {
        const top = type.startsWith("u") ? registers[words - 1] : registers[words - 1] | 0
        let low = registers[0]
        // Rounding twice, to a double and then to a float, could make a tie of what is none.
        if (format === FLOAT && Math.abs(top) >= 2 ** 20 && low & 0xfff)
            low = ((low & ~0xfff) | 0x800) >>> 0
        const point = type.includes("fix") ? registers[words] | 0 : 0
        put(registers, format, scaled(words === 2 ? top * 2 ** 32 + low : top, -point))
    }
}

/** A name, where `#` is "float" or "double" and `@` its initial, and the cycles in each precision. */
type Entry = [name: string, operation?: Operation, float?: number, double?: number]

const negative = (): number => -1

/** In the order of the ROM's two tables. */
const ENTRIES: Entry[] = [
    ["@add", arithmetic((a, b) => a + b), 71, 89],
    ["@sub", arithmetic((a, b) => a - b), 76, 98],
    ["@mul", arithmetic((a, b) => a * b, signOfProduct), 55, 154],
    ["@div", arithmetic((a, b) => a / b, signOfProduct), 69, 181],
    ["@cmp_fast"],
    ["@cmp_fast_flags"],
    ["@sqrt", arithmetic(Math.sqrt, negative), 63, 167],
    ["#2int", toWhole("int"), 38, 69],
    ["#2fix", toWhole("fix"), 37, 68],
    ["#2uint", toWhole("uint"), 37, 59],
    ["#2ufix", toWhole("ufix"), 36, 58],
    ["int2#", fromWhole("int"), 122, 69],
    ["fix2#", fromWhole("fix"), 122, 68],
    ["uint2#", fromWhole("uint"), 125, 67],
    ["ufix2#", fromWhole("ufix"), 125, 65],
    ["@cos", arithmetic(a => Math.cos(angle(a))), 576, 1616],
    // The Pico SDK's sincosf() calls this one, and takes the cosine from the next register.
    ["@sin", sinAndCos, 568, 1613],
    ["@tan", arithmetic(a => Math.tan(angle(a))), 642, 1884],
    ["@sincos", sinAndCos, 568, 1750],
    ["@exp", arithmetic(Math.exp), 518, 803],
    ["@ln", arithmetic(Math.log, negative), 789, 891],
    ["@cmp", compare, 26, 37],
    ["@atan2", arithmetic(Math.atan2), 662, 2154],
    ["int642#", fromWhole("int64"), 101, 140],
    ["fix642#", fromWhole("fix64"), 100, 138],
    ["uint642#", fromWhole("uint64"), 104, 137],
    ["ufix642#", fromWhole("ufix64"), 103, 135],
    ["#2int64", toWhole("int64"), 50, 61],
    ["#2fix64", toWhole("fix64"), 49, 60],
    ["#2uint64", toWhole("uint64"), 40, 51],
    ["#2ufix64", toWhole("ufix64"), 39, 50],
    ["#2other", toOtherFormat, 15, 23],
]

function tableOf(format: Format): Routine[] {
    return ENTRIES.map(([name, operation, float = 0, double = 0]) => ({
        name: name.replace("#", format.name).replace("@", format.name[0]),
        run:
            operation &&
            (registers => {
                operation(registers, format)
                return format === FLOAT ? float : double
            }),
    }))
}

export const FLOAT_TABLE = tableOf(FLOAT)
export const DOUBLE_TABLE = tableOf(DOUBLE)
