import type { Expander } from "./expander.js"

const IODIR = 0x00
const IPOL = 0x01
const IOCON = 0x05
const GPPU = 0x06
export const GPIO = 0x09
export const OLAT = 0x0a

/** In IOCON: the pointer stays on one register. */
const SEQOP = 0x20
/** IOCON has five bits, and INTF and INTCAP are read-only. */
const WRITABLE = [0xff, 0xff, 0xff, 0xff, 0xff, 0x3e, 0xff, 0x00, 0x00, 0xff, 0xff]

/** By Microchip's datasheet, DS21919. It raises no interrupt, as no backpack wires that pin. */
export class Mcp23008 implements Expander {
    /** At power-on every port is an input, and all else is 0. */
    private readonly registers = Uint8Array.from(WRITABLE, (_, at) => (at === IODIR ? 0xff : 0))
    private pointer = 0
    private awaitsPointer = false

    get high(): number {
        return (this.registers[OLAT] & ~this.registers[IODIR]) | this.pulledUp
    }

    get pulledUp(): number {
        return this.registers[IODIR] & this.registers[GPPU]
    }

    get floating(): number {
        return this.registers[IODIR] & ~this.registers[GPPU]
    }

    /** As a driver leaves it: all ports are outputs, and a transfer stays on its register. */
    assumeSetUp(): void {
        this.registers[IODIR] = 0
        this.registers[IOCON] = SEQOP
    }

    start(): void {
        this.awaitsPointer = true
    }

    write(byte: number): void {
        if (this.awaitsPointer) this.pointer = byte
        else {
            const register = this.pointer === GPIO ? OLAT : this.pointer
            this.registers[register] = byte & WRITABLE[register]
            this.moveOn()
        }
        this.awaitsPointer = false
    }

    read(pins: number): number {
        const { registers, pointer } = this
        this.moveOn()
        if (pointer === GPIO) return pins ^ (registers[IPOL] & registers[IODIR])
        return registers[pointer] ?? 0
    }

    private moveOn(): void {
        if (!(this.registers[IOCON] & SEQOP))
            this.pointer = this.pointer < OLAT ? this.pointer + 1 : 0
    }
}
