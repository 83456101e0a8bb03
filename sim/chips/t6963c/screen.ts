import { type Chip, UNKNOWN_CHARACTER } from "../chip.js"
import { customCharacter, T6963C_ROM } from "../roms.js"

/** The datasheet gives no period. */
const BLINK_PHASE_NS = 500_000_000

/** The T6963C's display side: its registers, and how it scans RAM into dots. */
export class T6963CScreen {
    // Set by pins.
    fontWidth = 8
    columns = 32

    textHome = 0
    textArea = 0
    graphicHome = 0
    graphicArea = 0
    glyphBlock = 0
    /** The low nibble of the mode command. */
    mode = 0
    /** The low nibble of the display mode command. */
    display = 0
    cursorX = 0
    cursorY = 0
    cursorHeight = 1

    constructor(private readonly memory: Pick<Chip, "ram" | "known" | "resumed">) {}

    get attributes(): boolean {
        return (this.mode & 7) === 4
    }

    blinkShown(timeNs: number): boolean {
        return Math.floor(timeNs / BLINK_PHASE_NS) % 2 === 0
    }

    dotAt(x: number, y: number, timeNs: number): boolean {
        const column = Math.floor(x / this.fontWidth)
        if (column >= this.columns) return false
        const bit = this.fontWidth - 1 - (x % this.fontWidth)
        const cursor =
            this.display & 2 &&
            column === this.cursorX &&
            y >> 3 === this.cursorY &&
            (y & 7) >= 8 - this.cursorHeight &&
            (!(this.display & 1) || this.blinkShown(timeNs))
        return !!cursor || ((this.byteAt(column, y, timeNs) >> bit) & 1) === 1
    }

    isKnown(x: number, y: number): boolean {
        const column = Math.floor(x / this.fontWidth)
        const bit = this.fontWidth - 1 - (x % this.fontWidth)
        return column >= this.columns || ((this.knownBits(column, y) >> bit) & 1) === 1
    }

    /** Those of `byteAt` that come from RAM which has been written. */
    knownBits(column: number, y: number): number {
        const { known } = this.memory
        const whole = (address: number): number => (this.read(address, known) === 0xff ? 0xff : 0)
        const code = this.codeAt(column, y >> 3)
        const glyph = this.inRom(code) ? 0xff : this.read(this.glyphAddress(code, y & 7), known)
        const text = this.display & 4 ? whole(this.cellAddress(column, y >> 3)) & glyph : 0xff
        if (!(this.display & 8) || (this.attributes && !(this.display & 4))) return text
        const at = this.graphicHome + (this.attributes ? y >> 3 : y) * this.graphicArea + column
        return text & (this.attributes ? whole(at) : this.read(at, known))
    }

    /** Text and graphics combined. */
    byteAt(column: number, y: number, timeNs: number): number {
        const textOn = this.display & 4
        const graphicOn = this.display & 8
        const text = textOn ? this.glyphRow(this.codeAt(column, y >> 3), y & 7) : 0
        if (this.attributes) {
            if (!textOn || !graphicOn) return text
            const attribute = this.read(this.graphicHome + (y >> 3) * this.graphicArea + column)
            const hidden = (attribute & 7) === 3 || (attribute & 8 && !this.blinkShown(timeNs))
            return (hidden ? 0 : text) ^ ((attribute & 7) === 5 ? 0xff : 0)
        }
        const graphic = graphicOn ? this.read(this.graphicHome + y * this.graphicArea + column) : 0
        if (!textOn || !graphicOn) return text | graphic
        const combine = this.mode & 7
        return combine === 1 ? text ^ graphic : combine === 3 ? text & graphic : text | graphic
    }

    /** The whole cells that fit the screen, if the text layer is on. */
    text(width: number, height: number): string[] | undefined {
        if (!(this.display & 4)) return undefined
        const columns = Math.min(this.columns, Math.floor(width / this.fontWidth))
        return Array.from({ length: height >> 3 }, (_, row) =>
            Array.from({ length: columns }, (_, column) => {
                const { known, resumed } = this.memory
                if (resumed && !this.read(this.cellAddress(column, row), known))
                    return UNKNOWN_CHARACTER
                const code = this.codeAt(column, row)
                return this.inRom(code) ? T6963C_ROM.character(code) : customCharacter(code)
            }).join(""),
        )
    }

    private codeAt(column: number, row: number): number {
        return this.read(this.cellAddress(column, row))
    }

    private cellAddress(column: number, row: number): number {
        return this.textHome + row * this.textArea + column
    }

    private glyphAddress(code: number, row: number): number {
        return (this.glyphBlock << 11) + (code << 3) + row
    }

    private inRom(code: number): boolean {
        return code < 0x80 && !(this.mode & 8)
    }

    private glyphRow(code: number, row: number): number {
        if (!this.inRom(code)) return this.read(this.glyphAddress(code, row))
        const bits = T6963C_ROM.row(code, row)
        let mirrored = 0
        for (let x = 0; x < 5; x++) mirrored |= ((bits >> x) & 1) << (4 - x)
        return mirrored
    }

    private read(address: number, bytes = this.memory.ram): number {
        return bytes[address % bytes.length]
    }
}
