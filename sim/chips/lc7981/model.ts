import { Chip, type ChipContext, hex, onOff, UNKNOWN_CHARACTER } from "../chip.js"
import { LC7981_ROM } from "../roms.js"

// The HD61830's times at 1 MHz.
const REGISTER_NS = 4_000
const DATA_NS = 6_000
const BIT_NS = 36_000
/** 32 frames at about 70 Hz. */
const BLINK_PHASE_NS = 457_000_000
/** The two bytes of the address. */
const [LOW, HIGH] = [1, 2]

export class LC7981 extends Chip {
    readonly ram: Uint8Array
    /** Nx: the dot rows that are scanned. */
    duty = 1
    private mode = 0
    private pitchX = 6
    private pitchY = 8
    private bytesPerRow = 2
    private cursorRow = 0
    private start = 0
    private address = 0
    /** Undefined if it was selected before the capture began. */
    private instruction?: number = 0
    private outputLatch = 0
    /** The next read is no dummy, and its byte has been written. */
    private latchCertain = false
    private awaitsHighAddress = false

    /** RAM repeats through the 64 KiB that the chip addresses. */
    constructor(context: ChipContext, ramBytes: number) {
        super(context)
        this.ram = new Uint8Array(ramBytes)
    }

    /** Switched on, and the master: a slave has no clock to scan by. */
    get displayOn(): boolean {
        return (this.mode & 0x30) === 0x30
    }

    get graphic(): boolean {
        return (this.mode & 0x02) !== 0
    }

    powerOn(): void {
        this.scrambleRam()
        const noise = new Uint8Array(8)
        this.context.scramble(noise)
        this.pitchY = (noise[0] & 15) + 1
        this.bytesPerRow = (noise[1] | 1) + 1
        this.duty = noise[2] + 1
        this.cursorRow = noise[3] & 15
        this.start = noise[4] | (noise[5] << 8)
        this.address = noise[6] | (noise[7] << 8)
        this.unsetAddress = LOW | HIGH
        this.reset()
    }

    resume(bytesPerRow: number, duty: number): void {
        this.forget(LOW | HIGH)
        this.mode = 0x32
        this.pitchX = 8
        this.bytesPerRow = bytesPerRow
        this.duty = duty
        this.start = 0
        this.instruction = undefined
    }

    protected override reset(): void {
        this.mode &= 0x0f
        this.pitchX = 6
    }

    protected latch(register: boolean, byte: number): void {
        if (!this.accepts("write")) return
        if (register) this.select(byte & 0x0f)
        else this.execute(byte)
    }

    protected present(register: boolean): number {
        // The other status bits are undefined, so they are not a convenient zero.
        if (register) return (this.busy || this.inReset ? 0x80 : 0) | 0x55
        return this.answer(this.outputLatch, this.latchCertain)
    }

    protected release(register: boolean, recorded?: number): void {
        if (register) {
            if (recorded !== undefined && recorded < 0x80) this.becomeReady()
            return
        }
        this.answered(recorded)
        if ((this.instruction ?? 0x0d) !== 0x0d)
            return this.violate("sequence", "a data read needs instruction 0D first")
        this.trace(() => `read ${hex(recorded ?? this.outputLatch)}`)
        const at = this.advance()
        this.outputLatch = this.ram[at]
        this.latchCertain = this.isCertain(at)
        this.becomeBusy(DATA_NS)
    }

    isKnown(x: number, y: number): boolean {
        const column = Math.floor(x / this.pitchX)
        if (!this.displayOn || column >= this.bytesPerRow) return true
        const row = Math.floor((y % this.duty) / (this.graphic ? 1 : this.pitchY))
        const bits = this.known[this.cellAddress(column, row) % this.ram.length]
        return this.graphic ? ((bits >> (x % this.pitchX)) & 1) === 1 : bits === 0xff
    }

    dotAt(x: number, y: number, timeNs: number): boolean {
        const column = Math.floor(x / this.pitchX)
        if (!this.displayOn || column >= this.bytesPerRow) return false
        // The row drivers pass their token on, so too small a duty repeats the picture.
        const line = y % this.duty
        const bit = x % this.pitchX
        if (this.graphic) return ((this.peek(this.cellAddress(column, line)) >> bit) & 1) === 1

        const address = this.cellAddress(column, Math.floor(line / this.pitchY))
        const row = line % this.pitchY
        if (address === this.address) {
            const style = (this.mode >> 2) & 3
            const dark = Math.floor(timeNs / BLINK_PHASE_NS) % 2 === 1
            if (style === 2 && dark) return false
            if (row === this.cursorRow && (style === 1 || (style === 3 && !dark))) return true
        }
        // No module here has an external character ROM, so that mode shows nothing.
        return !(this.mode & 1) && ((LC7981_ROM.row(this.peek(address), row) >> bit) & 1) === 1
    }

