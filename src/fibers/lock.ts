import * as ds from "@devicescript/core"
import { worked } from "./clock"

/** What a lock is held for. */
export interface LockClient {
    /** The fiber that held the lock has been terminated, so its work is half done. */
    abandoned(): void
}

/** `terminate` runs no `finally` and tells nobody, so a waiter looks at the owner this often. */
const OWNER_CHECK_MS = 20

/** Oldest first. Taking several in this order cannot deadlock. */
const locks: Lock[] = []

/** The lock for a bus that `uses` these GPIO numbers and named peripherals, as others may too. */
export function lockOf(uses: (string | number)[]): Lock {
    const shared: Lock[] = []
    for (const lock of locks) {
        let found = false
        for (const use of uses) found = found || lock.guarded.indexOf(use) >= 0
        if (found) shared.push(lock)
    }
    // A bus that joins two others needs both their locks.
    const lock = shared.length === 1 ? shared[0] : new Lock(shared.length > 0 ? shared : undefined)
    if (shared.length === 0) locks.push(lock)
    const guarded = (shared[0] ?? lock).guarded
    for (const use of uses) if (guarded.indexOf(use) < 0) guarded.push(use)
    return lock
}

/** Lets one fiber at a time use a bus, first come first served. The owner may acquire it again. */
export class Lock {
    /** How many times the owner has acquired it. */
    depth = 0
    private owner: ds.Fiber
    private client: LockClient
    private readonly waiting: ds.Fiber[] = []
    readonly guarded: (string | number)[] = []

    constructor(private readonly inner?: Lock[]) {}

    /** It always yields, so the work that follows has the runtime's whole allowance of opcodes. */
    async acquire(client: LockClient): Promise<void> {
        const fiber = ds.Fiber.self()
        if (!this.owner) this.owner = fiber
        else if (this.owner !== fiber) await this.waitForTurn(fiber)
        this.client = client
        this.depth++
        if (this.inner) for (const lock of this.inner) await lock.acquire(client)
        const wokeMs = ds.millis()
        await ds.sleep(0)
        worked.ms += ds.millis() - wokeMs
    }

    release(): void {
        if (this.inner) for (const lock of this.inner) lock.release()
        if (--this.depth > 0) return
        this.owner = this.client = undefined
        if (this.waiting.length > 0) this.handOver()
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
