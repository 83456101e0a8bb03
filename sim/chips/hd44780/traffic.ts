import { BIT } from "../../bus/signals.js"
import {
    DISPLAY_ON,
    NO_INSTRUCTION,
    TrafficReader,
    type TrafficRules,
    undone,
    type Write,
} from "../traffic-reader.js"

export const hd44780Traffic: TrafficRules = {
    statusRegister: false,
    flagLines: BIT.D7,
    busyLines: high => high & BIT.D7,
    reader: setting => new HD44780Reader(setting),
}

/** A third of the time that a clear takes: no clone is that quick. */
const LEAST_CLEAR_NS = 500_000
const NONE = -1
/** In `half`: the first nibble came with RS high. */
const DATA_HALF = 0x100
/** In `half`: the first nibble came before the capture. */
const LOST_HALF = 0x200

class HD44780Reader extends TrafficReader {
    private highCodes = 0
    protected state = {
        eightBits: !(this.setting.running && this.setting.fourLines),
        half: NONE,
        functionSet: this.setting.running,
        twoLines: true,
        on: this.setting.running,
        cleared: this.setting.running,
        entryMode: this.setting.running,
        inGlyphs: false,
        hasGlyphs: this.setting.running,
        leftwards: false,
        atHome: false,
        /** The last write was a clear or a home. */
        slow: false,
        /** The last write was a glyph's address. */
        glyphDue: false,
        /** The function set has opened the second instruction table of an ST7036 or its kin. */
        extended: false,
    }

    missing(): string[] {
        const { functionSet, on } = this.state
        return undone({ "function set": functionSet || !this.setting.fourLines, [DISPLAY_ON]: on })
    }

    override omitted(): string[] {
        const { functionSet, twoLines, cleared, entryMode, glyphDue } = this.state
        return undone({
            "function set": functionSet || this.setting.fourLines,
            "two-line mode": twoLines || this.setting.size?.height === 1,
            clear: cleared,
            "entry mode": entryMode,
            "data for the glyph address": !glyphDue,
        })
    }

    override phases(): TrafficReader[] {
        const phases = [NONE, LOST_HALF].map(half => {
            const reader = this.copy()
            reader.state.half = half
            reader.state.eightBits = false
            return reader
        })
        return this.setting.fourLines ? phases : [this, ...phases]
    }

    protected write(register: boolean, byte: number, { pauseNs, afterRead }: Write): void {
        const { state } = this
        if (afterRead) state.glyphDue = false
        if (state.slow && pauseNs < LEAST_CLEAR_NS) this.doubt("no wait after a clear")
        state.slow = false
        if (state.eightBits && this.setting.fourLines) return this.wake(register, byte)
        if (!state.eightBits) {
            const first = state.half
            state.half = first === NONE ? (byte & 0xf0) | (register ? DATA_HALF : 0) : NONE
            if (first === NONE || first === LOST_HALF) return
            if (register !== first >= DATA_HALF) this.error("RS changing in the middle of a byte")
            byte = (first & 0xf0) | (byte >> 4)
        }
        if (register) this.data(byte)
        else this.execute(byte)
    }

    /** In eight-bit mode on four lines, only a function set can be meant. */
    private wake(register: boolean, byte: number): void {
        const { state } = this
        if (!register && (byte & 0xe0) === 0x20) {
            state.eightBits = !!(byte & 0x10)
            state.functionSet ||= !state.eightBits
            return this.instruction()
        }
        // Some drivers first send zeros, which bring a character OLED into step.
        if (!register && byte < 0x10 && this.instructions === 0) this.quirks++
        else this.error("writes in eight-bit mode with only D4 to D7 connected")
        if (register) this.draw(byte & 0xf0)
    }

    private data(byte: number): void {
        const { state } = this
        state.glyphDue = false
        if (!state.functionSet && !state.on) this.error("text before any start-up")
        if (state.inGlyphs) {
            state.hasGlyphs = true
            if (byte > 0x1f) this.doubt("glyph rows wider than five dots")
            return
        }
        this.draw(byte)
        const blank = (byte >= 0x10 && byte < 0x20) || (byte >= 0x80 && byte < 0xa0)
        if (blank) this.doubt("codes that have no character in the usual ROM")
        if (byte < 0x08 && !state.hasGlyphs) this.doubt("glyphs that were never defined")
        else if (byte < 0x10 && !state.hasGlyphs) this.doubt("control codes in the text")
        if (byte >= 0xa0 && ++this.highCodes > this.drawn / 4 + 1)
            this.doubt("text that is not ASCII")
        if (state.atHome && state.leftwards) this.doubt("text that runs off the left edge")
        state.atHome = false
        this.quirks += RARITIES[byte]
    }

    private execute(code: number): void {
        const { state } = this
        const isExtension = (code >= 0x10 && code < 0x20) || (code >= 0x40 && code < 0x80)
        if (state.extended && !state.on && isExtension) {
            this.quirks++
            return
        }
        if (state.glyphDue) this.error("a glyph address that no data follows")
        state.glyphDue = (code & 0xc0) === 0x40
        if (code === 0) return this.error(NO_INSTRUCTION)
        this.instruction()
        if (code >= 0x40) {
            state.inGlyphs = code < 0x80
            state.atHome = code === 0x80
            if (code >= 0x80 && state.twoLines && (code & 0x3f) > 40)
                this.doubt("an address past the end of a line")
        } else if (code >= 0x20) {
            this.setFunction(code)
        } else if (code >= 0x10) {
            if (code & 3) this.doubt("a shift with its unused bits set")
            if (!state.on) this.doubt("a shift before the display is on")
        } else if (code >= 0x08) {
            state.on ||= code >= 0x0c
            if (code < 0x0c && code & 3 && !state.on) this.doubt("a cursor on a dark display")
            if (code & 3) this.quirks += 0.5
        } else if (code >= 0x04) {
            if (!state.entryMode && !(code & 2)) this.doubt("text that runs leftwards")
            if (!state.entryMode && code & 1) this.doubt("a display that shifts at each write")
            state.entryMode = true
            state.leftwards = !(code & 2)
        } else {
            state.cleared ||= code === 1
            state.slow = state.atHome = true
            state.inGlyphs = false
        }
    }

    private setFunction(code: number): void {
        const { state } = this
        // 33 and 32 are the nibbles of a second start-up, taken in pairs.
        const waking = code === 0x33 || code === 0x32
        state.eightBits = !!(code & 0x10)
        if (waking) return
        if (state.eightBits && this.setting.fourLines) this.error("a return to eight-bit mode")
        else if (code & 3 && state.on) this.error("a function set with its unused bits set")
        else if (code & 3) this.quirks++
        if (code & 4) this.quirks++
        state.functionSet = true
        state.twoLines = !!(code & 8)
        state.extended = (code & 3) === 1
    }
}

const RARITIES = Array.from({ length: 256 }, (_, code) => rarity(code))

/** How seldom a code is seen on a display. */
function rarity(code: number): number {
    if (code < 0x08 || code > 0x7d) return 0.3
    if (code < 0x20) return 0.5
    return /[\w .,:]/.test(String.fromCharCode(code)) ? 0 : 0.1
}
