/** A change of a relay, a lamp, a pin or the like. */
export interface OutputChange {
    /** A role's name, as for an input, or a pin's label. */
    name: string
    /** 1 or 0 for what is on or off. */
    value: number
    timeNs: number
}

/** What a firmware has done to the world: each output's present value, and its latest changes. */
export class Outputs {
    private readonly values = new Map<string, number>()
    private readonly services = new Map<string, string>()
    private changes: OutputChange[] = []
    private count = 0

    constructor(private readonly mostKept: number) {}

    get present(): Record<string, number> {
        return Object.fromEntries(this.values)
    }

    /** Such as "relay". A bare pin has none. */
    serviceOf(name: string): string | undefined {
        return this.services.get(name)
    }

    /** Gives an output the value that it has until the firmware changes it. */
    declare(name: string, value: number): void {
        this.values.set(name, value)
    }

    set(name: string, value: number, timeNs: number, service?: string): void {
        if (service) this.services.set(name, service)
        if (this.values.get(name) === value) return
        this.values.set(name, value)
        this.count++
        if (this.changes.push({ name, value, timeNs }) === 2 * this.mostKept)
            this.changes = this.list()
    }

    /** It has turned out to be no output. */
    forget(name: string): void {
        if (!this.values.delete(name)) return
        const others = this.changes.filter(change => change.name !== name)
        this.count -= this.changes.length - others.length
        this.changes = others
    }

    list(): OutputChange[] {
        return this.changes.slice(-this.mostKept)
    }

    notes(): string[] {
        const { count, mostKept } = this
        return count > mostKept ? [`outputs has only the last ${mostKept} of ${count} changes`] : []
    }
}
