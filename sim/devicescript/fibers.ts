import { type DebugInfo, locateInSource } from "./compiler.js"
import type { Vm } from "./vm.js"

// The VM tells nobody whether it is idle for now or for good, so its own records are read. These
// are byte offsets in the structs of runtime/devicescript/devs_internal.h, as built for the one
// version of the CLI that the simulator accepts.
const CONTEXT = { globals: 0, currentFiber: 236, fibers: 240 }
const FIBER = { next: 0, waitKind: 16, function: 22, wakeMs: 24, id: 28, frame: 40, context: 44 }
const FRAME = { pc: 4, caller: 12 }
const ARRAY_LENGTH = 8
const VALUE_BYTES = 8
/** The upper half of a value that points to an object. */
const OBJECT = 8

const WAIT_KINDS = ["sleep", "read", "send", "send", "suspend", "hardware"] as const

/** Arrays in the built-in packages. The global that follows one tells it from a user's namesake. */
const BUILT_IN_LISTS = { timeouts: "timeoutId", servers: "restartCnt", changePins: undefined }
/** DeviceScript's own: one that sleeps whether or not there are timers, and one for each packet. */
const BUILT_IN_FIBERS = ["timeoutWorker", "_onPacket"]
/** The fiber of `device/prelude.ts` that asks for the levels of the pins. */
const PIN_WATCHER = "refreshLevels"
export const TOP_LEVEL = 1

export interface Fiber {
    id: number
    /** The function that it was started with. */
    name: string
    builtIn: boolean
    waitsIn: (typeof WAIT_KINDS)[number]
    /** Whether it will wake by itself. */
    timed: boolean
    address: number
}

/** A view of the fibers and globals in the VM's memory. */
export class Fibers {
    readonly context: number
    private readonly lines = new Map<number, string | undefined>()

    /** To be called from within the program, while it has only its first fiber. */
    constructor(
        private readonly vm: Vm,
        private readonly debug: DebugInfo,
    ) {
        this.context = this.findContext()
    }

    /** The fiber that is running. */
    get currentId(): number {
        return this.word(this.word(this.context + CONTEXT.currentFiber) + FIBER.id)
    }

    /** Whether the program has started servers of its own. */
    get hasServers(): boolean {
        return this.lengthOf("servers") !== undefined
    }

    /** The program's own. DeviceScript has one to announce servers, and one to watch pins. */
    get timers(): number {
        const builtIn = (["servers", "changePins"] as const).filter(name => this.lengthOf(name))
        return (this.lengthOf("timeouts") ?? 0) - builtIn.length
    }

    list(): Fiber[] {
        const fibers: Fiber[] = []
        let address = this.word(this.context + CONTEXT.fibers)
        for (; address; address = this.word(address + FIBER.next)) {
            const { name } = this.debug.functions[this.half(address + FIBER.function)]
            fibers.push({
                id: this.word(address + FIBER.id),
                name,
                builtIn: BUILT_IN_FIBERS.includes(name),
                waitsIn: WAIT_KINDS[this.half(address + FIBER.waitKind) & 0xf],
                timed: this.word(address + FIBER.wakeMs) !== 0,
                address,
            })
        }
        return fibers
    }

    /** What `Fiber.resume()` does. Unlike a packet, it also reaches a VM that never goes idle. */
    wake({ address }: Fiber): void {
        this.vm.HEAPU32[(address + FIBER.wakeMs) / 4] = 1
    }

    wakePinWatcher(): void {
        const watcher = this.list().find(({ name }) => name === PIN_WATCHER)
        if (watcher) this.wake(watcher)
    }

    /** The innermost line of the user's own source that the fiber stands in. */
    lineOf({ address }: Fiber): string | undefined {
        let frame = this.word(address + FIBER.frame)
        for (; frame; frame = this.word(frame + FRAME.caller)) {
            const line = this.lineOfFrame(frame)
            if (line && !/node_modules|lcdsim-/.test(line)) return line
        }
        return undefined
    }

    /** The line that has called the function which is running. */
    get callingLine(): string | undefined {
        const frame = this.word(this.word(this.context + CONTEXT.currentFiber) + FIBER.frame)
        return this.lineOfFrame(this.word(frame + FRAME.caller))
    }

    /** Remembered, since a driver's every read of its bus asks. */
    private lineOfFrame(frame: number): string | undefined {
        const pc = this.half(frame + FRAME.pc)
        if (frame && !this.lines.has(pc)) {
            const { functions } = this.debug
            const index = functions.filter(({ startpc }) => startpc < pc).length - 1
            const place = `at _F${index} (pc:${pc - functions[index].startpc})`
            this.lines.set(pc, /\((.*:\d+):\d+\)/.exec(locateInSource(this.debug, place))?.[1])
        }
        return this.lines.get(pc)
    }

    /** The length of the array in a global of a built-in package, or undefined while it has none. */
    private lengthOf(global: keyof typeof BUILT_IN_LISTS): number | undefined {
        const next = BUILT_IN_LISTS[global]
        const index = this.debug.globals.findIndex(
            ({ name }, at, all) => name === global && (!next || all[at + 1]?.name === next),
        )
        const value = this.word(this.context + CONTEXT.globals) + index * VALUE_BYTES
        if (index < 0 || this.word(value + 4) !== OBJECT) return undefined
        return this.half(this.word(value) + ARRAY_LENGTH)
    }

    /** The context names its running fiber twice in a row, and that fiber points back. */
    private findContext(): number {
        const words = this.vm.HEAPU32
        for (let at = 0; at < words.length - 1; at++) {
            if (words[at] === 0 || words[at] !== words[at + 1]) continue
            const context = at * 4 - CONTEXT.currentFiber
            if (this.word(words[at] + FIBER.context) === context) return context
        }
        throw new Error("the VM's memory is not laid out as expected")
    }

    private word(address: number): number {
        return this.vm.HEAPU32[address / 4]
    }

    private half(address: number): number {
        return this.vm.HEAPU16[address / 2]
    }
}
