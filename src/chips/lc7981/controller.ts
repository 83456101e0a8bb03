import { Image } from "@devicescript/graphics"
import { Bus, ControllerProfile } from "../../bus/bus"
import { RowLayout } from "../../bus/frame"
import { checkBytes, checkChoice, checkInteger } from "../../options/checks"
import { BLOCK, REGISTER_HIGH, REGISTER_LOW, RUN, SLOW_WAIT } from "../../bus/steps"
import { RowBlock, RowController } from "../../controller/row-controller"

// RS is the other way round from the HD44780's: high for an instruction.
const INSTRUCTION = REGISTER_HIGH
const DATA = REGISTER_LOW

const SET_MODE = INSTRUCTION | 0x00
const SET_PITCH = INSTRUCTION | 0x01
const SET_COLUMNS = INSTRUCTION | 0x02
const SET_DUTY = INSTRUCTION | 0x03
const SET_CURSOR_ROW = INSTRUCTION | 0x04
const SET_START_LOW = INSTRUCTION | 0x08
const SET_START_HIGH = INSTRUCTION | 0x09
const SET_ADDRESS_LOW = INSTRUCTION | 0x0a
const SET_ADDRESS_HIGH = INSTRUCTION | 0x0b
const WRITE = INSTRUCTION | 0x0c
const READ = INSTRUCTION | 0x0d
const CLEAR_BIT = INSTRUCTION | 0x0e
const SET_BIT = INSTRUCTION | 0x0f

const MODE_ON = 0x20
const MODE_MASTER = 0x10
const MODE_GRAPHIC = 0x02
const MODE_EXTERNAL_FONT = 0x01
const BUSY = 0x80
const LAST_ADDRESS = 0xffff

export function lc7981Profile(): ControllerProfile {
    // The module's clock is not published, so these are twice the HD61830's times at 1 MHz.
    return {
        name: "LC7981",
        powerOnMs: 50, // no datasheet figure; covers a slow RC network on /RESET
        strobeUs: 0.5, // half the E cycle of 1000 ns
        busyUs: 12,
        slowBusyUs: 72,
        alwaysPoll: false,
        statusRegister: INSTRUCTION,
        readyBits: [7, 7],
        readyLevel: 0,
    }
}

/** The cursors of an LC7981's character mode. */
export type LC7981Cursor = "off" | "steady" | "blinking-character" | "blinking"

/**
 * The LC7981 and HD61830. In graphic mode a byte is a row of dots with bit 0 on the left.
 * @devsWhenUsed
 */
export class LC7981 extends RowController {
    private mode = MODE_GRAPHIC

    constructor(
        bus: Bus,
        private readonly duty: number,
    ) {
        super(bus)
    }

    /** Starts the chip from any state, and leaves the display off. */
    async reset(): Promise<void> {
        const self = this
        await this.exclusively(async () => {
            await self.bus.open()
            if (self.bus.canRead) await self.bus.waitReady()
            await self.changeMode(0, MODE_GRAPHIC)
            await self.setDuty(self.duty)
        })
    }

    /** Instruction 00: the display bit. */
    async setDisplayOn(on: boolean): Promise<void> {
        await this.changeMode(~MODE_ON, on ? MODE_ON : 0)
    }

    /** Instruction 00: shows RAM as dots. */
    async setGraphicMode(): Promise<void> {
        await this.changeMode(MODE_ON, MODE_GRAPHIC)
    }

    /** Instruction 00: shows RAM as text. The cursor is shown at the read and write address. */
    async setCharacterMode(cursor: LC7981Cursor = "off", externalFont = false): Promise<void> {
        const styles = ["off", "steady", "blinking-character", "blinking"]
        const style = checkChoice("cursor", cursor, styles)
        await this.changeMode(MODE_ON, (style << 2) | (externalFont ? MODE_EXTERNAL_FONT : 0))
    }

    /** Instruction 01. The dots that one byte or character is wide, and that a character is high. */
    async setPitch(width: number, height: number): Promise<void> {
        checkInteger("width", width, 6, 8)
        checkInteger("height", height, 1, 16)
        await this.execute([SET_PITCH, DATA | ((height - 1) << 4) | (width - 1)])
    }

    /** Instruction 02: the bytes or characters in a row. */
    async setBytesPerRow(count: number): Promise<void> {
        checkInteger("count", count, 2, 256)
        if (count & 1) throw new RangeError(`count must be even, not ${count}`)
        await this.execute([SET_COLUMNS, DATA | (count - 1)])
    }

    /** Instruction 03. The number of dot rows that are scanned. */
    async setDuty(rows: number): Promise<void> {
        checkInteger("duty", rows, 1, 256)
        await this.execute([SET_DUTY, DATA | (rows - 1)])
    }

