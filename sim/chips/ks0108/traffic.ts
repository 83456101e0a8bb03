import { BIT } from "../../bus/signals.js"
import {
    DISPLAY_ON,
    NO_INSTRUCTION,
    TrafficReader,
    type TrafficRules,
    undone,
    type Write,
} from "../traffic-reader.js"

const BUSY_OR_RESET = BIT.D7 | BIT.D4

export const ks0108Traffic: TrafficRules = {
    statusRegister: false,
    flagLines: BUSY_OR_RESET,
    busyLines: high => high & BUSY_OR_RESET,
    reader: setting => new KS0108Reader(setting),
}

const UNADDRESSED = "data before its page and column"

class KS0108Reader extends TrafficReader {
    protected state = {
        on: this.setting.running,
        page: this.setting.running,
        column: this.setting.running,
        startLine: this.setting.running,
        /** How many of the last writes have set the column, up to 2. */
        columnsInARow: 0,
    }

    missing(): string[] {
        return undone({ [DISPLAY_ON]: this.state.on })
    }

    protected write(register: boolean, byte: number, { afterRead }: Write): void {
        const { state } = this
        if (afterRead) state.columnsInARow = 0
        const setsColumn = !register && (byte & 0xc0) === 0x40
        if (setsColumn && state.columnsInARow === 2) this.error("columns that no data follows")
        state.columnsInARow = setsColumn ? Math.min(state.columnsInARow + 1, 2) : 0
        if (register) {
            // The datasheet promises no address after a reset, but many chips begin at 0.
            const unaddressed = !state.page || !state.column
            if (unaddressed && state.on) this.doubt(UNADDRESSED)
            else if (unaddressed) this.error(UNADDRESSED)
            return this.draw(byte)
        }
        if ((byte & 0xfe) === 0x3e) {
            state.on ||= byte === 0x3f
            this.setsUp = true
        } else if (setsColumn) {
            if (!state.column && byte & 63) this.doubt("a first column that is not 0")
            state.column = true
        } else if ((byte & 0xf8) === 0xb8) {
            if (!state.page && byte & 7) this.doubt("a first page that is not 0")
            state.page = true
            this.visit(byte & 7)
        } else if (byte >= 0xc0) {
            if (!state.startLine && byte & 63) this.doubt("a first start line that is not 0")
            state.startLine = this.setsUp = true
        } else {
            return this.error(NO_INSTRUCTION)
        }
        this.instruction()
    }
}