    /** The whole cells that fit the screen, in character mode. */
    text(width: number, height: number): string[] | undefined {
        if (!this.displayOn || this.graphic) return undefined
        const columns = Math.min(this.bytesPerRow, Math.floor(width / this.pitchX))
        return Array.from({ length: Math.floor(height / this.pitchY) }, (_, row) =>
            Array.from({ length: columns }, (_, column) =>
                this.resumed && !this.isKnown(column * this.pitchX, row * this.pitchY)
                    ? UNKNOWN_CHARACTER
                    : LC7981_ROM.character(this.peek(this.cellAddress(column, row))),
            ).join(""),
        )
    }

    private select(code: number): void {
        if (this.awaitsHighAddress && code !== 0x0b)
            this.warn(
                "half-address",
                "the address's low byte (0A) was set alone; the datasheet wants the high byte (0B) after it",
            )
        this.awaitsHighAddress = false
        this.instruction = code
    }

    private execute(operand: number): void {
        const code = this.instruction
        if (code === undefined) return this.put(0, operand)
        this.latchCertain = false
        this.awaitsHighAddress = code === 0x0a
        this.becomeBusy(code >= 0x0e ? BIT_NS : code >= 0x0c ? DATA_NS : REGISTER_NS)
        switch (code) {
            case 0x00:
                return this.setMode(operand)
            case 0x01:
                this.pitchX = (operand & 7) + 1
                this.pitchY = (operand >> 4) + 1
                if (this.pitchX < 6)
                    this.violate("sequence", "the horizontal pitch must be 6, 7 or 8")
                return this.trace(`set pitch ${this.pitchX}x${this.pitchY}`)
            case 0x02:
                this.bytesPerRow = operand + 1
                if (this.bytesPerRow & 1)
                    this.warn("register-mismatch", "the number of bytes in a row should be even")
                return this.trace(`set ${this.bytesPerRow} bytes per row`)
            case 0x03:
                this.duty = operand + 1
                return this.trace(`set duty 1/${this.duty}`)
            case 0x04:
                this.cursorRow = operand & 15
                return this.trace(`set cursor row ${this.cursorRow}`)
            case 0x08:
            case 0x09:
                this.start = withByte(this.start, code & 1, operand)
                return this.trace(`set start address ${hex(this.start, 4)}`)
            case 0x0a:
            case 0x0b: {
                // The address is a ripple counter: bit 7 falling clocks the high byte.
                const carry = code === 0x0a && this.address & ~operand & 0x80 ? 0x100 : 0
                this.address = (withByte(this.address, code & 1, operand) + carry) & 0xffff
                this.unsetAddress &= code & 1 ? ~HIGH : ~LOW
                return this.trace(`set address ${hex(this.address, 4)}`)
            }
            case 0x0c:
                this.trace(() => `write ${hex(operand)} to ${this.place(hex(this.address, 4))}`)
                return this.put(this.advance(), operand)
            case 0x0e:
            case 0x0f:
                this.trace(
                    `${code & 1 ? "set" : "clear"} bit ${operand & 7} of ${this.place(hex(this.address, 4))}`,
                )
                return this.put(this.advance(), code & 1 ? 0xff : 0, 1 << (operand & 7))
            default:
                return this.unknownInstruction(code)
        }
    }

    private setMode(mode: number): void {
        this.mode = mode
        const cursor = ["off", "steady", "blinking the character", "blinking"][(mode >> 2) & 3]
        const kind = this.graphic ? "graphic" : `character, cursor ${cursor}`
        this.trace(
            `mode: display ${onOff(mode & 0x20)}, ${mode & 0x10 ? "master" : "slave"}, ${kind}`,
        )
        if (this.graphic && mode & 0x0d)
            this.warn("register-mismatch", "graphic mode wants the cursor and font bits clear")
    }

    private cellAddress(column: number, row: number): number {
        return (this.start + row * this.bytesPerRow + column) & 0xffff
    }

    private peek(address: number): number {
        return this.ram[address % this.ram.length]
    }

    /** Returns where in `ram` the address points, and moves it on. */
    private advance(): number {
        const at = this.address % this.ram.length
        this.address = (this.address + 1) & 0xffff
        return at
    }
}

function withByte(word: number, high: number, byte: number): number {
    return high ? (word & 0xff) | (byte << 8) : (word & 0xff00) | byte
}
