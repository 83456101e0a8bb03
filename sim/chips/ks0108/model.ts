import { Chip, hex, onOff } from "../chip.js"

/** Three clocks at the usual 250 kHz. */
const BUSY_NS = 12_000
const [PAGE, COLUMN] = [1, 2]

export class KS0108 extends Chip {
    /** Eight pages of 64 columns. */
    readonly ram = new Uint8Array(512)
    displayOn = false
    private startLine = 0
    private page = 0
    private column = 0
    private outputLatch = 0
    /** The next read is no dummy, and its byte has been written. */
    private latchCertain = false

    powerOn(): void {
        this.scrambleRam()
        this.reset()
    }

    resume(): void {
        this.forget(PAGE | COLUMN)
        this.displayOn = true
    }

    protected override reset(): void {
        this.displayOn = false
        this.startLine = 0
        // The datasheet promises nothing about these, so a driver must not rely on them.
        const noise = new Uint8Array(3)
        this.context.scramble(noise)
        this.page = noise[0] & 7
        this.column = noise[1] & 63
        this.outputLatch = noise[2]
        this.unsetAddress = PAGE | COLUMN
        this.latchCertain = false
    }

    protected latch(register: boolean, byte: number): void {
        if (!this.accepts("write")) return
        this.becomeBusy(BUSY_NS)
        this.latchCertain = false
        if (register) {
            this.trace(
                () =>
                    `write ${hex(byte)} to ${this.place(`page ${this.page} column ${this.column}`)}`,
            )
            this.put(this.advance(), byte)
        } else if ((byte & 0xfe) === 0x3e) {
            this.displayOn = !!(byte & 1)
            this.trace(`display ${onOff(byte & 1)}`)
        } else if ((byte & 0xc0) === 0x40) {
            this.column = byte & 63
            this.unsetAddress &= ~COLUMN
            this.trace(`set column ${this.column}`)
        } else if ((byte & 0xf8) === 0xb8) {
            this.page = byte & 7
            this.unsetAddress &= ~PAGE
            this.trace(`set page ${this.page}`)
        } else if ((byte & 0xc0) === 0xc0) {
            this.startLine = byte & 63
            this.trace(`set start line ${this.startLine}`)
        } else {
            this.unknownInstruction(byte)
        }
    }

    protected present(register: boolean): number {
        if (register) return this.answer(this.outputLatch, this.latchCertain)
        return (this.busy ? 0x80 : 0) | (this.displayOn ? 0 : 0x20) | (this.inReset ? 0x10 : 0)
    }

    protected release(register: boolean, recorded?: number): void {
        if (!register) {
            if (recorded !== undefined && recorded < 0x80) this.becomeReady()
            return
        }
        this.trace(() => `read ${hex(recorded ?? this.outputLatch)}`)
        this.answered(recorded)
        const at = this.advance()
        this.outputLatch = this.ram[at]
        this.latchCertain = this.isCertain(at)
        this.becomeBusy(BUSY_NS)
    }

    dotAt(x: number, y: number): boolean {
        return this.displayOn && this.bitAt(this.ram, x, y)
    }

    isKnown(x: number, y: number): boolean {
        return !this.displayOn || this.bitAt(this.known, x, y)
    }

    private bitAt(bytes: Uint8Array, x: number, y: number): boolean {
        const line = (y + this.startLine) & 63
        return ((bytes[(line >> 3) * 64 + x] >> (line & 7)) & 1) === 1
    }

    /** Returns the current address. The column then moves on and wraps; the page never does. */
    private advance(): number {
        const address = this.page * 64 + this.column
        this.column = (this.column + 1) & 63
        return address
    }
}