    /** Instruction 04. The row of the character cell, from 0, that the cursor is drawn on. */
    async setCursorRow(row: number): Promise<void> {
        checkInteger("row", row, 0, 15)
        await this.execute([SET_CURSOR_ROW, DATA | row])
    }

    /** Instructions 08 and 09. The address shown at the top left. */
    async setStartAddress(address: number): Promise<void> {
        checkInteger("address", address, 0, LAST_ADDRESS)
        const low = DATA | (address & 0xff)
        await this.execute([SET_START_LOW, low, SET_START_HIGH, DATA | (address >> 8)])
    }

    /**
     * Instructions 0A and 0B, always both, as the low byte can carry. Sets the read and write
     * address, and so moves the cursor.
     */
    async setAddress(address: number): Promise<void> {
        await this.executeAt(address, [])
    }

    /** Instruction 0C, from `address` on. */
    async writeRam(address: number, bytes: Buffer): Promise<void> {
        await this.executeAt(address, [WRITE, DATA | BLOCK, 0, checkBytes(bytes)], bytes)
    }

    /** Instruction 0C, `count` times with one value. */
    async fillRam(address: number, count: number, value: number): Promise<void> {
        checkInteger("count", count, 0, LAST_ADDRESS + 1)
        await this.executeAt(address, [WRITE, DATA | RUN | (value & 0xff), count])
    }

    /** Instructions 0E and 0F: clears or sets one bit. */
    async writeBit(address: number, bit: number, on: boolean): Promise<void> {
        checkInteger("bit", bit, 0, 7)
        await this.executeAt(address, [on ? SET_BIT : CLEAR_BIT, DATA | bit, SLOW_WAIT])
    }

    /** Instruction 0D, after the dummy read. */
    async readRam(address: number, count: number): Promise<Buffer> {
        // The first read after an address only loads the output latch.
        return await this.readAfter(addressThen(address, [READ]), DATA, 1, count)
    }

    /** Reads the busy flag. */
    async isBusy(): Promise<boolean> {
        return ((await this.readRegister([], INSTRUCTION)) & BUSY) !== 0
    }

    /** @internal */
    async writeRows(address: number, stride: number, block: RowBlock): Promise<void> {
        const steps = this.steps
        const { bytes, bytesPerRow, fill } = block
        let rows = block.rows
        const count = block.to - block.from
        let from = block.from
        let counter = this.address
        steps.insert(0, -steps.length)
        const add = steps.push
        for (address += from; rows > 0; rows >>= 1) {
            if (rows & 1) {
                address &= LAST_ADDRESS
                // The datasheet wants both bytes, low first. WRITE stays in force for rows that follow on.
                if (address !== counter) {
                    const low = DATA | (address & 0xff)
                    add(SET_ADDRESS_LOW, low, SET_ADDRESS_HIGH, DATA | (address >> 8), WRITE)
                }
                if (count === 1) add(DATA | (fill < 0 ? bytes[from] : fill))
                else if (fill >= 0) add(DATA | RUN | fill, count)
                else if (count === 2) add(DATA | bytes[from], DATA | bytes[from + 1])
                else add(DATA | BLOCK, from, from + count)
                counter = (address + count) & LAST_ADDRESS
            }
            address += stride
            from += bytesPerRow
        }
        await this.bus.send(steps, bytes)
        this.address = counter
    }

    /** The kept bits are read with the bus held, as another fiber may be changing them. */
    private async changeMode(keep: number, set: number): Promise<void> {
        const self = this
        await this.exclusively(async () => {
            self.mode = (self.mode & keep) | set
            // A slave scans nothing, and a module has no other master.
            await self.bus.send([SET_MODE, DATA | MODE_MASTER | self.mode])
        })
    }

    private async executeAt(address: number, steps: number[], payload?: Buffer): Promise<void> {
        await this.execute(addressThen(address, steps), payload)
    }
}

/** The low byte goes first, because setting it can carry into the high byte. */
function addressThen(address: number, steps: number[]): number[] {
    checkInteger("address", address, 0, LAST_ADDRESS)
    const low = DATA | (address & 0xff)
    return [SET_ADDRESS_LOW, low, SET_ADDRESS_HIGH, DATA | (address >> 8), ...steps]
}

/** A frame with `stride` bytes to a row, each of eight dots. */
export function layoutOf(shown: Image, stride: number): RowLayout {
    const steps = addressThen(0, [WRITE, DATA | BLOCK, 0, 0])
    return {
        shown,
        home: 0,
        stride,
        cellWidth: 8,
        highBitLeft: false,
        steps,
        lowStep: 1,
        highStep: 3,
    }
}

/** The chip scans an even number of bytes, which may be more than the screen shows. */
export function bytesPerRow(width: number, pitch: number): number {
    return Math.ceil(width / (2 * pitch)) * 2
}
