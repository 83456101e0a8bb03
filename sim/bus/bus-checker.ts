import type { Findings } from "./findings.js"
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
        const changed = this.started ? (levels ^ this.levels) | (floating ^ this.floating) : 0
        if (changed & (STROBES | ADDRESS | BIT.CE)) this.endCycles(timeNs, levels)
        if (changed & ADDRESS) this.addressChanged(timeNs)
        if (changed & DATA) this.dataChanged(timeNs, floating)
        if ((levels ^ this.levels) & BIT.RESET && this.started) this.resetChanged(timeNs, levels)

        const strobing = activeStrobes(levels)
        if (strobing & ~activeStrobes(this.levels) && this.started) {
            this.checkDriven(timeNs, floating & ~DATA & ~STROBES)
            if ((strobing & STROBES_8080) === STROBES_8080)
                this.findings.violate("contention", timeNs, "RD and WR are low together")
        }
        this.levels = levels
        this.floating = floating
        if (strobing) this.startCycles(timeNs)
        this.started = true
    }

    /** The byte that a chip is driving on the data lines, if one is. */
    output(): number | undefined {
        for (const port of this.ports) if (port.cycle?.reading) return port.cycle.output
        return undefined
    }

    private startCycles(timeNs: number): void {
        const { findings, timing, levels } = this
        let readers = 0
        for (const port of this.ports) {
            if (!port.cycle && isActive(port, levels)) {
                const reading = port.strobe === "WR" ? !(levels & BIT.RD) : !!(levels & BIT.RW)
                port.cycle = { startNs: timeNs, reading, partial: !this.started, output: DATA }
                if (!this.started) continue
                const sinceAddress = timeNs - this.addressChangedNs
                findings.atLeast(
                    "setup",
                    "control line set-up",
                    timeNs,
                    sinceAddress,
                    timing.addressSetup,
                )
                findings.atLeast(
                    "pulse-width",
                    "the gap between strobes",
                    timeNs,
                    timeNs - port.lastEndNs,
                    timing.pause,
                )
                findings.atLeast(
                    "cycle-time",
                    "the strobe cycle",
                    timeNs,
                    timeNs - port.lastStartNs,
                    timing.cycle,
                )
                port.lastStartNs = timeNs
                if (reading) port.cycle.output = port.chip.startRead(registerOf(levels), timeNs)
            }
            if (port.cycle?.reading && !port.cycle.partial) readers++
        }
        if (readers > 1) findings.violate("contention", timeNs, "two chips are read at once")
        if (readers > 0 && !this.recorded && this.dataLines & ~this.floating)
            findings.violate("contention", timeNs, "the host drives data lines during a read")
    }

    /** A cycle latches the levels from just before the change that ends it. */
    private endCycles(timeNs: number, next: number): void {
        const { findings, timing, levels } = this
        let wrote = false
        for (const port of this.ports) {
            const cycle = port.cycle
            if (!cycle || isActive(port, next)) continue
            port.cycle = undefined
            if (cycle.partial && this.powersUpStrobed) {
                // It has no timing to judge, but a chip that is awake still takes the byte.
                if (!cycle.reading && timeNs - (this.poweredAtNs ?? 0) >= timing.powerOn)
                    port.chip.write(registerOf(levels), levels & DATA, timeNs)
                continue
            }
            if (cycle.partial) {
                findings.warn(
                    "stray-strobe",
                    timeNs,
                    "a strobe that began before the capture is ignored",
                )
                continue
            }
            // While a microcontroller boots, its pins drift up, and then are set one by one.
            const booting = this.recorded && port.lastEndNs < 0 && timeNs - cycle.startNs > BOOT_NS
            port.lastEndNs = this.cycleEndedNs = timeNs
            const pulse = cycle.reading ? Math.max(timing.pulse, timing.access) : timing.pulse
            const kind = cycle.reading ? "the read strobe" : "the write strobe"
            findings.atLeast("pulse-width", kind, timeNs, timeNs - cycle.startNs, pulse)
            if (cycle.disturbedNs !== undefined && booting)
                findings.warn(
                    "stray-strobe",
                    timeNs,
                    "control lines moved under a long first strobe, as when the host boots",
                )
            else if (cycle.disturbedNs !== undefined)
                findings.atLeast(
                    "hold",
                    "control line hold",
                    timeNs,
                    cycle.disturbedNs - timeNs,
                    timing.addressHold,
                )

            if (cycle.reading) {
                this.reads++
                this.readEndedNs = timeNs
                port.chip.endRead(
                    registerOf(levels),
                    timeNs,
                    this.recorded ? levels & DATA : undefined,
                )
            } else {
                if (!wrote) this.checkWrite(timeNs)
                wrote = true
                if (this.isAwake(timeNs)) port.chip.write(registerOf(levels), levels & DATA, timeNs)
            }
        }
    }

    private checkWrite(timeNs: number): void {
        this.writes++
        this.writeEndedNs = timeNs
        this.findings.atLeast(
            "setup",
            "data set-up",
            timeNs,
            timeNs - this.dataChangedNs,
            this.timing.dataSetup,
        )
        this.checkDriven(timeNs, this.floating & this.dataLines)
    }

    /** A write is lost while the chip is still powering up or is held in reset. */
    private isAwake(timeNs: number): boolean {
        if (!(this.levels & BIT.RESET)) {
            this.findings.violate("reset", timeNs, "a write while RESET is low, needs RESET high")
            return false
        }
        if (this.poweredAtNs === undefined) return true
        const what = "the wait from power-on to a write"
        return this.findings.atLeast(
            "power-on",
            what,
            timeNs,
            timeNs - this.poweredAtNs,
            this.timing.powerOn,
        )
    }

    private checkDriven(timeNs: number, floating: number): void {
        if (!floating) return
        for (const signal of signalsIn(floating))
            this.findings.violate(
                "floating-line",
                timeNs,
                `${signal} floats at a strobe, needs driving or strapping`,
            )
    }

    private addressChanged(timeNs: number): void {
        this.addressChangedNs = timeNs
        for (const { cycle } of this.ports) if (cycle) cycle.disturbedNs ??= timeNs
        this.findings.atLeast(
            "hold",
            "control line hold",
            timeNs,
            timeNs - this.cycleEndedNs,
            this.timing.addressHold,
        )
    }

    private dataChanged(timeNs: number, floating: number): void {
        const { findings, timing } = this
        this.dataChangedNs = timeNs
        findings.atLeast("hold", "data hold", timeNs, timeNs - this.writeEndedNs, timing.dataHold)
        if (!this.recorded && this.floating & ~floating & this.dataLines)
            findings.atLeast(
                "contention",
                "the wait from a read to driving the data lines",
                timeNs,
                timeNs - this.readEndedNs,
                timing.release,
            )
    }

    private resetChanged(timeNs: number, levels: number): void {
        const low = !(levels & BIT.RESET)
        if (low) this.resetFellNs = timeNs
        else
            this.findings.atLeast(
                "reset",
                "the RESET pulse",
                timeNs,
                timeNs - this.resetFellNs,
                this.timing.resetPulse,
            )
        for (const { chip } of this.ports) chip.setReset(low, timeNs)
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
