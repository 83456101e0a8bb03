import { BusChecker } from "../bus/bus-checker.js"
import { Cable, type Fault } from "./faults.js"
import { type Finding, Findings, type ViolationRule, type WarningRule } from "../bus/findings.js"
import { ALL_LINES, BIT, DATA, LOW_NIBBLE, maskOf } from "../bus/signals.js"
import type { ChipContext } from "../chips/chip.js"
import { InputError } from "../support/errors.js"
import type { Assembly } from "../chips/controller.js"
import type { ModuleSpec } from "../modules/catalog.js"
import type { Variant } from "../modules/variant.js"

/** The module at one moment. */
export interface Snapshot {
    module: string
    timeNs: number
    /** A string for each row of dots, with "1" for a dot that is on. A cell is 5x8, with no gap. */
    pixels: string[]
    /** Of a capture that leaves some dots unwritten: rows as in `pixels`, with "1" for those. */
    unknown?: string[]
    /**
     * The rows of hardware text, if any. A custom glyph is U+E000 plus its slot, or a T6963C's
     * code.
     */
    text?: string[]
    displayOn: boolean
    /** What would corrupt a real display. */
    violations: Finding<ViolationRule>[]
    /** What is outside the datasheet, but known to work. */
    warnings: Finding<WarningRule>[]
    /** Write strobes that reached a chip. */
    busWrites: number
    busReads: number
    /** For a UF2 or a capture, the changes of level. */
    pinWrites: number
}

export interface CabledDisplayOptions {
    module: ModuleSpec
    variant: Variant
    /** The lines that reach the host. The others are strapped. */
    wired: number
    seed?: number
    trace?: ChipContext["trace"]
    judgeRead?: ChipContext["judgeRead"]
}

/** Where lines rest when they are strapped. DB0 to DB3 of an HD44780 have pull-ups. */
const STRAPPED_HIGH = LOW_NIBBLE | maskOf(["WR", "RD", "RESET", "DISPOFF"])
/** A floating line reads high, except that E is taken to have the pull-down that the docs ask for. */
const FLOATS_HIGH = ~(BIT.E | BIT.E2)

/** One module on the end of a cable. Every host drives this, so all are judged alike. */
export class CabledDisplay {
    readonly findings = new Findings()
    readonly checker: BusChecker
    readonly assembly: Assembly
    /** Gets what an analyser at the module would see, the chip's answers included. */
    listener?: { observe(timeNs: number, levels: number, floating: number): void }
    pinWrites = 0
    /** The lines that reach the host. */
    wired = 0
    /** The levels that the lines which do not reach the host are tied to. */
    strapLevels = 0
    private readonly cable = new Cable()
    private hostLevels = 0
    private hostDriven = 0
    private moduleLevels = 0

    constructor(readonly options: CabledDisplayOptions) {
        const { module, variant, seed = 1, trace, judgeRead } = options
        this.assembly = module.controller.assemble(module, variant, {
            findings: this.findings,
            scramble: noise(seed),
            trace,
            judgeRead,
        })
        this.checker = new BusChecker(this.assembly.ports, module.controller.timing, this.findings)
        this.checker.powersUpStrobed = variant.backpack !== undefined
        this.wire(options.wired)
        for (const { chip } of this.assembly.ports) chip.powerOn()
        this.assembly.configure?.(this.strapLevels)
    }

    /** Connects lines that were strapped until now. */
    wire(lines: number): void {
        this.wired |= lines
        this.strapLevels = (STRAPPED_HIGH | (this.assembly.straps ?? 0)) & ~this.wired
        this.checker.dataLines = this.wired & DATA
    }

    /** Sets what the host does to the lines from `timeNs` on. */
    drive(timeNs: number, levels: number, driven: number): void {
        const { cable, wired, assembly } = this
        this.hostLevels = levels
        this.hostDriven = driven
        const floating = ~cable.carryDriven(driven | ~wired) & ALL_LINES
        const carried = cable.carryLevels((levels & wired) | this.strapLevels)
        this.moduleLevels = (carried & ~floating) | (floating & FLOATS_HIGH)
        assembly.configure?.(this.moduleLevels)
        this.checker.update(timeNs, this.moduleLevels, floating)
        const released = floating & DATA
        const answer = released ? (this.checker.output() ?? DATA) : DATA
        this.listener?.observe(timeNs, this.moduleLevels & ~(released & ~answer), floating)
    }

    /** The lines that the module, or a short, drives towards the host, and their levels. */
    sense(): { levels: number; driven: number } {
        const output = this.checker.output()
        return {
            levels: this.cable.carryLevels(output ?? 0),
            driven: this.cable.carryDriven(output === undefined ? 0 : this.wired & DATA),
        }
    }

    inject(fault: Fault, timeNs: number): void {
        const chips = this.assembly.ports.map(port => port.chip)
        switch (fault.kind) {
            case "stuck":
            case "open":
            case "swap":
                this.cable.damage(fault)
                return this.drive(timeNs, this.hostLevels, this.hostDriven)
            case "slow":
                if (!(fault.factor > 0)) throw new InputError("a slow clone needs a factor above 0")
                return chips.forEach(chip => (chip.slowness = fault.factor))
            case "stuck-busy":
                return chips.forEach(chip => (chip.stuckBusy = true))
            case "stray-strobe": {
                const register = (this.moduleLevels & (BIT.RS | BIT.CD)) !== 0
                return chips.forEach(chip => chip.write(register, this.moduleLevels & DATA, timeNs))
            }
            case "half-byte":
                for (const chip of chips) {
                    if (!chip.holdNibble) throw new InputError("only an HD44780 takes half a byte")
                    chip.holdNibble(fault.nibble & 0x0f)
                }
                return
            case "power-dip":
                this.checker.poweredAtNs = timeNs
                return chips.forEach(chip => chip.powerOn())
            default:
                throw new InputError(`unknown fault ${JSON.stringify(fault)}`)
        }
    }

    /** A copy of each chip's RAM. */
    memory(): Uint8Array[] {
        return this.assembly.ports.map(port => port.chip.ram.slice())
    }

    snapshot(timeNs: number): Snapshot {
        const { assembly } = this
        const rowsOf = (isSet: (x: number, y: number) => boolean): string[] =>
            Array.from({ length: assembly.height }, (_, y) => {
                let row = ""
                for (let x = 0; x < assembly.width; x++) row += isSet(x, y) ? "1" : "0"
                return row
            })
        const unknown = this.checker.recorded ? rowsOf((x, y) => !assembly.isKnown(x, y)) : []
        const { violations, warnings } = this.findings.list()
        const message = assembly.mismatch?.()
        if (message) warnings.push({ rule: "register-mismatch", timeNs, message, count: 1 })
        return {
            module: this.options.module.id,
            timeNs,
            pixels: rowsOf((x, y) => assembly.dotAt(x, y, timeNs)),
            ...(unknown.some(row => row.includes("1")) && { unknown }),
            text: assembly.text(),
            displayOn: assembly.displayOn(),
            violations,
            warnings,
            busWrites: this.checker.writes,
            busReads: this.checker.reads,
            pinWrites: this.pinWrites,
        }
    }
}

/** A xorshift generator: the same seed gives the same power-on noise. */
export function noise(seed: number): (ram: Uint8Array) => void {
    let state = Math.imul(seed, 0x9e3779b1) | 1
    return ram => {
        for (let i = 0; i < ram.length; i++) {
            state ^= state << 13
            state ^= state >>> 17
            state ^= state << 5
            ram[i] = state >>> 11
        }
    }
}
