import * as ds from "@devicescript/core"
import { MenuControls } from "./items"

/** Presses of a button, or clicks of the knob to the right. */
export interface Input {
    control: keyof MenuControls
    count: number
}

const REPEAT_AFTER_MS = 400
const REPEAT_CHECK_MS = 40
/** How often the knob reports: as often as it can, and as by default. */
const QUICK_MS = 20
const USUAL_MS = 100
const MOST_REPORTS = 255

/** Queues what the user does while the menu listens, so that none of it is lost during a frame. */
export class Controls {
    /** Undefined while the menu does not listen. */
    queue: Input[]
    /** Whether `ok` has been pressed since the menu last listened. */
    pressed: boolean
    private readonly knob: ds.RotaryEncoder
    private position: number
    private waiter: ds.Fiber
    /** The button that repeats, with the presses that it has made so far. */
    private held: Input & { sinceMs: number }

    constructor(parts: MenuControls) {
        const { knob, up, down, ok } = parts ?? ({} as MenuControls)
        // Naming `subscribe` compiles it in, without which the runtime's `ok.down.wait()` throws.
        if (!(ok?.down && ok.down.subscribe && (knob?.reading || (up?.down && down?.down))))
            throw new TypeError("controls needs ok, and knob or up and down")
        this.knob = knob
        for (const control of ["knob", "up", "down", "ok", "back"] as const)
            if (parts[control]) this.intercept(control, parts[control])
    }

    /** Takes the presses from the program into a queue, or with none, gives them back. */
    async listen(queue?: Input[]): Promise<void> {
        this.queue = queue
        this.pressed = this.held = this.position = undefined
        if (!this.knob) return
        await this.knob.streamingInterval.write(queue ? QUICK_MS : USUAL_MS)
        await this.keepReporting()
    }

    /** Sleeps until there may be something new, for at most `ms`. */
    async wait(ms: number): Promise<void> {
        await this.keepReporting()
        if (this.queue?.length > 0) return
        const fiber = (this.waiter = ds.Fiber.self())
        await ds.suspend(this.held ? REPEAT_CHECK_MS : ms)
        if (this.waiter === fiber) this.waiter = undefined
        const held = this.held
        if (!held) return
        // Counted by the clock, so a slow display repeats as fast as a quick one: 7 times a
        // second at first, 30 after two seconds and 150 after five.
        const seconds = (ds.millis() - held.sinceMs - REPEAT_AFTER_MS) / 1000
        const count = Math.ceil(seconds * (7 + 2 * seconds * seconds)) - held.count
        if (count <= 0) return
        held.count += count
        this.queue.push({ control: held.control, count })
    }

    /** The runtime counts a knob's edges only in its main loop, which long drawing must let in. */
    async letCount(): Promise<void> {
        if (this.knob) await ds.sleep(1)
    }

    wake(): void {
        if (this.waiter?.suspended) this.waiter.resume(undefined)
    }

    private async keepReporting(): Promise<void> {
        if (this.queue && this.knob) await this.knob.streamingSamples.write(MOST_REPORTS)
    }

    /**
     * Sees a role's packets before its subscribers do. A subscriber that waits in `open()` would be
     * called again for the presses that came meanwhile, and so open the menu again.
     */
    private intercept(control: Input["control"], role: ds.Role): void {
        const self = this
        const deliver = role._onPacket
        role._onPacket = async packet => {
            if (!packet?.isReport || !self.takes(control, packet)) await deliver(packet)
        }
    }

    /** Returns whether the packet is for the menu alone. */
    private takes(control: Input["control"], packet: ds.Packet): boolean {
        const name = packet.spec?.name
        const queue = this.queue
        if (name === "up" && this.held?.control === control) this.held = undefined
        if (name === "down") {
            if (control === "ok") this.pressed = true
            if (control === "ok" || queue) this.wake()
            if (!queue) return false
            queue.push({ control, count: 1 })
            const repeats = control === "up" || control === "down"
            this.held = repeats ? { control, count: 0, sinceMs: ds.millis() } : undefined
            return true
        }
        if (name === "reading" && control === "knob" && queue) {
            const position: number = packet.decode()
            const count = position - (this.position ?? position)
            this.position = position
            if (count === 0) return false
            queue.push({ control, count })
            this.wake()
        }
        return false
    }
}
