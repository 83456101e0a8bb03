import { Image } from "@devicescript/graphics"
import { ControllerProfile } from "../../bus/bus"
import { RowLayout } from "../../bus/frame"
import { checkBytes, checkChoice, checkInteger } from "../../options/checks"
import { BLIND, BLOCK, REGISTER_HIGH, REGISTER_LOW, RUN, SLOW_WAIT, STREAM } from "../../bus/steps"
import { bufferFor } from "../../controller/controller"
import { RowBlock, RowController } from "../../controller/row-controller"

const COMMAND = REGISTER_HIGH
const DATA = REGISTER_LOW

// Commands below 0x80 can be held up until the chip has finished a scan line, so a `SLOW_WAIT`
// follows each of them.
const SET_CURSOR = COMMAND | 0x21
const SET_GLYPH_BLOCK = COMMAND | 0x22
const SET_ADDRESS = COMMAND | 0x24
const SET_TEXT_HOME = COMMAND | 0x40
const SET_TEXT_AREA = COMMAND | 0x41
const SET_GRAPHIC_HOME = COMMAND | 0x42
const SET_GRAPHIC_AREA = COMMAND | 0x43
const SET_MODE = COMMAND | 0x80
const SET_DISPLAY = COMMAND | 0x90
const SET_CURSOR_HEIGHT = COMMAND | 0xa0
const AUTO_WRITE = COMMAND | 0xb0
const AUTO_READ = COMMAND | 0xb1
const AUTO_RESET = COMMAND | 0xb2
const WRITE_BYTE = COMMAND | 0xc0
const READ_BYTE = COMMAND | 0xc1
const SCREEN_PEEK = COMMAND | 0xe0
const SCREEN_COPY = COMMAND | 0xe8
const CLEAR_BIT = COMMAND | 0xf0
const SET_BIT = COMMAND | 0xf8

const STREAM_DATA = DATA | STREAM
const END_STREAM = AUTO_RESET | STREAM

const AUTO_READ_READY = 0x04
const OUTSIDE_GRAPHIC_AREA = 0x40
const LAYER_BITS = 0x0c
const CURSOR_BITS = 0x03
const LAST_ADDRESS = 0xffff

export function t6963cProfile(): ControllerProfile {
    // The datasheet gives no wait that can replace a status read. These are for write-only use.
    return {
        name: "T6963C",
        powerOnMs: 50, // no datasheet figure; covers a slow RC network on /RESET
        strobeUs: 0.25, // a read takes 150 ns, C/D is set up for 100 and data held for 40
        busyUs: 10, // 32 clocks at 3.9 MHz are 8.2 µs
        slowBusyUs: 150, // one scan line
        alwaysPoll: true,
        statusRegister: COMMAND,
        readyBits: [0, 1],
        readyLevel: 1,
        streamBit: 3,
        harmlessByte: AUTO_RESET & 0xff,
    }
}

/** How a T6963C combines text with graphics. */
export type T6963CMode = "or" | "xor" | "and" | "attributes"

/** The flags of a T6963C's status byte. */
export interface T6963CStatus {
    commandReady: boolean
    dataReady: boolean
    autoReadReady: boolean
    autoWriteReady: boolean
    operating: boolean
    /** The last peek or copy was outside the graphic area. */
    addressError: boolean
    /** The phase of the blink in which things are shown. */
    blinkShown: boolean
}

/**
 * The T6963C and its clones. A graphic byte is a row of 8 or 6 dots, highest bit on the left.
 * @devsWhenUsed
 */
export class T6963C extends RowController {
    private displayMode = 0

    /** Starts the chip from any state, and leaves both layers and the cursor off. */
    async reset(): Promise<void> {
        const self = this
        const bus = this.bus
        await this.exclusively(async () => {
            await bus.open()
            // A restart can leave auto mode on, where the usual ready bits mean nothing.
            if (bus.canRead) await bus.read(COMMAND)
            await bus.send([AUTO_RESET | BLIND])
            await self.changeDisplayMode(0, 0)
        })
    }

    /** Instructions 90 to 9F: which layers show. */
    async setLayers(text: boolean, graphic: boolean): Promise<void> {
        const layers = (graphic ? 8 : 0) | (text ? 4 : 0)
        await this.changeDisplayMode(CURSOR_BITS, layers)
    }

