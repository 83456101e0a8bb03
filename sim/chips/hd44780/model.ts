import { Chip, hex, onOff, UNKNOWN_CHARACTER } from "../chip.js"
import { customCharacter, type Rom } from "../roms.js"
import { NibbleSync } from "./nibble-sync.js"

const INSTRUCTION_NS = 39_000
const DATA_NS = 43_000
const CLEAR_NS = 1_530_000
/** The address counter moves this long after the busy flag clears. */
const ADDRESS_DELAY_NS = 4_000
const BLINK_PHASE_NS = 379_000_000

/** `ram` is the 128 addresses of DDRAM and then the 64 of CGRAM. */
const CGRAM = 0x80

export class HD44780 extends Chip {
    readonly ram = new Uint8Array(CGRAM + 64)
    displayOn = false
    private eightBits = true
    private twoLines = false
    private tallFont = false
    private cursorOn = false
    private blinkOn = false
    private step = 1
    private shiftsOnWrite = false
    private shift = 0
    private counter = 0
    private previousCounter = 0
    private inCgram = false
    private dataRegister = 0
    /** It was fetched from a byte that has been written. */
    private dataCertain = false
    private sync?: NibbleSync
    /** The first nibble of a byte on a four-line bus. */
    private half?: { byte: number; register: boolean; reading: boolean; lost: boolean }
    private presented = 0

    powerOn(): void {
        this.scrambleRam()
        this.eightBits = true
        this.displayOn = this.twoLines = this.tallFont = false
        this.cursorOn = this.blinkOn = this.shiftsOnWrite = false
        this.half = undefined
        this.clear()
    }

    resume(setUp: { eightBits: boolean; twoLines: boolean; tallFont: boolean }): void {
        this.forget(1, 0x20)
        Object.assign(this, setUp)
        this.displayOn = true
        if (!setUp.eightBits) this.sync = new NibbleSync()
    }

    override write(register: boolean, byte: number, timeNs: number): void {
        if (this.sync?.holds(register, false, () => super.write(register, byte, timeNs))) return
        this.sync = undefined
        super.write(register, byte, timeNs)
    }

    override startRead(register: boolean, timeNs: number): number {
        if (this.sync?.holds(register, true)) return 0xff
        this.sync = undefined
        return super.startRead(register, timeNs)
    }

    /** Puts the chip in four-line mode, half-way through an instruction. */
    override holdNibble(nibble: number): void {
        this.eightBits = false
        this.half = { byte: nibble << 4, register: false, reading: false, lost: false }
    }

    protected latch(register: boolean, byte: number): void {
        let lost = !this.accepts("write")
        if (!this.eightBits) {
            const first = this.pair(register, false, byte & 0xf0, lost)
            if (!first) return
            byte = first.byte | (byte >> 4)
            lost ||= first.lost
        }
        if (lost) return
        this.previousCounter = this.counter
        if (register) this.writeData(byte)
        else this.execute(byte)
    }

    protected present(register: boolean): number {
        if (this.half) return (this.presented << 4) & 0xf0
        if (register) {
            this.presented = this.answer(this.dataRegister, this.dataCertain)
        } else {
            const settled = this.nowNs >= this.busyUntilNs + ADDRESS_DELAY_NS * this.slowness
            const counter = settled ? this.counter : this.previousCounter
            this.presented = (this.busy ? 0x80 : 0) | counter
        }
        return this.presented
    }

    protected release(register: boolean, recorded?: number): void {
        if (this.sync) return
        if (!register && !this.half && recorded !== undefined && recorded < 0x80) this.becomeReady()
        if (!this.eightBits) {
            const first = this.pair(register, true, (recorded ?? this.presented) & 0xf0, false)
            if (!first) return
            if (recorded !== undefined) recorded = first.byte | (recorded >> 4)
        }
        if (!register) return
        this.trace(`read ${hex(recorded ?? this.dataRegister)}`)
        this.answered(recorded)
        this.previousCounter = this.counter
        this.moveCounter(this.step)
        this.prefetch()
        this.becomeBusy(DATA_NS)
    }

    /** The character code at a place on the screen, or undefined where nothing is scanned. */
    codeAt(line: number, position: number): number | undefined {
        const address = this.addressAt(line, position)
        return address === undefined ? undefined : this.ram[address]
    }

    characterAt(line: number, position: number, rom: Rom): string {
        const code = this.codeAt(line, position)
        if (code === undefined) return " "
        if (!this.known[this.addressAt(line, position)!]) return UNKNOWN_CHARACTER
        return code < 0x10 ? customCharacter(this.glyphSlot(code)) : rom.character(code)
    }

    /** One dot row of a cell, with bit 0 on the left. */
    dotsAt(line: number, position: number, row: number, rom: Rom, timeNs: number): number {
        const address = this.addressAt(line, position)
        const tall = this.tallFont && !this.twoLines
        const lastRow = tall ? 10 : 7
        if (address === undefined || row > lastRow) return 0
        if (address === this.counter && !this.inCgram) {
            if (this.cursorOn && row === lastRow) return 0x1f
            if (this.blinkOn && Math.floor(timeNs / BLINK_PHASE_NS) % 2 === 1) return 0x1f
        }
        const code = this.ram[address]
        if (code >= 0x10) return rom.row(code, row)
        const bits = this.ram[CGRAM + this.glyphSlot(code) * (tall ? 16 : 8) + row]
        let mirrored = 0
        for (let x = 0; x < 5; x++) mirrored |= ((bits >> (4 - x)) & 1) << x
        return mirrored
    }

