import type { Findings, ViolationRule } from "./findings.js"
import { BIT, DATA, type Signal, signalsIn } from "./signals.js"

/** A module's bus limits in nanoseconds. Each is a minimum that the host must give. */
export interface BusTiming {
    addressSetup: number
    addressHold: number
    dataSetup: number
    dataHold: number
    pulse: number
    /** Between the end of one strobe and the start of the next. */
    pause: number
    cycle: number
    /** From the start of a read strobe until the data is valid. */
    access: number
    /** From the end of a read strobe until the host may drive the data lines. */
    release: number
    powerOn: number
    resetPulse: number
}

/** A chip, as the bus sees it. `register` is the level of its RS or C/D line. */
export interface BusDevice {
    write(register: boolean, byte: number, timeNs: number): void
    /** The byte that the chip puts on the data lines. */
    startRead(register: boolean, timeNs: number): number
    /** `recorded` is what a real chip answered, which overrules the model's worst-case times. */
    endRead(register: boolean, timeNs: number, recorded?: number): void
    setReset(low: boolean, timeNs: number): void
}

/** How one chip hangs on the bus. */
export interface Port<Chip extends BusDevice = BusDevice> {
    chip: Chip
    /** "E" or "E2" for the 6800 style, "WR" for the 8080. */
    strobe: Signal
    /** The chip is selected while the lines in `selectMask` are at `selectLevels`. */
    selectMask: number
    selectLevels: number
}

interface Cycle {
    startNs: number
    reading: boolean
    /** It began before the recording did, so nothing can be said about it. */
    partial: boolean
    /** When an address line first moved under the strobe. */
    disturbedNs?: number
    /** What the chip drives, in a read. */
    output: number
}

interface PortState extends Port {
    cycle?: Cycle
    lastStartNs: number
    lastEndNs: number
}

const BOOT_NS = 1_000_000
const ADDRESS = BIT.RS | BIT.RW | BIT.CD | BIT.CS | BIT.CS1 | BIT.CS2 | BIT.CS3
const STROBES = BIT.E | BIT.E2 | BIT.WR | BIT.RD
const STROBES_8080 = BIT.WR | BIT.RD

/** Turns line levels into bus cycles, times them, and passes them to the chips. */
export class BusChecker {
    writes = 0
    reads = 0
    /** Undefined if power came on before the recording began. */
    poweredAtNs: number | undefined = 0
    /** In a recording, the data lines show the chip's answers as well as the host's bytes. */
    recorded = false
    /** A PCF8574 powers up high and a counter at random, so a first strobe is nobody's mistake. */
    powersUpStrobed = false
    /** The data lines that reach the host: four or all eight. */
    dataLines = DATA

    private readonly ports: PortState[]
    private nowNs = 0
    private started = false
    private levels = 0
    private floating = 0
    private addressChangedNs = -Infinity
    private dataChangedNs = -Infinity
    private cycleEndedNs = -Infinity
    private writeEndedNs = -Infinity
    private readEndedNs = -Infinity
    private resetFellNs = -Infinity

    constructor(
        ports: Port[],
        private readonly timing: BusTiming,
        private readonly findings: Findings,
    ) {
        this.ports = ports.map(port => ({ ...port, lastStartNs: -Infinity, lastEndNs: -Infinity }))
    }

    /** Takes the levels at the module's pins, and the lines among them that nothing drives. */
    update(timeNs: number, levels: number, floating: number): void {
        this.nowNs = timeNs
        const changed = this.started ? (levels ^ this.levels) | (floating ^ this.floating) : 0
        if (changed & (STROBES | ADDRESS | BIT.CE)) this.endCycles(levels)
        if (changed & ADDRESS) this.addressChanged()
        if (changed & DATA) this.dataChanged(floating)
        if ((levels ^ this.levels) & BIT.RESET && this.started) this.resetChanged(levels)

        const strobing = activeStrobes(levels)
        if (strobing & ~activeStrobes(this.levels) && this.started) {
            this.checkDriven(floating & ~DATA & ~STROBES)
            if ((strobing & STROBES_8080) === STROBES_8080)
                this.violate("contention", "RD and WR are low together")
        }
        this.levels = levels
        this.floating = floating
        if (strobing) this.startCycles()
        this.started = true
    }

    /** The byte that a chip is driving on the data lines, if one is. */
    output(): number | undefined {
        for (const port of this.ports) if (port.cycle?.reading) return port.cycle.output
        return undefined
    }

    private startCycles(): void {
        const { nowNs, timing, levels } = this
        let readers = 0
        for (const port of this.ports) {
            if (!port.cycle && isActive(port, levels)) {
                const reading = port.strobe === "WR" ? !(levels & BIT.RD) : !!(levels & BIT.RW)
                port.cycle = { startNs: nowNs, reading, partial: !this.started, output: DATA }
                if (!this.started) continue
                this.since(
                    "setup",
                    "control line set-up",
                    this.addressChangedNs,
                    timing.addressSetup,
                )
                this.since("pulse-width", "the gap between strobes", port.lastEndNs, timing.pause)
                this.since("cycle-time", "the strobe cycle", port.lastStartNs, timing.cycle)
                port.lastStartNs = nowNs
                if (reading) port.cycle.output = port.chip.startRead(registerOf(levels), nowNs)
            }
            if (port.cycle?.reading && !port.cycle.partial) readers++
        }
        if (readers > 1) this.violate("contention", "two chips are read at once")
        if (readers > 0 && !this.recorded && this.dataLines & ~this.floating)
            this.violate("contention", "the host drives data lines during a read")
    }

