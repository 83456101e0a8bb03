// The RP2040's boot ROM is not ours to ship. This one has the tables that the datasheet describes,
// and behind each entry a breakpoint, at which the host does the work.
import type { RP2040 } from "rp2040js"
import type { FlashChip } from "../flash-chip.js"
import { DOUBLE_TABLE, FLOAT_TABLE } from "./floating-point.js"
import { functionTable } from "./functions.js"
import type { Routine } from "./routine.js"

const ROM_BYTES = 16384
const STACK_TOP = 0x20042000
/** "Mu", 1, and version 3: for older ones, the Pico SDK jumps to fixed addresses in the real ROM. */
const MAGIC = 0x0301754d
const MAGIC_AT = 0x10
/** Three 16-bit pointers: to the table of functions, to that of data, and to the lookup routine. */
const POINTERS_AT = 0x14
const FIRST_FREE = 0x100
const BKPT = 0xbe00
const BX_LR = 0x4770
const CYCLES_OF_BOTH = 3
/** A longer routine lets interrupts in this often. None that returns a result in r3 is longer. */
const UNBROKEN_CYCLES = 2500
/** The data of the real ROM that this one cannot offer. */
const LACKING_DATA: Partial<Record<string, string>> = {
    FS: "fplib_start",
    FE: "fplib_end",
}

export interface RomHost {
    /** Lets the time of so many cycles pass. */
    spend(cycles: number): void
    /** The firmware needs a part of the real ROM that is missing here. */
    lacks(name: string): void
}

export class BuiltInRom {
    private readonly halves = new Uint16Array(ROM_BYTES / 2).fill(BKPT)
    private readonly routines = new Map<number, Routine>()
    private free = FIRST_FREE
    private readonly waitAt = this.addRoutine({
        name: "wait",
        run: registers => this.wait(registers),
    })

    constructor(
        private readonly mcu: RP2040,
        flash: FlashChip,
        private readonly host: RomHost,
    ) {
        const functions = Object.entries(functionTable(flash)).map(
            ([code, routine]) => [code, this.addRoutine(routine)] as const,
        )
        const data = Object.entries({
            // The copyright notice is an empty text, and the revision is 0.
            CR: this.add([0]),
            GR: this.add([0, 0]),
            SF: this.addPointers(FLOAT_TABLE),
            SD: this.addPointers(DOUBLE_TABLE),
        })
        const lookUp = this.addRoutine({
            name: "rom_table_lookup",
            run: registers => this.lookUp(registers),
        })
        this.halves.set([this.addTable(functions), this.addTable(data), lookUp], POINTERS_AT / 2)
        const words = new Uint32Array(this.halves.buffer)
        words[0] = STACK_TOP
        words[MAGIC_AT / 4] = MAGIC
        mcu.loadBootrom(words)
        mcu.onBreak = () => this.enter(mcu.core.PC - 2)
    }

    private enter(address: number): void {
        if (address >= ROM_BYTES) return
        const { core } = this.mcu
        const { name = `code at 0x${address.toString(16)}`, run } = this.routines.get(address) ?? {}
        if (!run) return this.host.lacks(name)
        const registers = core.registers as Uint32Array
        const cycles = Math.round(run(registers, this.mcu))
        if (cycles > UNBROKEN_CYCLES) {
            registers[3] = cycles
            core.PC = this.waitAt - 1
        } else this.host.spend(Math.max(cycles - CYCLES_OF_BOTH, 0))
    }

    /** Counts r3 down. An interrupt saves it, so a handler may call the ROM too. */
    private wait(registers: Uint32Array): number {
        const cycles = Math.min(registers[3], UNBROKEN_CYCLES)
        registers[3] -= cycles
        if (registers[3] > 0) this.mcu.core.PC -= 2
        return cycles
    }

    private lookUp(registers: Uint32Array): number {
        const { mcu } = this
        const [table, code] = registers
        const lacking = LACKING_DATA[String.fromCharCode(code & 0xff, code >> 8)]
        if (lacking) this.host.lacks(lacking)
        let at = table
        while (at < ROM_BYTES && ![0, code].includes(mcu.readUint16(at))) at += 4
        registers[0] = mcu.readUint16(at) === code ? mcu.readUint16(at + 2) : 0
        return 13 + (11 * (at - table)) / 4
    }

    /** Returns where they were put, which is on a word. */
    private add(halves: number[]): number {
        const address = this.free
        this.halves.set(halves, address / 2)
        this.free += 4 * Math.ceil(halves.length / 2)
        return address
    }

    /** Returns its address, with the low bit that marks Thumb code. */
    private addRoutine(routine: Routine): number {
        this.routines.set(this.free, routine)
        return this.add([BKPT, BX_LR]) + 1
    }

    /** Words, whose count is the half word before them. */
    private addPointers(routines: Routine[]): number {
        const pointers = routines.flatMap(routine => [this.addRoutine(routine), 0])
        return this.add([0, routines.length, ...pointers]) + 4
    }

    private addTable(entries: (readonly [code: string, address: number])[]): number {
        const pairs = entries.flatMap(([code, address]) => [
            Buffer.from(code).readUint16LE(),
            address,
        ])
        return this.add([...pairs, 0, 0])
    }
}