    /** Instructions 90 to 9F: the cursor and blink bits. */
    async setCursor(shown: boolean, blink: boolean): Promise<void> {
        const cursor = (shown ? 2 : 0) | (blink ? 1 : 0)
        await this.changeDisplayMode(LAYER_BITS, cursor)
    }

    /**
     * Instructions 80 to 8C. How text combines with graphics, and whether codes below 0x80 also
     * come from glyph RAM.
     */
    async setMode(mode: T6963CMode, allGlyphsFromRam = false): Promise<void> {
        const index = checkChoice("mode", mode, ["or", "xor", "and", "attributes"])
        await this.execute([SET_MODE | hex`00 01 03 04`[index] | (allGlyphsFromRam ? 8 : 0)])
    }

    /** Instruction 21. */
    async setCursorPosition(column: number, row: number): Promise<void> {
        checkInteger("column", column, 0, 0x4f)
        checkInteger("row", row, 0, 0x1f)
        await this.setRegister(SET_CURSOR, column | (row << 8))
    }

    /** Instructions A0 to A7: from 1 to 8 rows of dots. */
    async setCursorHeight(rows: number): Promise<void> {
        checkInteger("rows", rows, 1, 8)
        await this.execute([SET_CURSOR_HEIGHT | (rows - 1)])
    }

    /** Instruction 22. Puts glyph RAM at `block * 2048`. Code n is at `n * 8` within it. */
    async setGlyphBlock(block: number): Promise<void> {
        checkInteger("block", block, 0, 31)
        await this.setRegister(SET_GLYPH_BLOCK, block)
    }

    /** Instruction 40: the address of the top left cell. */
    async setTextHome(address: number): Promise<void> {
        await this.setRegister(SET_TEXT_HOME, address)
    }

    /** Instruction 42: the address of the top left dots. */
    async setGraphicHome(address: number): Promise<void> {
        await this.setRegister(SET_GRAPHIC_HOME, address)
    }

    /** Instruction 41. */
    async setTextArea(bytesPerRow: number): Promise<void> {
        checkInteger("bytesPerRow", bytesPerRow, 0, 0xff)
        await this.setRegister(SET_TEXT_AREA, bytesPerRow)
    }

    /** Instruction 43. */
    async setGraphicArea(bytesPerRow: number): Promise<void> {
        checkInteger("bytesPerRow", bytesPerRow, 0, 0xff)
        await this.setRegister(SET_GRAPHIC_AREA, bytesPerRow)
    }

    /** Instruction 24. Sets the address pointer, for `writeByte` and `readByte`. */
    async setAddress(address: number): Promise<void> {
        await this.executeAt(address, [])
    }

    /**
     * Instructions C0, C2 and C4. Writes at the address pointer, then adds `step` (1, -1 or 0) to
     * it.
     */
    async writeByte(value: number, step = 1): Promise<void> {
        checkInteger("value", value, 0, 0xff)
        await this.execute([DATA | value, WRITE_BYTE | pointerStep(step)])
    }

    /**
     * Instructions C1, C3 and C5. Reads at the address pointer, then adds `step` (1, -1 or 0) to
     * it.
     */
    async readByte(step = 1): Promise<number> {
        const bytes = await this.readAfter([READ_BYTE | pointerStep(step)], DATA, 0, 1)
        return bytes[0]
    }

    /** Instructions B0 and B2: an auto write. */
    async writeRam(address: number, bytes: Buffer): Promise<void> {
        const steps = [AUTO_WRITE, STREAM_DATA | BLOCK, 0, checkBytes(bytes), END_STREAM]
        await this.executeAt(address, steps, bytes)
    }

    /** An auto write of one value, `count` times. */
    async fillRam(address: number, count: number, value: number): Promise<void> {
        checkInteger("count", count, 0, LAST_ADDRESS + 1)
        const run = STREAM_DATA | RUN | (value & 0xff)
        await this.executeAt(address, [AUTO_WRITE, run, count, END_STREAM])
    }

    /** Instructions B1 and B2: an auto read. */
    async readRam(address: number, count: number): Promise<Buffer> {
        const bytes = bufferFor(count)
        await this.query(withWord(SET_ADDRESS, address, [AUTO_READ]), async bus => {
            for (let i = 0; i < count; i++) {
                await bus.waitReady(AUTO_READ_READY)
                bytes[i] = await bus.read(DATA)
            }
            await bus.waitReady(AUTO_READ_READY)
            await bus.send([AUTO_RESET | BLIND])
        })
        return bytes
    }

