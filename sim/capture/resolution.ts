const PS_PER_NS = 1000

/**
 * How finely a capture can tell times apart. A file that does not state its sample rate is judged
 * by its time stamps so far: every step between them is a whole number of samples.
 */
export class Resolution {
    private gridPs = 0
    private shortestStepNs = Infinity
    private lastNs?: number

    constructor(private readonly sampleNs?: number) {}

    observe(timeNs: number): void {
        const stepNs = timeNs - (this.lastNs ?? timeNs)
        this.lastNs = timeNs
        if (this.sampleNs || stepNs <= 0) return
        this.shortestStepNs = Math.min(this.shortestStepNs, stepNs)
        for (let rest = Math.round(stepNs * PS_PER_NS); rest > 0 && rest < Infinity;)
            [this.gridPs, rest] = [rest, this.gridPs % rest]
    }

    /** How much longer than measured an interval may have been. */
    uncertaintyNs(measuredNs: number): number {
        if (this.sampleNs) return this.sampleNs
        // Stamps rounded from a rate such as 24 MHz have no common grid, yet two changes that share
        // one stamp may still have been a whole sample apart.
        return measuredNs === 0 ? this.shortestStepNs : this.gridPs / PS_PER_NS
    }
}
