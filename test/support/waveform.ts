import { BIT, maskOf } from "../../sim/bus/signals.js"
import { CabledDisplay } from "../../sim/hardware/cabled-display.js"
import { findModule } from "../../sim/modules/catalog.js"
import { linesOf } from "../../sim/modules/lines.js"

const RELAXED = { setup: 1000, pulse: 2000, rest: 2_000_000 }

/** Drives a module's pins by hand, with every line wired and no driver involved. */
export class Waveform {
    timeNs = 0
    levels = maskOf(["WR", "RD", "RESET", "DISPOFF", "MD2"])
    driven = -1

    constructor(id, { variant = {}, seed = 1, waitNs = 50e6 } = {}) {
        const module = findModule(id)
        const { required, optional } = linesOf(module, variant)
        this.display = new CabledDisplay({ module, variant, seed, wired: required | optional })
        this.is8080 = module.controller.name === "t6963c"
        if (module.controller.name === "ks0108") this.levels |= BIT.CS2
        this.set({}).wait(waitNs)
    }

    /** Changes lines at one instant. `data` is a byte, and "z" lets go of a line. */
    set(changes) {
        for (const [name, value] of Object.entries(changes)) {
            const mask = name === "data" ? 0xff : BIT[name]
            const levels = name === "data" ? value : value ? mask : 0
            this.driven = value === "z" ? this.driven & ~mask : this.driven | mask
            if (value !== "z") this.levels = (this.levels & ~mask) | levels
        }
        this.display.drive(this.timeNs, this.levels, this.driven)
        return this
    }

    wait(ns) {
        this.timeNs += ns
        return this
    }

    strobe(active, line = "WR") {
        return this.set(this.is8080 ? { [line]: !active } : { E: active })
    }

    register(level) {
        return this.set({ [this.is8080 ? "CD" : "RS"]: level })
    }

    /** One write cycle, with ample times unless `times` says otherwise. */
    write(register, data, times = {}) {
        const { setup, pulse, rest } = { ...RELAXED, ...times }
        this.set(this.is8080 ? { data } : { data, RW: 0 })
            .register(register)
            .wait(setup)
        return this.strobe(1).wait(pulse).strobe(0).wait(rest)
    }

    read(register, times = {}) {
        const { setup, pulse, rest } = { ...RELAXED, ...times }
        this.set(this.is8080 ? { data: "z" } : { data: "z", RW: 1 })
            .register(register)
            .wait(setup)
        this.strobe(1, "RD").wait(pulse)
        const byte = this.display.sense().levels & 0xff
        this.strobe(0, "RD").wait(rest)
        return byte
    }

    get snapshot() {
        return this.display.snapshot(this.timeNs)
    }

    get violations() {
        return this.snapshot.violations
    }

    get ram() {
        return this.display.memory()[0]
    }
}