    isKnown(line: number, position: number, row: number): boolean {
        const address = this.addressAt(line, position)
        const tall = this.tallFont && !this.twoLines
        if (address === undefined || row > (tall ? 10 : 7)) return true
        const code = this.ram[address]
        const glyphRow = CGRAM + this.glyphSlot(code) * (tall ? 16 : 8) + row
        return this.known[address] > 0 && (code >= 0x10 || this.known[glyphRow] > 0)
    }

    private addressAt(line: number, position: number): number | undefined {
        if (!this.displayOn || (line === 1 && !this.twoLines)) return undefined
        return line * 0x40 + ((position + this.shift) % (this.twoLines ? 40 : 80))
    }

    private glyphSlot(code: number): number {
        return this.tallFont && !this.twoLines ? (code >> 1) & 3 : code & 7
    }

    /** Keeps a first nibble, or returns it when the second comes. Every E pulse counts. */
    private pair(
        register: boolean,
        reading: boolean,
        byte: number,
        lost: boolean,
    ): HD44780["half"] {
        const first = this.half
        this.half = first ? undefined : { byte, register, reading, lost }
        if (first && (first.register !== register || first.reading !== reading))
            this.warn("split-byte", "RS or RW changed between the nibbles of a byte")
        return first
    }

    private execute(code: number): void {
        this.becomeBusy(code === 0 || code > 3 ? INSTRUCTION_NS : CLEAR_NS)
        if (code & 0x80) {
            this.trace(`set DDRAM address ${hex(code & 0x7f)}`)
            this.setDdramAddress(code & 0x7f)
        } else if (code & 0x40) {
            this.trace(`set CGRAM address ${hex(code & 0x3f)}`)
            this.inCgram = true
            this.counter = code & 0x3f
            this.unsetAddress = 0
            this.prefetch()
        } else if (code & 0x20) {
            this.eightBits = !!(code & 0x10)
            this.twoLines = !!(code & 0x08)
            this.tallFont = !!(code & 0x04)
            const lines = this.twoLines ? "2 lines" : "1 line"
            this.trace(
                `function set: ${this.eightBits ? 8 : 4} bits, ${lines}, 5x${this.tallFont ? 10 : 8}`,
            )
        } else if (code & 0x10) {
            const right = code & 0x04 ? 1 : -1
            this.trace(
                `shift ${code & 0x08 ? "display" : "cursor"} ${right > 0 ? "right" : "left"}`,
            )
            if (code & 0x08) {
                this.shiftDisplay(-right)
            } else {
                this.moveCounter(right)
                this.prefetch()
            }
        } else if (code & 0x08) {
            this.displayOn = !!(code & 4)
            this.cursorOn = !!(code & 2)
            this.blinkOn = !!(code & 1)
            this.trace(
                `display ${onOff(code & 4)}, cursor ${onOff(code & 2)}, blink ${onOff(code & 1)}`,
            )
        } else if (code & 0x04) {
            this.step = code & 2 ? 1 : -1
            this.shiftsOnWrite = !!(code & 1)
            this.trace(
                `entry mode: ${code & 2 ? "increment" : "decrement"}, shift ${onOff(code & 1)}`,
            )
        } else if (code & 0x02) {
            this.trace("return home")
            this.home()
        } else if (code) {
            this.trace("clear display")
            this.clear()
        } else {
            this.unknownInstruction(code)
        }
    }

    private writeData(byte: number): void {
        this.trace(
            () =>
                `write ${hex(byte)} to ${this.place(`${this.inCgram ? "CGRAM" : "DDRAM"} ${hex(this.counter)}`)}`,
        )
        this.put((this.inCgram ? CGRAM : 0) + this.counter, byte)
        this.dataRegister = byte
        this.dataCertain = false
        this.moveCounter(this.step)
        if (this.shiftsOnWrite && !this.inCgram) this.shiftDisplay(this.step)
        this.becomeBusy(DATA_NS)
    }

    private setDdramAddress(address: number): void {
        if (this.twoLines ? (address & 0x3f) >= 40 : address >= 80) {
            this.warn(
                "undefined-address",
                "a DDRAM address past the end of a line is taken as the start of the next",
            )
            address = this.twoLines && address < 0x40 ? 0x40 : 0
        }
        this.inCgram = false
        this.counter = address
        this.unsetAddress = 0
        this.prefetch()
    }

    private moveCounter(step: number): void {
        if (this.inCgram) {
            this.counter = (this.counter + step) & 0x3f
            return
        }
        // Both modes count round the same 80 cells. With two lines, the second 40 start at 0x40.
        const gap = this.twoLines ? 0x40 - 40 : 0
        const cell = (this.counter - (this.counter >= 0x40 ? gap : 0) + step + 80) % 80
        this.counter = cell + (cell >= 40 ? gap : 0)
    }

    private shiftDisplay(left: number): void {
        this.shift = (this.shift + left + 80) % 80
    }

    private prefetch(): void {
        const at = (this.inCgram ? CGRAM : 0) + this.counter
        this.dataRegister = this.ram[at]
        this.dataCertain = this.isCertain(at)
    }

    private home(): void {
        this.inCgram = this.dataCertain = false
        this.counter = this.shift = this.unsetAddress = 0
    }

    private clear(): void {
        this.ram.fill(0x20, 0, CGRAM)
        this.known.fill(0xff, 0, CGRAM)
        this.step = 1
        this.home()
    }
}
