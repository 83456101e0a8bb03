// The VM is the same C as a Pico's runtime, so the work that it does tells the Pico's time. Each
// straight run of its instructions is made to add its cost to a counter in the VM's memory.
import type { DebugInfo } from "./compiler.js"
import { type Instruction, type Rewrite, unsigned } from "./wasm.js"

/** Nanoseconds on a Pico for each kind of instruction, and for a few larger steps. */
export const PICO_COSTS = {
    plain: 6.4,
    memory: 66,
    call: 133,
    arithmetic: 181,
    conversion: 1320,
    byteSet: 3.42,
    byteCopied: 5.39,
    dsField: 5490,
}

export type Costs = typeof PICO_COSTS

const KINDS: [RegExp, keyof Costs | undefined][] = [
    [/^(local|global)\.|\.const$|^(block|loop|end|drop)$/, undefined],
    // The fit found no cost for these.
    [/^(br|return|i64\.)/, undefined],
    [/^call/, "call"],
    [/\.(load|store)/, "memory"],
    [/^f\d+\.(add|sub|mul|div)|\.(div|rem)_/, "arithmetic"],
    [/f32|f64/, "conversion"],
    [/./, "plain"],
]
/** After these, control may come from elsewhere or not come at all. */
const ENDS_RUN = /^(br|return|loop|end|if|else)/
/** On a Pico these are in the ROM, and nothing like the VM's. Their third argument is a length. */
const BY_THE_BYTE: Record<string, keyof Costs | undefined> = {
    __memset: "byteSet",
    __memcpy: "byteCopied",
}
/** The functions that are not on a Pico as they are in the VM, with a factor for their cost. */
const UNLIKE: [RegExp, number][] = [
    // Saving and logging to the host.
    [/^(flash_sync|flush_dmesg|jd_dmesg_read(_line)?)$/, 0],
    // The VM's `strtod` works in 128 bits.
    [/^(decfloat|__\w*t[fi]\w*\d|__float\w+tf|(scalbn|copysign|fmod|fabs|__fpclassify)l)$/, 0],
    // Its calls for each dot are inlined in the VM.
    [/^meth11_Image_blit$/, 2],
]
/** Its search is longer here by all that the prelude has put into `ds`, so it has one price. */
const DS_FIELD = "exprx_ds_field"
const INTERPRETER = "devs_vm_exec_opcodes"

// Addresses below the VM's own data, which starts at 1024.
/** Picoseconds, in 64 bits. */
const SPENT = 512
/** What `SPENT` was as the present opcode began. */
const SPENT_BEFORE = 520
const IN_PRELUDE = 528
/** Points to a byte for each address of the bytecode, which is 1 in the prelude. */
const PRELUDE_MAP = 532
const SPENT_BEFORE_FIELD = 536

const ZERO = [0x41, 0]
const access = (opcode: number) => (address: number) => [opcode, 0, ...unsigned(address)]
const [load32, load64, load8, load16, store32, store64] = [0x28, 0x29, 0x2d, 0x2f, 0x36, 0x37].map(
    access,
)
const [GET, SET, I64_CONST] = [0x20, 0x21, 0x42]
const [ADD32, OR32, ADD64, MULTIPLY64, WIDEN] = [0x6a, 0x72, 0x7c, 0x7e, 0xad]
const [IF, NO_RESULT, ELSE, END] = [0x04, 0x40, 0x05, 0x0b]

function copy(from: number, to: number): number[] {
    return [...ZERO, ...ZERO, ...load64(from), ...store64(to)]
}

function spend(amount: number[]): number[] {
    return [...ZERO, ...ZERO, ...load64(SPENT), ...amount, ADD64, ...store64(SPENT)]
}

function picoseconds(ns: number): number[] {
    return [I64_CONST, ...unsigned(Math.round(ns * 1000))]
}

// The interpreter's locals, and the place of the program counter in a frame.
const [FRAME, STEPS_LEFT, PC] = [2, 3, 4]
/**
 * A board has no prelude. So an opcode in it, or one that calls it, is given back its time, and
 * those in it do not count against the fiber's limit.
 */
