import * as ds from "@devicescript/core"
import { LEAST_SLICE_MS, LONG_SLICE_MS, pause, TURN_MS, worked } from "./clock"

/** What a lock is held for. */
export interface LockClient {
    /** The fiber that held the lock has been terminated, so its work is half done. */
    abandoned(): void
}

/** `terminate` runs no `finally` and tells nobody, so a waiter looks at the owner this often. */
const OWNER_CHECK_MS = 20

/** The runtime has one SPI and one I2C bus. To a lock they are pins that no board has. */
export const SPI = 62
export const I2C = 63

/** Oldest first. Taking several in this order cannot deadlock. */
const locks: Lock[] = []

/** The lock for a bus on these GPIO pins, of which other buses may have some too. */
export function lockOf(gpios: number[]): Lock {
    const pins = [0, 0]
    for (const gpio of gpios) pins[(gpio >> 5) & 1] |= 1 << (gpio & 31)
    const shared: Lock[] = []
    for (const lock of locks)
        if ((lock.pins[0] & pins[0]) | (lock.pins[1] & pins[1])) shared.push(lock)
    if (shared.length === 0) shared.push((locks[locks.length] = new Lock()))
    shared[0].pins[0] |= pins[0]
    shared[0].pins[1] |= pins[1]
    // A bus that joins two others needs both their locks.
    return shared.length === 1 ? shared[0] : new Lock(shared)
}

/** Lets one fiber at a time use a bus, first come first served. The owner may acquire it again. */
export class Lock {
    /** How many times the owner has acquired it. */
    private depth = 0
    private owner: ds.Fiber
    /** For whom the owner last acquired it. */
    private client: LockClient
    private readonly waiting: ds.Fiber[] = []
    /** A bit for each GPIO that it guards. */
    readonly pins = [0, 0]

    constructor(private readonly inner?: Lock[]) {}

    /**
     * It always yields, so the work that follows has the runtime's whole allowance of opcodes.
     * Returns whether it was held for this client already.
     */
    async acquire(client: LockClient): Promise<boolean> {
        const fiber = ds.Fiber.self()
        if (!this.owner) this.owner = fiber
        else if (this.owner !== fiber) await this.waitForTurn(fiber)
        const again = this.client === client
        this.client = client
        this.depth++
        if (this.inner) for (const lock of this.inner) await lock.acquire(client)
        const wokeMs = ds.millis()
        await ds.sleep(0)
        worked.ms += ds.millis() - wokeMs
        return again
    }

    /** It pauses afterwards, so that a loop of calls cannot starve other fibers. */
    async release(): Promise<void> {
        if (this.inner) for (const lock of this.inner) await lock.release()
        if (--this.depth === 0) {
            this.owner = this.client = undefined
            if (this.waiting.length > 0) this.handOver()
        }
        // The short way through `pause`, whose call would cost a small update a tenth of its time.
        if (worked.ms < TURN_MS) {
            const wokeMs = ds.millis()
            await ds.sleep(0)
            const sliceMs = ds.millis() - wokeMs
            worked.ms += sliceMs > 0 ? sliceMs : LEAST_SLICE_MS
            if (sliceMs > LONG_SLICE_MS) await ds.sleep(0)
        } else await pause()
    }

    private async waitForTurn(fiber: ds.Fiber): Promise<void> {
        this.waiting.push(fiber)
        while (this.owner !== fiber) {
            if (isAlive(this.owner)) {
                await ds.suspend(OWNER_CHECK_MS)
            } else {
                if (this.client) this.client.abandoned()
                this.client = undefined
                this.depth = 0
                this.handOver()
            }
        }
    }

    private handOver(): void {
        while (this.waiting.length > 0) {
            const next = this.waiting.shift()
            if (!isAlive(next)) continue
            this.owner = next
            if (next.suspended) next.resume(undefined)
            return
        }
    }
}

/** Every member of a fiber that has ended throws. */
function isAlive(fiber: ds.Fiber): boolean {
    try {
        return fiber.id !== undefined
    } catch {
        return false
    }
}
