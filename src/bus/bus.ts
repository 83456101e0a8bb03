import * as ds from "@devicescript/core"
import { Image } from "@devicescript/graphics"
import { pause, sleepAtLeast } from "../fibers/clock"
import { Lock } from "../fibers/lock"
import { FrameSender, PageLayout, RowLayout } from "./frame"

/** What a bus must know about the kind of controller at its far end. */
export interface ControllerProfile {
    name: string
    powerOnMs: number
    /** The least length of a strobe, and of a gap. Half of it covers set-up times, and a quarter holds. */
    strobeUs: number
    /** The least time from one write's latching edge to the next, when not polling. */
    busyUs: number
    /** The same across a `SLOW_WAIT` step. */
    slowBusyUs: number
    /** The datasheet's own busy time, if `busyUs` is not twice that. No strobe may begin in it. */
    quietUs?: number
    /** The datasheet wants a status read before every byte. */
    alwaysPoll: boolean
    /** But in a run of streamed bytes, only the first is polled for. The rest are timed. */
    timesRuns?: boolean
    /** `REGISTER_LOW` or `REGISTER_HIGH`: where the status is read. */
    statusRegister: number
    /** The status bits that must both be at `readyLevel`. They may be the same bit. */
    readyBits: number[]
    readyLevel: number
    /** The ready bit for steps marked `STREAM`. */
    streamBit?: number
    /** For an active-low strobe: a byte that does no harm in any state, as a command or as data. */
    harmlessByte?: number
}

/** What every bus is made from. */
export interface BusSetup {
    profile: ControllerProfile
    waitScale: number
    lock: Lock
    /** What the user has asked for. */
    byteUs?: number
}

/** The data lines one by one, where the self-test can get at them. */
export interface DataLines {
    /** Names the lines that are stuck or open, and those of `chips` that do not answer. */
    findFaults(chips: string[]): Promise<string[]>
    /** Exchanges two lines in software. A second call undoes it. */
    swap(a: number, b: number): void
    /** Puts back whatever a search that was cut short has changed. */
    restore(): void
}

/** Over fifty times the slowest instruction of any supported chip. */
const POLL_LIMIT_MS = 100
const EAGER_POLL_MS = 3
const POLLS_PER_PAUSE = 16

/**
 * Carries bytes to a controller, no faster than it can take them. Callers hold `lock`.
 * @devsWhenUsed
 */
export abstract class Bus {
    /** 4 or 8. */
    dataLines: number
    canRead: boolean
    /** Every byte is preceded by a status read, so only one chip may be selected at a time. */
    pollsEachByte = false
    readonly profile: ControllerProfile
    readonly lock: Lock
    protected readonly waitScale: number
    private polls = 0

    constructor(setup: BusSetup) {
        this.profile = setup.profile
        this.lock = setup.lock
        this.waitScale = setup.waitScale
    }

    /** Brings the lines to rest, resets the chip if it can, and waits out its power-on time. */
    abstract open(): Promise<void>

    /** Sends a list of steps, as `steps.ts` describes them. It may pause. */
    abstract send(steps: number[], payload?: Buffer): Promise<void>

    /** One read cycle, ready or not. */
    abstract read(register: number): Promise<number>

    // What only some buses offer. A firmware carries only those that it asks for by name.

    /** Its own way to send frames, which is quicker than step lists. */
    rowSender?(layout: RowLayout): FrameSender
    pageSender?(layout: PageLayout): FrameSender
    /** Turns `image` clockwise into `upright`, much sooner than the interpreter could. */
    turn?(image: Image, upright: Image, degrees: number): void
    probeLines?(): DataLines
    /** Whether an idle chip answers reads. If not, it gets the harmless `instruction` instead. */
    answersReads?(instruction: number): Promise<boolean>
    setBacklight?(on: boolean): Promise<void>
    setPanelOn?(on: boolean): void

    /** Waits for an instruction that takes up to `ms`, by the quickest means available. */
    async settle(ms: number): Promise<void> {
        await this.waitMs(ms)
    }

    async waitMs(ms: number): Promise<void> {
        await sleepAtLeast(ms * this.waitScale)
    }

    /** Polls until the status bits in `mask` (by default the ready bits) show ready. */
    async waitReady(mask?: number): Promise<number> {
        const profile = this.profile
        mask = mask ?? (1 << profile.readyBits[0]) | (1 << profile.readyBits[1])
        const ready = profile.readyLevel > 0 ? mask : 0
        let startMs: number
        let waitedMs = 0
        while (true) {
            const status = await this.read(profile.statusRegister)
            if ((status & mask) === ready) {
                // A long series of reads must keep within the limit on opcodes per turn.
                if (++this.polls % POLLS_PER_PAUSE === 0) await pause()
                return status
            }
            // The time was taken before the read, so a fiber that was kept waiting looks once more.
            if (waitedMs > POLL_LIMIT_MS * this.waitScale) throw this.staysBusy(status)
            await ds.sleep(waitedMs > EAGER_POLL_MS ? 1 : 0)
            startMs = startMs ?? ds.millis()
            waitedMs = ds.millis() - startMs
        }
    }

    protected staysBusy(status: number): Error {
        return new Error(
            `${this.profile.name} stays busy (status ${status}): check its power, the read, ` +
                "select and reset lines and the data lines, or run selfTest()",
        )
    }
}
