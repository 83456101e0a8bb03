import { BIT } from "../../bus/signals.js"
import {
    CHECK_SIZE,
    DISPLAY_ON,
    type Misfit,
    NO_INSTRUCTION,
    TrafficReader,
    type TrafficRules,
    undone,
} from "../traffic-reader.js"

export const lc7981Traffic: TrafficRules = {
    statusRegister: true,
    flagLines: BIT.D7,
    busyLines: high => high & BIT.D7,
    reader: setting => new LC7981Reader(setting),
}

const NONE = -1
const WRITE = 0x0c
const READ = 0x0d
/** Rows are an even number of bytes long, so they miss the screen's width by up to two. */
const SLACK_DOTS = 16

class LC7981Reader extends TrafficReader {
    /** Whether the registers have ever suited the screen. A program may change them later. */
    private fitted = false
    protected state = {
        code: this.setting.running ? WRITE : NONE,
        operandDue: false,
        on: this.setting.running,
        pitch: 0,
        bytesPerRow: 0,
        duty: 0,
        addressLow: 0,
    }

    missing(): string[] {
        const { on, pitch, bytesPerRow, duty } = this.state
        if (this.setting.running) return []
        return undone({
            "character pitch": pitch > 0,
            "bytes per row": bytesPerRow > 0,
            duty: duty > 0,
            [DISPLAY_ON]: on,
        })
    }

    override misfit(): Misfit | undefined {
        const { pitch, bytesPerRow, duty } = this.state
        const { size } = this.setting
        if (!size || this.fitted || this.missing().length > 0 || !duty) return undefined
        const evidence =
            `the driver sets up ${pitch * bytesPerRow}x${duty} dots, ` +
            `but the screen has ${size.width}x${size.height}`
        return { lines: 0, evidence, cure: CHECK_SIZE }
    }

    protected write(register: boolean, byte: number): void {
        const { state } = this
        if (!register) return this.operand(byte)
        if (state.operandDue) this.error("an instruction without its operand")
        const known = byte <= 0x04 || (byte >= 0x08 && byte <= 0x0f)
        state.code = known ? byte : WRITE
        state.operandDue = known && byte !== WRITE && byte !== READ
        if (known) this.instruction()
        else this.error(NO_INSTRUCTION)
    }

    private operand(byte: number): void {
        const { state } = this
        const { code, operandDue } = state
        state.operandDue = false
        if (code === WRITE) return this.draw(byte)
        if (code > READ) return this.draw(1)
        if (!operandDue) return this.error("data that no instruction asks for")
        if (code === 0x00) this.setMode(byte)
        else if (code <= 0x03) this.setGeometry(code, byte)
        else if (code === 0x0a) state.addressLow = byte
        else if (code === 0x0b) this.setAddress(byte)
        else if (code !== 0x04 && byte && !this.drawn) this.doubt("a start address that is not 0")
    }

    private setAddress(high: number): void {
        this.visit((high << 8) | this.state.addressLow)
        this.state.addressLow = 0
    }

    private setMode(mode: number): void {
        if (mode > 0x3f) this.error("a mode with its unused bits set")
        if (!(mode & 0x10)) this.doubt("slave mode")
        if ((mode & 0x30) === 0x20) this.error("a slave that is switched on")
        if (mode & 0x02 && mode & 0x0d) this.doubt("graphic mode with cursor or font bits")
        if (!(mode & 0x02)) this.quirks++
        this.state.on ||= (mode & 0x30) === 0x30
    }

    private setGeometry(code: number, byte: number): void {
        const { state } = this
        if (code === 0x01) state.pitch = (byte & 7) + 1
        else if (code === 0x02) state.bytesPerRow = byte + 1
        else state.duty = byte + 1
        if (code === 0x01 && state.pitch < 6) this.error("a pitch below 6 dots")
        if (code === 0x01 && byte & 8) this.doubt("a pitch with its unused bit set")
        if (code === 0x02 && state.bytesPerRow & 1) this.doubt("an odd number of bytes in a row")

        const { size } = this.setting
        if (!size || this.fitted || !state.pitch || !state.bytesPerRow || !state.duty) return
        const widthFits = Math.abs(state.pitch * state.bytesPerRow - size.width) < SLACK_DOTS
        // Too high a duty only costs contrast, and U8g2 sets one more than the datasheet asks.
        this.fitted = widthFits && state.duty >= size.height - 1
        if (!widthFits) this.doubt("rows that are not as wide as the screen")
        if (Math.abs(state.duty - size.height) > 1) this.doubt("a duty that is not the height")
    }
}
