import { OutputPin } from "@devicescript/core"
import { Image } from "@devicescript/graphics"
import { pause } from "../../fibers/clock"
import { BusSetup } from "../bus"
import { CHIP_DOTS, FrameLayout, FrameSender, RowLayout } from "../frame"
import { GpioBus } from "../gpio/gpio-bus"
import { BusLines } from "../lines"
import { setAll } from "../wired-bus"

// As in native/job.h: kinds of job, outcomes, and places in the state and in a job.
const MEASURE = 0
const SEND_STEPS = 1
const SEND_FRAME = 2
const TURN_FRAME = 3
const DONE = 0
const UNFINISHED = 1
const STUCK = 2
const NOT_IN_HEAP = 4
const CYCLES_PER_WINDOW = 4
const OUTCOME = 8
const CHOICE = 9
const SOURCE = 1
const STEPS = 2
const HOME = 6

const WINDOW_US = 256
const MOST_CYCLES = 0x7fffff
/** The kernel hands back after this long, for other fibers to run. It is just over a frame of 240x128. */
const TURN_US = 44_000
const SLOWEST_BYTE_US = 100

/** A `KernelBus`, if the runtime has the kernel. Anywhere else the job is a search that finds nothing. */
export function kernelBus(lines: BusLines, setup: BusSetup): KernelBus {
    const state = Buffer.alloc(16)
    state.setAt(0, "i32", 0x316b4c9d)
    ;(state.indexOf as unknown as Call)([MEASURE])
    return state.getAt(CYCLES_PER_WINDOW, "i32") > 0
        ? new KernelBus(lines, setup, state)
        : undefined
}

type Job = (number | number[] | Buffer)[]
type Call = (job: Job, wiring?: Job, choice?: number) => void

/**
 * The same pins as any `GpioBus`, written by the machine code in `native/`.
 * @devsWhenUsed
 */
export class KernelBus extends GpioBus {
    readonly call: Call
    wiring: Job
    /** Reused, because an allocation costs as much as ten bytes on the bus. */
    private readonly job: Job = [SEND_STEPS]

    constructor(
        lines: BusLines,
        setup: BusSetup,
        readonly state: Buffer,
    ) {
        super(lines, setup)
        this.call = state.indexOf as unknown as Call
        this.pollsEachByte = this.canRead
    }

    /** In the order of native/bus.h. */
    override bindDataPins(): void {
        const { lines, profile, state } = this
        const cyclesPerUs = state.getAt(CYCLES_PER_WINDOW, "i32") / WINDOW_US
        const scaled = cyclesPerUs * this.waitScale
        this.wiring = [
            gpiosOf(lines.data),
            gpiosOf(lines.strobes),
            gpiosOf(lines.selects),
            lines.selectLevels,
            lines.register.gpio,
            lines.direction?.gpio,
            lines.readStrobe?.gpio,
            this.pollsEachByte ? 1 : 0,
            profile.statusRegister,
            (1 << profile.readyBits[0]) | (1 << profile.readyBits[1]),
            1 << profile.streamBit,
            profile.readyLevel,
            Math.ceil(profile.strobeUs * scaled),
            Math.ceil(this.byteUs * scaled),
            Math.ceil(Math.max(this.byteUs, profile.busyUs) * scaled),
            Math.ceil(profile.slowBusyUs * scaled),
            Math.min(Math.ceil(TURN_US * cyclesPerUs), MOST_CYCLES),
        ]
        // The kernel only turns the pins round, so they keep the pull that this gives them.
        if (this.canRead) setAll(lines.data, this.releaseMode)
    }

    async send(steps: number[], payload?: Buffer): Promise<void> {
        const { job, state, selected } = this
        job[SOURCE] = payload
        job[STEPS] = steps
        this.call(job, this.wiring, selected)
        if (state[OUTCOME] !== DONE) await this.finish(job)
        if (state[CHOICE] !== selected) this.select(state[CHOICE])
    }

    override rowSender(layout: FrameLayout): FrameSender {
        // A frame is handed back only between bands, so at a slow pace step lists share time better.
        return this.byteUs * this.waitScale > SLOWEST_BYTE_US
            ? undefined
            : new KernelSender(this, layout)
    }

    override pageSender(layout: FrameLayout): FrameSender {
        return this.rowSender(layout)
    }

    override turn(image: Image, upright: Image, degrees: number): void {
        this.call([
            TURN_FRAME,
            image.buffer,
            0,
            upright.buffer,
            upright.width,
            upright.height,
            degrees,
        ])
    }

    /** Goes on with a job that the kernel has handed back. */
    async finish(job: Job): Promise<void> {
        const state = this.state
        while (state[OUTCOME] === UNFINISHED || state[OUTCOME] === NOT_IN_HEAP) {
            // The kernel cannot find a `hex` literal, which stays in flash.
            if (state[OUTCOME] === NOT_IN_HEAP) job[SOURCE] = (job[SOURCE] as Buffer).slice()
            await pause()
            this.call(job, this.wiring)
        }
        if (state[OUTCOME] === STUCK)
            throw this.staysBusy(await this.read(this.profile.statusRegister))
        if (state[OUTCOME] !== DONE) throw new RangeError("the kernel refused a job")
    }
}

/** @devsWhenUsed */
class KernelSender implements FrameSender {
    private readonly job: Job

    constructor(
        private readonly bus: KernelBus,
        private readonly layout: FrameLayout,
    ) {
        // To the kernel, pages are rows with no cell width, and a stride for each chip.
        const { shown, steps, stride, cellWidth, highBitLeft, lowStep, highStep } =
            layout as RowLayout
        const length = stride ?? CHIP_DOTS
        // prettier-ignore
        this.job = [
            SEND_FRAME, 0, steps, shown.buffer, shown.width, shown.height, 0, Buffer.alloc(9 * length),
            length, cellWidth ?? 0, highBitLeft ? 1 : 0, lowStep, highStep,
        ]
    }

    async update(image: Image): Promise<void> {
        const { bus, job } = this
        job[SOURCE] = image.buffer
        job[HOME] = this.layout.home
        bus.call(job, bus.wiring, bus.selected)
        if (bus.state[OUTCOME] !== DONE) await bus.finish(job)
        job[SOURCE] = 0 // `setRotation` may want the memory
    }

    async resend(): Promise<void> {
        await this.update(this.layout.shown)
    }
}

function gpiosOf(pins: OutputPin[]): number[] {
    const gpios: number[] = []
    for (const pin of pins ?? []) gpios.push(pin.gpio)
    return gpios
}
