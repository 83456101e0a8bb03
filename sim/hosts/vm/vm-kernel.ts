import { replaceHandler, type Vm } from "../../devicescript/vm.js"
import type { PinState } from "../../hardware/mcu-link.js"
import { CYCLE_NS, type KernelBoard, KernelCore } from "../../kernel/core.js"
import { findHandler } from "../../kernel/image.js"
import type { FirmwareRun } from "../../run/firmware-run.js"
import type { VmClock } from "./vm-clock.js"

/** Puts the kernel in the place of the VM's `Buffer.indexOf`, as `build` does in a Pico's runtime. */
export class VmKernel implements KernelBoard {
    levels = 0
    driven = 0
    private readonly core = new KernelCore(this)
    private spentCycles = 0
    /** What each pin is while it is not driven. It keeps its pull while it is. */
    private readonly released: PinState[] = []

    constructor(
        private readonly vm: Vm,
        private readonly run: FirmwareRun,
        private readonly clock: VmClock,
        onCall: () => void,
    ) {
        const handler = vm.HEAPU32[findHandler(vm.HEAPU8) / 4]
        const search = replaceHandler(vm, handler, context => {
            onCall()
            const wasJob = this.core.call(context)
            this.catchUp(this.core.cycles)
            if (!wasJob) search(context)
        })
    }

    get heap(): Uint8Array {
        return this.vm.HEAPU8
    }

    /** The program has called `setMode`. */
    pinSet(gpio: number, state: PinState): void {
        const pin = 1 << gpio
        if (state === "high" || state === "low") {
            this.levels = state === "high" ? this.levels | pin : this.levels & ~pin
            this.driven |= pin
        } else {
            this.driven &= ~pin
            this.released[gpio] = state
        }
    }

    setPins(levels: number, driven: number, cycles: number): void {
        const changed = ((levels ^ this.levels) & driven) | (driven ^ this.driven)
        this.levels = levels
        this.driven = driven
        if (!changed) return
        this.catchUp(cycles)
        this.run.link.setPins(changed, this.stateOf, this.run.timeNs)
    }

    readPins(cycles: number): number {
        let levels = this.levels & this.driven
        this.catchUp(cycles)
        for (let gpio = 0; gpio < this.released.length; gpio++)
            if (this.released[gpio] && !((this.driven >> gpio) & 1))
                levels |= this.run.link.readPin(gpio, this.released[gpio]) << gpio
        return levels
    }

    private readonly stateOf = (gpio: number): PinState => {
        if ((this.driven >> gpio) & 1) return (this.levels >> gpio) & 1 ? "high" : "low"
        return this.released[gpio] ?? "floating"
    }

    private catchUp(cycles: number): void {
        const ns = (cycles - this.spentCycles) * CYCLE_NS
        this.spentCycles = cycles
        if (ns > 0) this.clock.spend(ns)
    }
}
