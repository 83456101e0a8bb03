import { BIT } from "../../bus/signals.js"
import {
    CHECK_SIZE,
    DISPLAY_ON,
    type Misfit,
    NO_INSTRUCTION,
    TrafficReader,
    type TrafficRules,
    undone,
    type Write,
} from "../traffic-reader.js"

export const t6963cTraffic: TrafficRules = {
    statusRegister: true,
    flagLines: BIT.D0 | BIT.D1,
    // STA2 and STA3 replace STA0 and STA1 in the auto modes.
    busyLines: (_high, low) => ((low & 0x0c) === 0x0c && low & 0x03 ? low & 0x0f : 0),
    reader: setting => new T6963CReader(setting),
}

const AUTO_RESET = 0xb2
const TEXT = 4
const GRAPHIC = 8

class T6963CReader extends TrafficReader {
    /** The dots of the longest row that has been set up. */
    private widest = { dots: 0, bytes: 0 }
    protected state = {
        auto: false,
        operands: 0,
        /** The last two operands, the later in the high byte. */
        word: 0,
        /** The layers that have been switched on, given a home, and given an area. */
        layers: this.setting.running ? GRAPHIC : 0,
        homes: this.setting.running ? TEXT | GRAPHIC : 0,
        areas: this.setting.running ? TEXT | GRAPHIC : 0,
        mode: this.setting.running,
    }

    missing(): string[] {
        const { layers, homes, areas } = this.state
        return undone({
            "home address": (homes & (layers || TEXT | GRAPHIC)) > 0,
            area: (areas & (layers || TEXT | GRAPHIC)) > 0,
            [DISPLAY_ON]: layers > 0,
        })
    }

    override omitted(): string[] {
        const { mode, homes, areas } = this.state
        return undone({ "mode set": mode, "area to go with a home address": !homes || areas > 0 })
    }

    override phases(): TrafficReader[] {
        return [{}, { auto: true }, { operands: 1 }, { operands: 2 }].map(phase => {
            const reader = this.copy()
            Object.assign(reader.state, phase)
            return reader
        })
    }

    override misfit(): Misfit | undefined {
        const { dots, bytes } = this.widest
        const { size } = this.setting
        if (!size || !bytes || this.fits(dots) || this.missing().length > 0) return undefined
        const evidence = `the driver's rows of ${bytes} bytes cover ${dots} of the screen's ${size.width} dots`
        if (!this.fits(bytes * 8)) return { lines: 0, evidence, cure: CHECK_SIZE }
        const cure = `FS is high, for 6 dots a byte, but the driver sends 8. Tie FS low, or else check --module.`
        return { lines: BIT.FS, evidence, cure }
    }

    protected write(register: boolean, byte: number, _: Write, levels: number): void {
        const { state } = this
        if (!register) return this.data(byte)
        if (state.auto && byte !== AUTO_RESET) this.error("a command in auto mode")
        const wanted = operandsOf(byte)
        if (wanted === undefined) this.error(NO_INSTRUCTION)
        else if (state.operands < wanted) this.error("a command without its operands")
        else this.execute(byte, wanted, levels & BIT.FS ? 6 : 8)
        state.auto = byte === 0xb0 || byte === 0xb1
        state.operands = state.word = 0
    }

    private data(byte: number): void {
        const { state } = this
        if (state.auto) return this.draw(byte)
        if (state.operands === 2) this.error("data that no command takes")
        else state.operands++
        state.word = (state.word >> 8) | (byte << 8)
    }

    private execute(code: number, wanted: number, fontWidth: number): void {
        const { state } = this
        const layer = code & 2 ? GRAPHIC : TEXT
        this.instruction()
        if (state.operands > wanted && this.instructions > 1) this.doubt("operands left over")
        if (code === 0x24) this.visit(state.word)
        else if (code === 0x40 || code === 0x42) state.homes |= layer
        else if (code === 0x41 || code === 0x43) this.setArea(layer, fontWidth)
        else if (code >> 4 === 8) state.mode = true
        else if (code >> 4 === 9) state.layers |= code & (TEXT | GRAPHIC)
        else if (wanted === 1) this.draw(state.word >> 8)
        else if (code >= 0xf8) this.draw(1)
    }

    private setArea(layer: number, fontWidth: number): void {
        const bytes = this.state.word & 0xff
        this.state.areas |= layer
        if (this.state.word > 0xff) this.doubt("an area with a high byte")
        if (bytes > this.widest.bytes) this.widest = { bytes, dots: bytes * fontWidth }
        if (!this.fits(this.widest.bytes * 8)) this.doubt("rows that are narrower than the screen")
    }

    /** A row may be longer than the screen, which then shows a part of it. */
    private fits(dots: number): boolean {
        return dots > (this.setting.size?.width ?? 0) - 8
    }
}

/** Undefined for a code that is no command. */
function operandsOf(code: number): number | undefined {
    if (code === 0x21 || code === 0x22 || code === 0x24 || code >> 2 === 0x10) return 2
    if (code >= 0xc0 && code <= 0xc5) return code & 1 ? 0 : 1
    if (code >> 4 === 8) return [0, 1, 3, 4].includes(code & 7) ? 0 : undefined
    const plain = (code >= 0x90 && code <= 0xa7) || (code >= 0xb0 && code <= AUTO_RESET)
    return plain || code === 0xe0 || code === 0xe8 || code >= 0xf0 ? 0 : undefined
}
