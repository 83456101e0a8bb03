import { codeByFile, hexByFile, sectionOf } from "../devicescript/bytecode.js"
import type { Arch, Compiled } from "../devicescript/compiler.js"
import { roomForProgram } from "../devicescript/storage.js"
import { TooLargeError } from "../support/errors.js"

/** In bytes. The code is the program without its texts and `hex` literals. */
export interface ProgramSize {
    code: number
    codeLimit: number
    total: number
    totalLimit: number
}

type Program = Pick<Compiled, "bytecode" | "debug">

/** The runtime's program counter has 16 bits. */
const CODE_LIMIT = 65_535
const NEARLY_FULL = 0.8
const PARTS_SHOWN = 6

const grouped = (bytes: number): string => bytes.toLocaleString("en-US")

export function programSize(bytecode: Uint8Array, arch: Arch): ProgramSize {
    return {
        code: sectionOf(bytecode, "code").end,
        codeLimit: CODE_LIMIT,
        total: bytecode.length,
        totalLimit: roomForProgram(arch),
    }
}

/** Above 1, the program does not fit. */
export function fullness({ code, codeLimit, total, totalLimit }: ProgramSize): number {
    return Math.max(code / codeLimit, total / totalLimit)
}

/** The size against the limits and, for a program that is near either, its largest parts. */
export function describeSize(program: Program, size: ProgramSize): string {
    const share = (bytes: number, limit: number): string =>
        `${grouped(bytes)} of ${grouped(limit)} bytes (${Math.ceil((100 * bytes) / limit)}%)`
    const lines = [
        `code:  ${share(size.code, size.codeLimit)}`,
        `total: ${share(size.total, size.totalLimit)}`,
    ]
    if (fullness(size) > NEARLY_FULL) lines.push("largest parts:", ...largestParts(program, size))
    return lines.join("\n")
}

/** Refuses a program that does not fit `place`, such as a board. */
export function checkSize(program: Program, size: ProgramSize, place: string): void {
    if (fullness(size) <= 1) return
    const fault = size.code > size.codeLimit ? "has too much code" : "is too large"
    throw new TooLargeError(`the program ${fault} for ${place}\n${describeSize(program, size)}`)
}

function largestParts({ bytecode, debug }: Program, size: ProgramSize): string[] {
    const named = (kind: string, sizes: Map<string, number>): [string, number][] =>
        [...sizes].map(([path, bytes]) => [
            `${kind} in ${path.replace(/.*node_modules\//, "")}`,
            bytes,
        ])
    const sum = (parts: [string, number][]): number => parts.reduce((all, [, n]) => all + n, 0)
    const hex = named("hex literals", hexByFile(bytecode, debug))
    const data: [string, number][] = [
        ...hex,
        ["texts and other data", size.total - size.code - sum(hex)],
    ]
    // Less data is no help where only the code is too large.
    const onlyCode = size.total / size.totalLimit <= NEARLY_FULL
    return [...named("code", codeByFile(bytecode, debug)), ...(onlyCode ? [] : data)]
        .sort(([, a], [, b]) => b - a)
        .slice(0, PARTS_SHOWN)
        .map(([name, bytes]) => `${grouped(bytes).padStart(9)}  ${name}`)
}
