/** Something that would corrupt a real display. */
export type ViolationRule =
    | "setup"
    | "hold"
    | "pulse-width"
    | "cycle-time"
    | "write-while-busy"
    | "read-while-busy"
    | "power-on"
    | "reset"
    | "floating-line"
    | "contention"
    | "sequence"

/** Something outside the datasheet that is known to work in the field. */
export type WarningRule =
    | "no-status-check"
    | "undefined-address"
    | "unknown-instruction"
    | "split-byte"
    | "half-address"
    | "stray-strobe"
    | "early-read"
    | "register-mismatch"

/** A rule of the bus that was broken, once or many times. */
export interface Finding<Rule = ViolationRule | WarningRule> {
    rule: Rule
    /** When it first happened. */
    timeNs: number
    message: string
    /** How often it happened. */
    count: number
    /** For a rule about time: what was seen. */
    measuredNs?: number
    /** For a rule about time: the least that the chip needs. */
    requiredNs?: number
}

export function formatNs(ns: number): string {
    const size = Math.abs(ns)
    const [scale, unit] = size >= 1e6 ? [1e6, "ms"] : size >= 1e4 ? [1e3, "µs"] : [1, "ns"]
    return `${Number((ns / scale).toFixed(3))} ${unit}`
}

/** Collects violations and warnings, folding the repeats of each into a count. */
export class Findings {
    /** How much longer than measured an interval may really have been: a capture's sample time. */
    uncertaintyNs: (measuredNs: number) => number = () => 0
    private readonly violations = new Map<string, Finding<ViolationRule>>()
    private readonly warnings = new Map<string, Finding<WarningRule>>()

    isShort(measuredNs: number, requiredNs: number): boolean {
        return measuredNs < requiredNs && measuredNs + this.uncertaintyNs(measuredNs) <= requiredNs
    }

    /** Reports `what` if it was provably shorter than required. Returns whether it passed. */
    atLeast(
        rule: ViolationRule,
        what: string,
        timeNs: number,
        measuredNs: number,
        requiredNs: number,
    ): boolean {
        if (!this.isShort(measuredNs, requiredNs)) return true
        fold(this.violations, what, () => ({
            rule,
            timeNs,
            message: `${what} was ${formatNs(measuredNs)}, needs ${formatNs(requiredNs)}`,
            count: 1,
            measuredNs,
            requiredNs,
        }))
        return false
    }

    violate(rule: ViolationRule, timeNs: number, message: string): void {
        fold(this.violations, message, () => ({ rule, timeNs, message, count: 1 }))
    }

    warn(rule: WarningRule, timeNs: number, message: string): void {
        fold(this.warnings, message, () => ({ rule, timeNs, message, count: 1 }))
    }

    list(): { violations: Finding<ViolationRule>[]; warnings: Finding<WarningRule>[] } {
        return {
            violations: [...this.violations.values()].map(finding => ({ ...finding })),
            warnings: [...this.warnings.values()].map(finding => ({ ...finding })),
        }
    }
}

function fold<F extends Finding>(findings: Map<string, F>, key: string, create: () => F): void {
    const earlier = findings.get(key)
    if (earlier) earlier.count++
    else findings.set(key, create())
}

export function describeFinding({ rule, timeNs, message, count }: Finding): string {
    return `${rule} at ${formatNs(timeNs)}: ${message}${count > 1 ? ` (${count} times)` : ""}`
}

/** Where the T6963C's RD is not wired, as the manual advises, nobody can check its status. */
export function sortWarnings(run: { warnings: Finding[]; busReads: number }): {
    warnings: string[]
    remarks: string[]
} {
    const others = run.warnings.filter(({ rule }) => rule !== "no-status-check" || run.busReads > 0)
    const remark = "the T6963C's status is never read, so each byte relies on a wait"
    return {
        warnings: others.map(describeFinding),
        remarks: others.length < run.warnings.length ? [remark] : [],
    }
}
