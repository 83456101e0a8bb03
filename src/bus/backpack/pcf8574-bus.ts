import { Bus, BusSetup } from "../bus"
import { pause } from "../../fibers/clock"
import { i2cTransfer } from "./i2c"
import { HIGH } from "../lines"
import { BLOCK, HALF, MODE_MASK, REGISTER_HIGH, RUN, SELECT, SLOW_WAIT } from "../steps"

/** Which of the expander's port bits, 0 to 7, carries each line. */
export interface BackpackPins {
    rs: number
    rw: number
    e: number
    /** DB4. The next three port bits are DB5 to DB7. */
    db4: number
    backlight: number
    /** The level that lights it: 1 or 0. */
    backlightOn: number
}

/** One byte and its acknowledge at the expander's rated 100 kHz. */
const PORT_WRITE_US = 90
const NIBBLE = 0x0f

/**
 * Four data lines behind a PCF8574 I2C expander. Each `send` is one I2C transfer. It never polls:
 * that is no quicker over I2C, and some backpacks have R/W grounded.
 * @devsWhenUsed
 */
export class Pcf8574Bus extends Bus {
    private light: number
    private port = 0

    constructor(
        private readonly address: number,
        private readonly pins: BackpackPins,
        setup: BusSetup,
    ) {
        super(setup)
        this.dataLines = 4
        this.canRead = true
        this.light = pins.backlightOn << pins.backlight
    }

    async open(): Promise<void> {
        await this.waitMs(this.profile.powerOnMs)
        // The port powers up all high, E included. E must fall alone, before anything else moves.
        const found = await this.readPort()
        await this.writePort(found & ~(1 << this.pins.e))
    }

    override async setBacklight(on: boolean): Promise<void> {
        this.light = (on ? this.pins.backlightOn : 1 - this.pins.backlightOn) << this.pins.backlight
        await this.writePort(this.port)
    }

    async send(steps: number[], payload?: Buffer): Promise<void> {
        const pins = this.pins
        const enable = 1 << pins.e
        const controls = (1 << pins.rs) | (1 << pins.rw)
        // A nibble is two port writes, which already covers the wait unless it has been lengthened.
        const writesPerUs = this.waitScale / PORT_WRITE_US
        const padding = Math.ceil(this.profile.busyUs * writesPerUs) - 2
        const ports: number[] = []
        let port = this.port

        let next = 0
        while (next < steps.length) {
            const step = steps[next++]
            if (step & SLOW_WAIT)
                for (let n = this.profile.slowBusyUs * writesPerUs; n > 0; n--) ports.push(port)
            if (step & (SELECT | SLOW_WAIT)) continue
            const base = this.light | (((step >> 8) & MODE_MASK) === HIGH ? 1 << pins.rs : 0)
            // RS and R/W need their set-up time before E rises, and all port bits move together.
            if ((port & controls) !== (base & controls)) ports.push((port = base))

            let at = step & BLOCK ? steps[next++] : 0
            const end = step & (BLOCK | RUN) ? steps[next++] : 1
            for (; at < end; at++) {
                const byte = step & BLOCK ? payload[at] : step & 0xff
                port = base | ((byte >> 4) << pins.db4)
                for (let n = padding; n > 0; n--) ports.push(port)
                ports.push(port | enable, port)
                if (step & HALF) continue
                port = base | ((byte & NIBBLE) << pins.db4)
                ports.push(port | enable, port)
            }
        }
        if (ports.length === 0) return
        await i2cTransfer(this.address, Buffer.from(ports))
        this.port = port
        await pause()
    }

    async read(register: number): Promise<number> {
        const pins = this.pins
        // A port bit set to 1 is only pulled up, so the display can drive it.
        const idle =
            (NIBBLE << pins.db4) | (1 << pins.rw) | (register === REGISTER_HIGH ? 1 << pins.rs : 0)
        await this.writePort(idle)
        let byte = 0
        for (let half = 0; half < 2; half++) {
            await this.writePort(idle | (1 << pins.e))
            byte = (byte << 4) | (((await this.readPort()) >> pins.db4) & NIBBLE)
            await this.writePort(idle)
        }
        return byte
    }

    /** Where R/W is tied to ground, the chip takes the strobes of a read for an instruction. */
    override async answersReads(instruction: number): Promise<boolean> {
        const { db4, rw, e } = this.pins
        const idle = (NIBBLE << db4) | (1 << rw)
        await this.writePort(idle)
        await this.writePort(idle | (1 << e))
        const answers = (((await this.readPort()) >> db4) & NIBBLE) !== NIBBLE
        for (const nibble of [instruction >> 4, instruction & NIBBLE]) {
            const lines = answers ? idle : nibble << db4
            await this.writePort(lines | (1 << e))
            await this.writePort(lines)
        }
        return answers
    }

    private async writePort(lines: number): Promise<void> {
        this.port = (lines & ~(1 << this.pins.backlight)) | this.light
        await i2cTransfer(this.address, Buffer.from([this.port]))
    }

    private async readPort(): Promise<number> {
        const port = Buffer.alloc(1)
        await i2cTransfer(this.address, hex``, port)
        return port[0]
    }
}