    /** A cycle latches the levels from just before the change that ends it. */
    private endCycles(next: number): void {
        const { nowNs, timing, levels } = this
        let wrote = false
        for (const port of this.ports) {
            const cycle = port.cycle
            if (!cycle || isActive(port, next)) continue
            port.cycle = undefined
            if (cycle.partial && this.powersUpStrobed) {
                // It has no timing to judge, but a chip that is awake still takes the byte.
                if (!cycle.reading && nowNs - (this.poweredAtNs ?? 0) >= timing.powerOn)
                    port.chip.write(registerOf(levels), levels & DATA, nowNs)
                continue
            }
            if (cycle.partial) {
                this.warnOfStray("a strobe that began before the capture is ignored")
                continue
            }
            // While a microcontroller boots, its pins drift up, and then are set one by one.
            const booting = this.recorded && port.lastEndNs < 0 && nowNs - cycle.startNs > BOOT_NS
            port.lastEndNs = this.cycleEndedNs = nowNs
            const pulse = cycle.reading ? Math.max(timing.pulse, timing.access) : timing.pulse
            const kind = cycle.reading ? "the read strobe" : "the write strobe"
            this.since("pulse-width", kind, cycle.startNs, pulse)
            if (cycle.disturbedNs !== undefined && booting)
                this.warnOfStray(
                    "control lines moved under a long first strobe, as when the host boots",
                )
            else if (cycle.disturbedNs !== undefined) this.judgeHold(cycle.disturbedNs - nowNs)

            if (cycle.reading) {
                this.reads++
                this.readEndedNs = nowNs
                port.chip.endRead(
                    registerOf(levels),
                    nowNs,
                    this.recorded ? levels & DATA : undefined,
                )
            } else {
                if (!wrote) this.checkWrite()
                wrote = true
                if (this.isAwake()) port.chip.write(registerOf(levels), levels & DATA, nowNs)
            }
        }
    }

    private checkWrite(): void {
        this.writes++
        this.writeEndedNs = this.nowNs
        this.since("setup", "data set-up", this.dataChangedNs, this.timing.dataSetup)
        this.checkDriven(this.floating & this.dataLines)
    }

    /** A write is lost while the chip is still powering up or is held in reset. */
    private isAwake(): boolean {
        if (!(this.levels & BIT.RESET)) {
            this.violate("reset", "a write while RESET is low, needs RESET high")
            return false
        }
        if (this.poweredAtNs === undefined) return true
        const what = "the wait from power-on to a write"
        return this.since("power-on", what, this.poweredAtNs, this.timing.powerOn)
    }

    private checkDriven(floating: number): void {
        if (!floating) return
        for (const signal of signalsIn(floating))
            this.violate(
                "floating-line",
                `${signal} floats at a strobe, needs driving or strapping`,
            )
    }

    private addressChanged(): void {
        this.addressChangedNs = this.nowNs
        for (const { cycle } of this.ports) if (cycle) cycle.disturbedNs ??= this.nowNs
        this.judgeHold(this.nowNs - this.cycleEndedNs)
    }

    private dataChanged(floating: number): void {
        const { timing } = this
        this.dataChangedNs = this.nowNs
        this.since("hold", "data hold", this.writeEndedNs, timing.dataHold)
        if (!this.recorded && this.floating & ~floating & this.dataLines)
            this.since(
                "contention",
                "the wait from a read to driving the data lines",
                this.readEndedNs,
                timing.release,
            )
    }

    private resetChanged(levels: number): void {
        const low = !(levels & BIT.RESET)
        if (low) this.resetFellNs = this.nowNs
        else this.since("reset", "the RESET pulse", this.resetFellNs, this.timing.resetPulse)
        for (const { chip } of this.ports) chip.setReset(low, this.nowNs)
    }

    private judgeHold(heldNs: number): void {
        const { findings, nowNs, timing } = this
        findings.atLeast("hold", "control line hold", nowNs, heldNs, timing.addressHold)
    }

    /** Requires that `what`, which began at `fromNs`, has lasted long enough. */
    private since(rule: ViolationRule, what: string, fromNs: number, leastNs: number): boolean {
        return this.findings.atLeast(rule, what, this.nowNs, this.nowNs - fromNs, leastNs)
    }

    private violate(rule: ViolationRule, message: string): void {
        this.findings.violate(rule, this.nowNs, message)
    }

    private warnOfStray(message: string): void {
        this.findings.warn("stray-strobe", this.nowNs, message)
    }
}

/** E is active high, WR and RD are active low. */
export function activeStrobes(levels: number): number {
    return (levels ^ STROBES_8080) & STROBES
}

export function isActive(port: Port, levels: number): boolean {
    const strobes = port.strobe === "WR" ? STROBES_8080 : BIT[port.strobe]
    return (
        (activeStrobes(levels) & strobes) !== 0 && (levels & port.selectMask) === port.selectLevels
    )
}

/** A module has RS or CD, and the other stays low. */
export function registerOf(levels: number): boolean {
    return (levels & (BIT.RS | BIT.CD)) !== 0
}
