import { Bus, ControllerProfile } from "../../bus/bus"
import { checkBytes, checkInteger } from "../../options/checks"
import { BLIND, BLOCK, HALF, REGISTER_HIGH, REGISTER_LOW, RUN, SELECT } from "../../bus/steps"
import { Controller } from "../../controller/controller"

const INSTRUCTION = REGISTER_LOW
const DATA = REGISTER_HIGH

const CLEAR = 0x01
const HOME = 0x02
const ENTRY_MODE = 0x04
const DISPLAY_CONTROL = 0x08
const SHIFT = 0x10
const FUNCTION_SET = 0x20
export const GLYPH_ADDRESS = 0x40
export const TEXT_ADDRESS = 0x80

const INCREMENT = 0x02
const DISPLAY_ON = 0x04
const SHIFT_DISPLAY = 0x08
const SHIFT_RIGHT = 0x04
const EIGHT_BITS = 0x10
const BUSY = 0x80

/** The datasheet has 1.53 ms. A 190 kHz clock makes that 2.2 ms, and 2.4 ms has been seen. */
const CLEAR_MS = 3
/** The datasheet's 4.1 ms. It also covers a stray "home" completed by the first nibble. */
const FIRST_FUNCTION_SET_MS = 5

export function hd44780Profile(): ControllerProfile {
    return {
        name: "HD44780",
        powerOnMs: 50, // 40 ms from 2.7 V
        strobeUs: 1.4, // a KS0066 wants half a clock, 2.6 µs at 190 kHz, from a poll to a write's end
        busyUs: 65, // 43 µs at 270 kHz, scaled to 190 kHz
        slowBusyUs: 65,
        quietUs: 43,
        alwaysPoll: false,
        statusRegister: INSTRUCTION,
        readyBits: [7, 7],
        readyLevel: 0,
    }
}

/**
 * The HD44780 and its clones. A 40x4 module has two: settings go to both, and data, reads and
 * the cursor to the one chosen with `selectChip`.
 * @devsWhenUsed
 */
export class HD44780 extends Controller {
    private chip = 0
    private entryMode = INCREMENT
    private displayControl = 0

    constructor(
        bus: Bus,
        readonly chips: number,
        private readonly twoLines: boolean,
        private readonly tallFont: boolean,
    ) {
        super(bus)
    }

    /** Runs the whole start-up, from any state, and leaves the display off. */
    async reset(): Promise<void> {
        const self = this
        const bus = this.bus
        await this.exclusively(async () => {
            await bus.open()
            // Three "8-bit" function sets reach 8-bit mode from either mode, even from half a byte.
            const wake = FUNCTION_SET | EIGHT_BITS | BLIND | HALF
            await self.broadcast(wake)
            await bus.waitMs(FIRST_FUNCTION_SET_MS)
            for (const code of bus.dataLines === 4
                ? [wake, wake, wake ^ EIGHT_BITS]
                : [wake, wake]) {
                await self.broadcast(code)
                await bus.waitMs(1)
            }
            self.chip = 0
            await self.setFunction(self.twoLines, self.tallFont)
            await self.changeDisplayControl(0, 0)
            await self.clear()
            await self.setEntryMode(true, false)
        })
    }

    /**
     * Instruction 01. Fills text RAM with spaces, undoes any display shift and makes the address
     * increment.
     */
    async clear(): Promise<void> {
        await this.slowInstruction(CLEAR)
        this.entryMode |= INCREMENT
    }

    /** Instruction 02. Moves the cursor to address 0 and undoes any display shift. */
    async home(): Promise<void> {
        await this.slowInstruction(HOME)
    }

    /**
     * Instructions 04 to 07. How `writeData` moves on: up or down, and whether the display shifts
     * along with it.
     */
    async setEntryMode(increment: boolean, shiftDisplay: boolean): Promise<void> {
        const mode = (increment ? INCREMENT : 0) | (shiftDisplay ? 1 : 0)
        await this.broadcast(ENTRY_MODE | mode)
        this.entryMode = mode
    }

    /** Instructions 08 to 0F: the display bit. */
    async setDisplayOn(on: boolean): Promise<void> {
        await this.changeDisplayControl(~DISPLAY_ON, on ? DISPLAY_ON : 0)
    }

    /** Instructions 08 to 0F: the cursor and blink bits. */
    async setCursor(underline: boolean, blink: boolean): Promise<void> {
        await this.changeDisplayControl(DISPLAY_ON, (underline ? 2 : 0) | (blink ? 1 : 0))
    }

    /** Instructions 10 and 14. Moves the cursor right by `cells`, or left if negative. */
    async shiftCursor(cells: number): Promise<void> {
        await this.execute(shiftSteps(this.chip, SHIFT, cells))
    }

    /**
     * Instructions 18 and 1C. Moves the text right by `cells`, or left if negative. Each line is a
     * ring.
     */
    async shiftDisplay(cells: number): Promise<void> {
        for (let chip = 0; chip < this.chips; chip++)
            await this.execute(shiftSteps(chip, SHIFT | SHIFT_DISPLAY, cells))
    }

