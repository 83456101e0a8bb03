import { Chip, type ChipContext, hex, onOff } from "../chip.js"
import { T6963CScreen } from "./screen.js"

// 32 and 16 clocks at 3.9 MHz.
const COMMAND_NS = 8_200
const DATA_NS = 4_100

const WORD_REGISTERS = {
    0x40: ["textHome", 0xffff, "text home"],
    0x41: ["textArea", 0xff, "text area"],
    0x42: ["graphicHome", 0xffff, "graphic home"],
    0x43: ["graphicArea", 0xff, "graphic area"],
    0x22: ["glyphBlock", 0x1f, "offset register"],
} as const

export class T6963C extends Chip {
    /** It repeats through the 64 KiB that the chip addresses. */
    readonly ram = new Uint8Array(8192)
    readonly screen = new T6963CScreen(this)
    private pointer = 0
    private auto?: "write" | "read"
    private operands: number[] = []
    private output = 0
    private outputCertain = false
    /** The capture began late and has had no command yet, so it may be in the middle of one. */
    private adrift = false
    private addressError = false
    private statusChecked = false

    constructor(
        context: ChipContext,
        private readonly lines: number,
    ) {
        super(context)
    }

    get displayOn(): boolean {
        return (this.screen.display & 0x0c) !== 0
    }

    powerOn(): void {
        this.scrambleRam()
        const noise = new Uint8Array(12)
        this.context.scramble(noise)
        Object.assign(this.screen, {
            textHome: noise[0] << 5,
            textArea: noise[1],
            graphicHome: noise[2] << 5,
            graphicArea: noise[3],
            glyphBlock: noise[4] & 0x1f,
            cursorX: noise[5] & 0x1f,
            cursorY: noise[6] & 0x0f,
            cursorHeight: (noise[7] & 7) + 1,
            mode: [0, 1, 3, 4][noise[8] & 3] | (noise[8] & 8),
        })
        this.pointer = noise[9] | (noise[10] << 8)
        this.unsetAddress = 1
        this.reset()
    }

    resume(graphicArea: number): void {
        this.forget(1)
        const text = { textHome: 0, textArea: graphicArea, glyphBlock: 0 }
        Object.assign(this.screen, { ...text, graphicHome: 0, graphicArea, mode: 0, display: 8 })
        this.adrift = this.statusChecked = true
    }

    protected override reset(): void {
        this.screen.display = 0
        this.auto = undefined
        this.operands = []
    }

    protected latch(register: boolean, byte: number): void {
        this.expectStatusCheck()
        if (!this.accepts("write")) return
        this.becomeBusy(register ? COMMAND_NS : DATA_NS)
        if (this.auto && (register ? byte !== 0xb2 : this.auto === "read")) {
            this.violate(
                "sequence",
                `a write that auto ${this.auto} mode does not take; it needs B2 first`,
            )
        } else if (register) {
            this.execute(byte)
            this.operands = []
            this.adrift = false
        } else if (this.auto) {
            this.store(byte, 1)
        } else {
            if (this.adrift && this.operands.length === 2) this.store(this.operands[0], 1)
            this.operands = [...this.operands.slice(-1), byte]
        }
    }

    protected present(register: boolean): number {
        if (!register) {
            this.expectStatusCheck()
            const at = this.pointer % this.ram.length
            return this.auto === "read"
                ? this.answer(this.ram[at], this.isCertain(at))
                : this.answer(this.output, this.outputCertain)
        }
        const ready = this.busy || this.inReset ? 0 : this.readyBits()
        if (ready) this.statusChecked = true
        const operating = this.inReset ? 0 : 0x20
        return (
            ready |
            operating |
            (this.addressError ? 0x40 : 0) |
            (this.screen.blinkShown(this.nowNs) ? 0x80 : 0)
        )
    }

    protected release(register: boolean, recorded?: number): void {
        if (register) {
            const flags = this.adrift ? [0x03, 0x04, 0x08] : [this.readyBits()]
            if (recorded === undefined || !flags.some(bits => (recorded & bits) === bits)) return
            this.statusChecked = true
            this.becomeReady()
            return
        }
        this.answered(recorded)
        if (this.auto === "read") this.fetch(1)
        this.becomeBusy(DATA_NS)
    }

    /** In auto mode STA0 and STA1 are invalid, and read as 0 here. */
    private readyBits(): number {
        return this.auto === "write" ? 0x08 : this.auto === "read" ? 0x04 : 0x03
    }

    private expectStatusCheck(): void {
        if (!this.statusChecked)
            this.warn(
                "no-status-check",
                "a byte without a status check, which the datasheet asks for before each one",
            )
        this.statusChecked = false
    }

