// The kernel alone: a heap laid out as the runtime's, with a record of what is touched.
import { KernelCore } from "../../sim/kernel/core.js"

export const [MEASURE, SEND_STEPS, SEND_FRAME, TURN_FRAME] = [0, 1, 2, 3]
export const [DONE, UNFINISHED, STUCK, REFUSED] = [0, 1, 2, 3]

export function newState() {
    const state = Buffer.alloc(16)
    state.writeUInt32LE(0x316b4c9d)
    return state
}

/**
 * Calls `self.indexOf(...values)`, where a value is a number, a Buffer, an array or undefined. The
 * Buffers take what is written to them. `strays` are the addresses touched outside any object.
 */
export function callKernel(self, values, { onPins = () => {}, input = () => 0, cyclesPerUs } = {}) {
    const memory = Buffer.alloc(0x10000)
    const access = new Uint8Array(memory.length)
    const [READ, WRITE] = [1, 2]
    const placed = new Map()
    let free = 64
    function allocate(bytes) {
        const at = free
        access.fill(READ, at, at + bytes)
        free = (at + bytes + 19) & ~3
        return at
    }
    function place(value) {
        const isBuffer = Buffer.isBuffer(value)
        const at = allocate(isBuffer ? 12 + value.length : 16)
        placed.set(value, at)
        memory[at + 3] = isBuffer ? 5 : 3
        memory.writeUInt16LE(value.length, at + (isBuffer ? 4 : 8))
        if (isBuffer) {
            value.copy(memory, at + 12)
            access.fill(WRITE, at + 12, at + 12 + value.length)
        } else {
            const items = allocate(8 * value.length)
            memory.writeUInt32LE(items, at + 12)
            value.forEach((item, i) => store(items + 8 * i, item))
        }
        return at
    }
    function store(at, value) {
        if (typeof value === "object") {
            memory.writeUInt32LE(placed.get(value) ?? place(value), at)
            memory.writeUInt32LE(8, at + 4)
        } else if (value === (value | 0)) {
            memory.writeInt32LE(value, at)
            memory.writeInt32LE(-1, at + 4)
        } else if (value !== undefined) memory.writeDoubleLE(value, at)
    }
    const context = allocate(88 + 32)
    ;[self, ...values].forEach((value, i) => store(context + 88 + 8 * i, value))

    const strays = []
    const heap = new Proxy(memory, {
        get(_, at) {
            if (at !== "length" && !access[at]) strays.push(at)
            return memory[at]
        },
        set(_, at, byte) {
            if (access[at] !== WRITE) strays.push(at)
            return Reflect.set(memory, at, byte)
        },
    })
    let moved = 0
    const board = {
        heap,
        levels: 0,
        driven: 0,
        setPins(levels, driven, cycles) {
            moved |= (levels ^ board.levels) | (driven ^ board.driven)
            Object.assign(board, { levels, driven })
            onPins(levels, cycles, core)
        },
        readPins: input,
    }
    const core = new KernelCore(board, cyclesPerUs)
    const wasJob = core.call(context)
    for (const [value, at] of placed)
        if (Buffer.isBuffer(value)) memory.copy(value, 0, at + 12, at + 12 + value.length)
    return { wasJob, outcome: self[8], strays, moved, cycles: core.cycles }
}
