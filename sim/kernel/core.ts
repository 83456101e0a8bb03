import { RP2040 } from "rp2040js"
import { KERNEL_CODE } from "./code.js"
import { FLASH_BASE, HANDLER_AT } from "./image.js"

/** The board round the core. `cycles` are counted from the core's creation. */
export interface KernelBoard {
    /** The runtime's memory, from address 0. */
    readonly heap: Uint8Array
    /** The pins that are high, and those that are driven, as masks. */
    readonly levels: number
    readonly driven: number
    setPins(levels: number, driven: number, cycles: number): void
    readPins(cycles: number): number
}

export const CYCLE_NS = 8

const STACK = 0x20000000
const STACK_BYTES = 1024
/** No code is at these two: to reach one ends a call. */
const RETURN = FLASH_BASE - 4
const RUNTIME_HANDLER = FLASH_BASE - 8

const PINS_IN = 0xd0000004
const PINS_OUT = 0xd0000010
const PINS_FLIP = 0xd000001c
const PINS_DRIVE = 0xd0000024
const PINS_RELEASE = 0xd0000028
const SYSTICK_CONTROL = 0xe000e010
const SYSTICK_RELOAD = 0xe000e014
const SYSTICK_COUNT = 0xe000e018
const MICROSECONDS = 0x40054028

type Core = RP2040["core"]
let CortexM0: (new (bus: object) => Core) | undefined

/**
 * Runs the kernel's machine code on rp2040js's processor. Its bus has only what the kernel may
 * touch, so anything else is an error, and it is quick enough for real time.
 */
export class KernelCore {
    cycles = 0
    private readonly core: Core
    private readonly code = Buffer.from(KERNEL_CODE)
    private readonly halves = new Uint16Array(this.code.length >> 1)
    private readonly stack = new Uint8Array(STACK_BYTES)
    private readonly stackWords = new Uint32Array(this.stack.buffer)
    private readonly sysTick = { control: 0, reload: 0 }

    constructor(
        private readonly board: KernelBoard,
        private readonly cyclesPerUs = 1000 / CYCLE_NS,
    ) {
        // rp2040js does not export the processor alone.
        CortexM0 ??= new RP2040().core.constructor as new () => Core
        this.core = new CortexM0(this)
        this.code.writeUInt32LE(RUNTIME_HANDLER | 1, HANDLER_AT)
        this.halves.forEach((_, i) => (this.halves[i] = this.code.readUInt16LE(2 * i)))
    }

    /** Calls the kernel as the runtime would. False if it passes the call on to the runtime's handler. */
    call(context: number): boolean {
        const { core, halves } = this
        const registers = core.registers as Uint32Array
        registers[0] = context
        core.SP = STACK + STACK_BYTES
        core.LR = RETURN | 1
        core.PC = FLASH_BASE
        for (let at = 0; at >= 0; at = (registers[15] - FLASH_BASE) >> 1) {
            // `subs r, #3; bgt` back to it: all but the last turn are skipped, at three cycles each.
            if ((halves[at] & 0xf8ff) === 0x3803 && halves[at + 1] === 0xdcfd) {
                const register = (halves[at] >> 8) & 7
                const skipped = 3 * Math.max(Math.ceil((registers[register] | 0) / 3) - 1, 0)
                registers[register] -= skipped
                this.cycles += skipped
            }
            const cycles = core.executeInstruction()
            this.cycles += cycles
        }
        return (core.PC & ~1) === RETURN
    }

    // What the processor calls. It leaves an address that is a sum unwrapped.

    readUint8(address: number): number {
        address >>>= 0
        const byte =
            address >= STACK
                ? this.stack[address - STACK]
                : address >= FLASH_BASE
                  ? this.code[address - FLASH_BASE]
                  : this.board.heap[address]
        return byte ?? refuse("reads", address)
    }

    readUint16(address: number): number {
        const half = address >= FLASH_BASE ? this.halves[(address - FLASH_BASE) >> 1] : undefined
        return half ?? this.readUint8(address) | (this.readUint8(address + 1) << 8)
    }

    readUint32(address: number): number {
        address >>>= 0
        if (address & 3) refuse("reads a word across", address)
        if (address >= STACK && address < STACK + STACK_BYTES)
            return this.stackWords[(address - STACK) >> 2]
        if (address < MICROSECONDS)
            return this.readUint16(address) + this.readUint16(address + 2) * 0x10000
        const { board, cycles, sysTick } = this
        switch (address) {
            case SYSTICK_COUNT:
                return -(cycles % 0x1000000) & sysTick.reload
            case PINS_OUT:
                return board.levels
            case PINS_IN:
                return board.readPins(cycles)
            case MICROSECONDS:
                return Math.floor(cycles / this.cyclesPerUs) >>> 0
            case SYSTICK_CONTROL:
                return sysTick.control
            case SYSTICK_RELOAD:
                return sysTick.reload
        }
        return refuse("reads", address)
    }

    writeUint8(address: number, value: number): void {
        address >>>= 0
        const memory = address >= STACK ? this.stack : this.board.heap
        const at = address >= STACK ? address - STACK : address
        if (!(at >= 0 && at < memory.length)) refuse("writes", address)
        memory[at] = value
    }

    writeUint16(address: number, value: number): void {
        this.writeUint8(address, value)
        this.writeUint8(address + 1, value >> 8)
    }

    writeUint32(address: number, value: number): void {
        address >>>= 0
        const { board, cycles } = this
        if (address & 3) refuse("writes a word across", address)
        if (address >= STACK && address < STACK + STACK_BYTES)
            this.stackWords[(address - STACK) >> 2] = value
        else if (address < MICROSECONDS) {
            this.writeUint16(address, value)
            this.writeUint16(address + 2, value >> 16)
        } else if (address === PINS_FLIP) board.setPins(board.levels ^ value, board.driven, cycles)
        else if (address === PINS_DRIVE) board.setPins(board.levels, board.driven | value, cycles)
        else if (address === PINS_RELEASE)
            board.setPins(board.levels, board.driven & ~value, cycles)
        else if (address === SYSTICK_CONTROL) this.sysTick.control = value
        else if (address === SYSTICK_RELOAD) this.sysTick.reload = value
        else if (address !== SYSTICK_COUNT) refuse("writes", address)
    }
}

function refuse(access: string, address: number): never {
    throw new Error(`the kernel ${access} 0x${(address >>> 0).toString(16)}`)
}