    private execute(code: number): void {
        const { screen } = this
        const low = code & 0x0f
        if (code === 0x21 || code === 0x24 || code in WORD_REGISTERS) {
            if (this.hasOperands(2)) this.setRegister(code, this.operands[0], this.operands[1])
        } else if ((code & 0xf0) === 0x80 && [0, 1, 3, 4].includes(low & 7)) {
            screen.mode = low
            const combine = ["OR", "XOR", "", "AND", "text attribute"][low & 7]
            this.trace(`mode: ${combine}, glyphs from ${low & 8 ? "RAM" : "ROM"}`)
        } else if ((code & 0xf0) === 0x90) {
            screen.display = low
            this.trace(
                `display: graphic ${onOff(low & 8)}, text ${onOff(low & 4)}, cursor ${onOff(low & 2)}, blink ${onOff(low & 1)}`,
            )
        } else if ((code & 0xf8) === 0xa0) {
            screen.cursorHeight = low + 1
            this.trace(`set cursor height ${low + 1}`)
        } else if (code >= 0xb0 && code <= 0xb2) {
            this.auto = (["write", "read", undefined] as const)[low]
            this.trace(`auto ${this.auto ?? "reset"}`)
        } else if (code >= 0xc0 && code <= 0xc5) {
            const step = [1, -1, 0][low >> 1]
            if (low & 1) this.fetch(step)
            else if (this.hasOperands(1)) this.store(this.operands[this.operands.length - 1], step)
        } else if (code === 0xe0 || code === 0xe8) {
            this.readScreen(code === 0xe8)
        } else if (code >= 0xf0) {
            this.trace(
                `${low & 8 ? "set" : "reset"} bit ${low & 7} of ${this.place(hex(this.pointer, 4))}`,
            )
            this.put(this.pointer % this.ram.length, low & 8 ? 0xff : 0, 1 << (low & 7))
        } else {
            this.unknownInstruction(code)
        }
    }

    private hasOperands(count: number): boolean {
        if (this.operands.length >= count) return true
        if (!this.adrift) this.violate("sequence", "a command came before its operands")
        return false
    }

    private setRegister(code: number, first: number, second: number): void {
        const word = first | (second << 8)
        if (code === 0x21) {
            this.screen.cursorX = first & 0x7f
            this.screen.cursorY = second & 0x1f
            this.trace(`set cursor ${first & 0x7f}, ${second & 0x1f}`)
        } else if (code === 0x24) {
            this.pointer = word
            this.unsetAddress = 0
            this.trace(`set address ${hex(word, 4)}`)
        } else {
            const [field, mask, name] = WORD_REGISTERS[code as keyof typeof WORD_REGISTERS]
            this.screen[field] = word & mask
            this.trace(`set ${name} ${hex(word & mask, 4)}`)
        }
    }

    private store(byte: number, step: number): void {
        this.trace(() => `write ${hex(byte)} to ${this.place(hex(this.pointer, 4))}`)
        this.put(this.pointer % this.ram.length, byte)
        this.pointer = (this.pointer + step) & 0xffff
    }

    private fetch(step: number): void {
        this.output = this.ram[this.pointer % this.ram.length]
        this.outputCertain = this.isCertain(this.pointer % this.ram.length)
        this.trace(() => `read ${hex(this.output)} from ${this.place(hex(this.pointer, 4))}`)
        this.pointer = (this.pointer + step) & 0xffff
    }

    /** Screen peek, or screen copy of the rest of the dot row. */
    private readScreen(copy: boolean): void {
        const { screen } = this
        this.trace(`screen ${copy ? "copy" : "peek"} at ${hex(this.pointer, 4)}`)
        const offset = this.pointer - screen.graphicHome
        this.addressError = offset < 0 || offset >= screen.graphicArea * this.lines
        if (this.addressError) return
        if (screen.graphicArea !== screen.columns)
            this.warn(
                "register-mismatch",
                `peek and copy want the graphic area set to the ${screen.columns} scanned columns`,
            )

        const y = Math.floor(offset / screen.graphicArea)
        const first = offset % screen.graphicArea
        if (!copy) {
            this.output = screen.byteAt(first, y, this.nowNs)
            this.outputCertain = screen.knownBits(first, y) === 0xff
        } else if (screen.attributes) {
            this.violate("sequence", "screen copy does not work in attribute mode")
        } else {
            for (let column = first; column < screen.graphicArea; column++)
                this.store(screen.byteAt(column, y, this.nowNs), 1)
        }
    }
}
