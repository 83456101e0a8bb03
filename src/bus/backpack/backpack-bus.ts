import { Bus, BusSetup } from "../bus"
import { pause } from "../../fibers/clock"
import { i2cTransfer } from "./i2c"
import { HIGH } from "../lines"
import { BLOCK, HALF, MODE_MASK, REGISTER_HIGH, RUN, SELECT, SLOW_WAIT } from "../steps"
import { PortBits } from "./pin-map"

/** One byte and its acknowledge at the expander's rated 100 kHz. */
const PORT_WRITE_US = 90
const NIBBLE = 0x0f
/** The MCP23008's register for its outputs. */
const OLAT = 0x0a

/**
 * Four data lines behind an I2C expander. Each `send` is one I2C transfer. It never polls: that is
 * no quicker over I2C, and some backpacks have R/W grounded.
 * @devsWhenUsed
 */
export class BackpackBus extends Bus {
    private light: number
    /** The bit of the selected chip's E. */
    private enable: number
    private port = 0

    constructor(
        readonly address: number,
        private readonly isMcp23008: boolean,
        private readonly bits: PortBits,
        setup: BusSetup,
    ) {
        super(setup)
        this.dataLines = 4
        this.canRead = bits.rw > 0
        this.light = bits.lit
        this.enable = bits.enables[0]
    }

    async open(): Promise<void> {
        await this.waitMs(this.profile.powerOnMs)
        if (this.isMcp23008) {
            // Its pins power up as inputs, and get their levels before they are driven.
            await this.writePort(0)
            await i2cTransfer(this.address, hex`05 20`) // IOCON: a transfer stays on one register
            await i2cTransfer(this.address, hex`00 00`) // IODIR: all outputs
        } else {
            // The port powers up all high, E included. E must fall alone, before anything else moves.
            const enables = this.bits.enables
            await this.writePort((await this.readPort()) & ~(enables[0] | enables[1]))
        }
    }

    override async setBacklight(on: boolean): Promise<void> {
        this.light = this.bits.lit ^ (on ? 0 : this.bits.backlight)
        await this.writePort(this.port)
    }

    async send(steps: number[], payload?: Buffer): Promise<void> {
        const { rs, rw, nibbles, enables } = this.bits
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
            if (step & SELECT) this.enable = enables[step - SELECT]
            if (step & (SELECT | SLOW_WAIT)) continue
            const enable = this.enable
            const base = this.light | (((step >> 8) & MODE_MASK) === HIGH ? rs : 0)
            // RS and R/W need their set-up time before E rises, and all port bits move together.
            if ((port ^ base) & (rs | rw)) ports.push((port = base))

            let at = step & BLOCK ? steps[next++] : 0
            const end = step & (BLOCK | RUN) ? steps[next++] : 1
            for (; at < end; at++) {
                const byte = step & BLOCK ? payload[at] : step & 0xff
                port = base | nibbles[byte >> 4]
                for (let n = padding; n > 0; n--) ports.push(port)
                ports.push(port | enable, port)
                if (step & HALF) continue
                port = base | nibbles[byte & NIBBLE]
                ports.push(port | enable, port)
            }
        }
        if (ports.length === 0) return
        await this.writePorts(ports)
        this.port = port
        await pause()
    }

    async read(register: number): Promise<number> {
        const { rs, rw, nibbles } = this.bits
        // A port bit set to 1 is only pulled up, so the display can drive it.
        const idle = nibbles[NIBBLE] | rw | (register === REGISTER_HIGH ? rs : 0)
        await this.writePort(idle)
        let byte = 0
        for (let half = 0; half < 2; half++) {
            await this.writePort(idle | this.enable)
            byte = (byte << 4) | nibbles.indexOf((await this.readPort()) & nibbles[NIBBLE])
            await this.writePort(idle)
        }
        return byte
    }

    /** Where R/W is tied to ground, the chip takes the strobes of a read for an instruction. */
    override async answersReads(instruction: number): Promise<boolean> {
        const { rw, nibbles } = this.bits
        const idle = nibbles[NIBBLE] | rw
        await this.writePort(idle)
        await this.writePort(idle | this.enable)
        const answers = (~(await this.readPort()) & nibbles[NIBBLE]) !== 0
        for (const nibble of [instruction >> 4, instruction & NIBBLE]) {
            const lines = answers ? idle : nibbles[nibble]
            await this.writePort(lines | this.enable)
            await this.writePort(lines)
        }
        return answers
    }

    private async writePort(lines: number): Promise<void> {
        this.port = (lines & ~this.bits.backlight) | this.light
        await this.writePorts([this.port])
    }

    private async writePorts(ports: number[]): Promise<void> {
        if (this.isMcp23008) {
            ports.insert(0, 1)
            ports[0] = OLAT
        }
        await i2cTransfer(this.address, Buffer.from(ports))
    }

    private async readPort(): Promise<number> {
        const port = Buffer.alloc(1)
        await i2cTransfer(this.address, hex``, port)
        return port[0]
    }
}