    /** Instructions F0 to FF: clears or sets one bit. */
    async writeBit(address: number, bit: number, on: boolean): Promise<void> {
        checkInteger("bit", bit, 0, 7)
        await this.executeAt(address, [(on ? SET_BIT : CLEAR_BIT) | bit])
    }

    /**
     * Instruction E0. The byte on the screen, text and graphics combined, at an address in the
     * graphic area.
     */
    async peek(address: number): Promise<number> {
        return await this.screenCommand(SCREEN_PEEK, address)
    }

    /**
     * Instruction E8. Copies one dot row of the screen, from `address` on, into the graphic area. It
     * needs `rd`.
     */
    async copyLine(address: number): Promise<void> {
        await this.screenCommand(SCREEN_COPY, address)
    }

    /** Reads the status byte. */
    async readStatus(): Promise<T6963CStatus> {
        const status = await this.readRegister([], COMMAND)
        return {
            commandReady: !!(status & 0x01),
            dataReady: !!(status & 0x02),
            autoReadReady: !!(status & AUTO_READ_READY),
            autoWriteReady: !!(status & 0x08),
            operating: !!(status & 0x20),
            addressError: !!(status & OUTSIDE_GRAPHIC_AREA),
            blinkShown: !!(status & 0x80),
        }
    }

    /** @internal */
    async writeRows(address: number, stride: number, block: RowBlock): Promise<void> {
        const steps = this.steps
        const add = steps.push
        const { bytes, bytesPerRow, fill } = block
        let rows = block.rows
        const count = block.to - block.from
        let from = block.from
        let pointer = this.address
        steps.insert(0, -steps.length)
        for (address += from; rows > 0; rows >>= 1) {
            if (rows & 1) {
                if (address !== pointer)
                    add(DATA | (address & 0xff), DATA | (address >> 8), SET_ADDRESS, SLOW_WAIT)
                if (count === 1) add(DATA | (fill < 0 ? bytes[from] : fill), WRITE_BYTE)
                else if (fill >= 0) add(AUTO_WRITE, STREAM_DATA | RUN | fill, count, END_STREAM)
                else if (count === 2)
                    add(
                        AUTO_WRITE,
                        STREAM_DATA | bytes[from],
                        STREAM_DATA | bytes[from + 1],
                        END_STREAM,
                    )
                else add(AUTO_WRITE, STREAM_DATA | BLOCK, from, from + count, END_STREAM)
                pointer = address + count
            }
            address += stride
            from += bytesPerRow
        }
        await this.bus.send(steps, bytes)
        this.address = pointer
    }

    private async screenCommand(command: number, address: number): Promise<number> {
        let byte = -1
        await this.query(withWord(SET_ADDRESS, address, [command]), async bus => {
            if ((await bus.waitReady()) & OUTSIDE_GRAPHIC_AREA) return
            byte = command === SCREEN_PEEK ? await bus.read(DATA) : 0
        })
        if (byte < 0) throw new RangeError(`address ${address} is outside the graphic area`)
        return byte
    }

    /** The kept bits are read with the bus held, as another fiber may be changing them. */
    private async changeDisplayMode(keep: number, set: number): Promise<void> {
        const self = this
        await this.exclusively(async () => {
            self.displayMode = (self.displayMode & keep) | set
            await self.bus.send([SET_DISPLAY | self.displayMode])
        })
    }

    private async setRegister(command: number, value: number): Promise<void> {
        await this.execute(withWord(command, value, []))
    }

    private async executeAt(address: number, steps: number[], payload?: Buffer): Promise<void> {
        await this.execute(withWord(SET_ADDRESS, address, steps), payload)
    }
}

/** A frame with `stride` bytes to a row. The font pin also sets how many dots a byte holds. */
export function layoutOf(shown: Image, stride: number, cellWidth: number): RowLayout {
    const steps = withWord(SET_ADDRESS, 0, [AUTO_WRITE, STREAM_DATA | BLOCK, 0, 0, END_STREAM])
    return { shown, home: 0, stride, cellWidth, highBitLeft: true, steps, lowStep: 0, highStep: 1 }
}

/** Operands go before their command, low byte first. */
function withWord(command: number, word: number, steps: number[]): number[] {
    checkInteger("address", word, 0, LAST_ADDRESS)
    return [DATA | (word & 0xff), DATA | (word >> 8), command, SLOW_WAIT, ...steps]
}

function pointerStep(step: number): number {
    return checkChoice("step", step, [1, -1, 0]) << 1
}
