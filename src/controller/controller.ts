import { Bus } from "../bus/bus"
import { LockClient } from "../fibers/lock"
import { checkInteger, shown } from "../options/checks"

/** The display that a controller serves. */
export interface Restorable {
    /** Gets the chip, in whatever state, to show what the display last showed. */
    restore(): Promise<void>
}

/**
 * Speaks the instructions of one kind of chip. Every public call holds the bus until it is done, then pauses.
 * @devsWhenUsed
 */
export abstract class Controller implements LockClient {
    /** @internal False before start-up, and while the chip's state is unknown. */
    ready = false
    /** @internal */
    display: Restorable
    /** @internal Set by a job that changes the bus, in case its fiber is terminated. */
    undo?: () => void
    /** After an error, calls go to the chip as it is, so that a program can look into the cause. */
    private failed = false
    /** @internal Where the last hot-path write left the address, or -1 if anything has come since. */
    address = -1
    /** Reused by the hot paths, because an allocation costs as much as a byte on the bus. */
    protected readonly steps: number[] = []

    constructor(/** @internal */ readonly bus: Bus) {}

    /** Brings the chip, from any state, to where it takes instructions, with the display off. */
    abstract reset(): Promise<void>

    /** Writes the chip's RAM from `address` on. */
    abstract writeRam(address: number, bytes: Buffer): Promise<void>

    /** Reads the chip's RAM from `address` on. It needs the R/W or /RD pin. */
    abstract readRam(address: number, count: number): Promise<Buffer>

    /** Runs `job` with no other fiber's transfers in between, on a chip that has been started. */
    async exclusively(job: () => Promise<void>): Promise<void> {
        if (typeof job !== "function")
            throw new TypeError(`job must be a function, not ${shown(job)}`)
        await this.hold(job, true)
    }

    /** @internal Runs `job` with the bus held. With `start`, a chip that needs it is started first. */
    async hold(job: () => Promise<void>, start: boolean): Promise<void> {
        const lock = this.bus.lock
        const nested = await lock.acquire(this)
        try {
            // Deeper calls are part of a job that sees to the chip itself.
            if (start && !this.ready && !this.failed && !nested) await this.display.restore()
            await job()
        } catch (error) {
            this.fail()
            throw error
        } finally {
            this.address = -1
            await lock.release()
        }
    }

    /** @internal Starts the chip afresh, and has the display put back what it showed. */
    async restart(): Promise<void> {
        const self = this
        await this.hold(async () => {
            self.ready = false
            await self.display.restore()
        }, false)
    }

    /** @internal The chip's state is unknown, until the display's next use starts it afresh. */
    fail(): void {
        this.ready = false
        this.failed = true
    }

    /** @internal */
    abandoned(): void {
        this.ready = this.failed = false
        if (this.undo) this.undo()
    }

    protected async execute(steps: number[], payload?: Buffer): Promise<void> {
        const bus = this.bus
        await this.hold(async () => await bus.send(steps, payload), true)
    }

    /** Sends `steps`, then runs `job`, which reads. Throws at once on a write-only bus. */
    protected async query(steps: number[], job: (bus: Bus) => Promise<void>): Promise<void> {
        const bus = this.bus
        if (!bus.canRead) throw new Error("reading needs the rw or rd pin to be wired")
        await this.exclusively(async () => {
            await bus.send(steps)
            await job(bus)
        })
    }

    /** Sends `steps`, then reads `count` bytes from `register` after `dummies` discarded ones. */
    protected async readAfter(
        steps: number[],
        register: number,
        dummies: number,
        count: number,
    ): Promise<Buffer> {
        const bytes = bufferFor(count)
        await this.query(steps, async bus => {
            for (let i = -dummies; i < count; i++) {
                await bus.waitReady()
                const byte = await bus.read(register)
                if (i >= 0) bytes[i] = byte
            }
            // A data read makes the chip busy, just as a write does.
            if (register !== bus.profile.statusRegister && !bus.pollsEachByte) await bus.waitReady()
        })
        return bytes
    }

    protected async readRegister(steps: number[], register: number): Promise<number> {
        let byte: number
        await this.query(steps, async bus => {
            byte = await bus.read(register)
        })
        return byte
    }
}

/** For the `count` bytes that a read has been asked for. */
export function bufferFor(count: number): Buffer {
    checkInteger("count", count, 0, 0xffff)
    return Buffer.alloc(count)
}