// prettier-ignore
const BEFORE_EACH_OPCODE = [
    ...ZERO, ...load32(IN_PRELUDE),
    ...ZERO, ...ZERO, ...load32(PRELUDE_MAP), GET, FRAME, ...load16(PC), ADD32, ...load8(0), ...store32(IN_PRELUDE),
    ...ZERO, ...load32(IN_PRELUDE), OR32,
    IF, NO_RESULT, ...copy(SPENT_BEFORE, SPENT), ELSE, ...copy(SPENT, SPENT_BEFORE), END,
    ...ZERO, ...load32(IN_PRELUDE), GET, STEPS_LEFT, ADD32, SET, STEPS_LEFT,
]

export function metering(costs: Costs): Rewrite {
    const known = new Map<string, number>()
    const costOf = ({ name }: Instruction): number => {
        if (!known.has(name)) {
            const [, kind] = KINDS.find(([pattern]) => pattern.test(name))!
            known.set(name, kind ? costs[kind] : 0)
        }
        return known.get(name)!
    }
    return (name, code) => {
        const unchanged = code.map(({ bytes }) => bytes)
        const perByte = BY_THE_BYTE[name]
        if (perByte)
            return [
                spend([GET, 2, WIDEN, ...picoseconds(costs[perByte]), MULTIPLY64]),
                ...unchanged,
            ]
        if (name === DS_FIELD) {
            const price = [...copy(SPENT_BEFORE_FIELD, SPENT), ...spend(picoseconds(costs.dsField))]
            return [copy(SPENT, SPENT_BEFORE_FIELD), ...unchanged.slice(0, -1), price, [END]]
        }
        const [, factor = 1] = UNLIKE.find(([pattern]) => pattern.test(name)) ?? []

        const mainLoop = name === INTERPRETER ? code.find(({ name }) => name === "loop") : undefined
        const parts: ArrayLike<number>[] = []
        let run: Instruction[] = []
        for (const instruction of code) {
            run.push(instruction)
            if (!ENDS_RUN.test(instruction.name)) continue
            const ns = factor * run.reduce((sum, each) => sum + costOf(each), 0)
            if (ns > 0) parts.push(spend(picoseconds(ns)))
            parts.push(...run.map(({ bytes }) => bytes))
            if (instruction === mainLoop) parts.push(BEFORE_EACH_OPCODE)
            run = []
        }
        return parts
    }
}

interface Memory {
    HEAPU8: Uint8Array
    HEAPU32: Uint32Array
    _malloc(bytes: number): number
}

const ADDRESSES = 0x10000

/** Reads the counter of a VM that was rewritten by `metering`. */
export class Meter {
    private readonly words: Uint32Array

    constructor(vm: Memory, debug: DebugInfo) {
        this.words = vm.HEAPU32
        const map = (this.words[PRELUDE_MAP / 4] = vm._malloc(ADDRESSES))
        vm.HEAPU8.fill(0, map, map + ADDRESSES)
        const { functions } = debug
        functions.forEach(({ startpc, size }, index) => {
            const end = functions[index + 1]?.startpc ?? startpc + size
            if (isPrelude(debug, index)) vm.HEAPU8.fill(1, map + startpc, map + end)
        })
    }

    /** The time of the program's work since the last call. */
    takeNs(): number {
        const { words } = this
        const at = (words[IN_PRELUDE / 4] ? SPENT_BEFORE : SPENT) / 4
        const ns = Math.round((words[at] + words[at + 1] * 2 ** 32) / 1000)
        for (let word = SPENT / 4; word < IN_PRELUDE / 4; word++) words[word] = 0
        return ns
    }
}

function isPrelude({ functions, sources }: DebugInfo, index: number): boolean {
    const { name, location: [offset] = [0] } = functions[index]
    let end = 0
    const source = sources.find(({ length }) => (end += length) > offset)
    // A board runs the same lines for `write`.
    return !!source?.path.startsWith("lcdsim-device/") && name !== "write"
}
