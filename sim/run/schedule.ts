/** A time in milliseconds since power-on, or a line that the firmware logs. */
export type Moment = number | string

export const NS_PER_MS = 1e6

/** What is to be done at moments of a run. */
export class Schedule {
    /** The latest first, and of two with one time the one that was added later. */
    private readonly timed: { timeNs: number; act: () => void }[] = []
    private readonly awaited = new Map<string, (() => void)[]>()

    get nextNs(): number {
        return this.timed.length > 0 ? this.timed[this.timed.length - 1].timeNs : Infinity
    }

    add(moment: Moment, act: () => void): void {
        if (typeof moment !== "number")
            return void this.awaited.set(moment, [...(this.awaited.get(moment) ?? []), act])
        const timeNs = moment * NS_PER_MS
        const earlier = this.timed.findIndex(other => other.timeNs <= timeNs)
        this.timed.splice(earlier < 0 ? this.timed.length : earlier, 0, { timeNs, act })
    }

    /** Does what is due at `nextNs`. */
    takeNext(): void {
        this.timed.pop()!.act()
    }

    logged(line: string): void {
        for (const act of this.awaited.get(line) ?? []) act()
        this.awaited.delete(line)
    }
}