    /**
     * Instructions 20 to 3F. The 5x10 font works only with one line. The bus width follows the
     * wiring.
     */
    async setFunction(twoLines: boolean, tallFont: boolean): Promise<void> {
        const width = this.bus.dataLines === 8 ? EIGHT_BITS : 0
        await this.broadcast(FUNCTION_SET | width | (twoLines ? 8 : 0) | (tallFont ? 4 : 0))
    }

    /** Chooses the upper (0) or the lower (1) chip of a module that has two. */
    async selectChip(chip: number): Promise<void> {
        checkInteger("chip", chip, 0, this.chips - 1)
        const self = this
        await this.exclusively(async () => {
            if (chip === self.chip) return
            self.chip = chip
            if (self.displayControl & ~DISPLAY_ON) await self.changeDisplayControl(-1, 0)
        })
    }

    /** Instructions 80 to FF. Moves the cursor, and points `writeData` and `readData` at text RAM. */
    async setAddress(address: number): Promise<void> {
        await this.execute([SELECT | this.chip, textAddress(address)])
    }

    /** Instructions 40 to 7F. Points `writeData` and `readData` at glyph RAM. */
    async setGlyphAddress(address: number): Promise<void> {
        checkInteger("glyph address", address, 0, 0x3f)
        await this.execute([SELECT | this.chip, INSTRUCTION | GLYPH_ADDRESS | address])
    }

    /** Writes at the current address, following the entry mode. */
    async writeData(bytes: Buffer): Promise<void> {
        await this.execute([SELECT | this.chip, DATA | BLOCK, 0, checkBytes(bytes)], bytes)
    }

    /** Reads at the current address. Set one first: straight after a write the data is stale. */
    async readData(count: number): Promise<Buffer> {
        return await this.readAfter([SELECT | this.chip], DATA, 0, count)
    }

    /** Sets the address in text RAM, and writes there. */
    async writeRam(address: number, bytes: Buffer): Promise<void> {
        const steps = [SELECT | this.chip, textAddress(address), DATA | BLOCK, 0, checkBytes(bytes)]
        await this.execute(steps, bytes)
    }

    /** Sets the address in text RAM, and reads there. */
    async readRam(address: number, count: number): Promise<Buffer> {
        return await this.readAfter([SELECT | this.chip, textAddress(address)], DATA, 0, count)
    }

    /** Reads the busy flag. */
    async isBusy(): Promise<boolean> {
        return ((await this.readRegister([SELECT | this.chip], INSTRUCTION)) & BUSY) !== 0
    }

    /** The address counter, once the last instruction has finished. */
    async readAddress(): Promise<number> {
        // The counter moves 4 µs after the busy flag clears, so the poll itself may be too early.
        return (await this.readAfter([SELECT | this.chip], INSTRUCTION, 0, 1))[0] & ~BUSY
    }

    /**
     * @internal Sends an address instruction and then data, upwards whatever the entry mode.
     * The caller holds the bus.
     */
    async writeAt(
        chip: number,
        instruction: number,
        bytes: Buffer,
        from: number,
        to: number,
    ): Promise<void> {
        const { bus, steps, chips, entryMode } = this
        const select = SELECT | (chip % chips)
        if (entryMode !== INCREMENT) await bus.send([select, INSTRUCTION | ENTRY_MODE | INCREMENT])
        // The list keeps its length, so it is overwritten, which is quicker than `push`.
        steps[0] = select // stays only if there are two chips
        steps[chips - 1] = INSTRUCTION | instruction
        steps[chips] = DATA | BLOCK
        steps[chips + 1] = from
        steps[chips + 2] = to
        await bus.send(steps, bytes)
        if (entryMode !== INCREMENT) await bus.send([INSTRUCTION | ENTRY_MODE | entryMode])
    }

    /** The kept bits are read with the bus held, as another fiber may be changing them. */
    private async changeDisplayControl(keep: number, set: number): Promise<void> {
        const self = this
        await this.exclusively(async () => {
            self.displayControl = (self.displayControl & keep) | set
            for (let chip = 0; chip < self.chips; chip++) {
                const bits = self.displayControl & (chip === self.chip ? -1 : DISPLAY_ON)
                await self.bus.send([SELECT | chip, INSTRUCTION | DISPLAY_CONTROL | bits])
            }
        })
    }

    private async broadcast(code: number): Promise<void> {
        const steps: number[] = []
        for (let chip = 0; chip < this.chips; chip++) steps.push(SELECT | chip, INSTRUCTION | code)
        await this.execute(steps)
    }

    private async slowInstruction(code: number): Promise<void> {
        const bus = this.bus
        const chips = this.chips
        await this.exclusively(async () => {
            for (let chip = 0; chip < chips; chip++) {
                await bus.send([SELECT | chip, INSTRUCTION | code])
                await bus.settle(CLEAR_MS)
            }
        })
    }
}

function textAddress(address: number): number {
    checkInteger("address", address, 0, 0x7f)
    return INSTRUCTION | TEXT_ADDRESS | address
}

function shiftSteps(chip: number, code: number, cells: number): number[] {
    checkInteger("cells", cells, -80, 80)
    const direction = cells > 0 ? SHIFT_RIGHT : 0
    return [SELECT | chip, INSTRUCTION | RUN | code | direction, Math.abs(cells)]
}
