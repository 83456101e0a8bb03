import { InputError } from "../support/errors.js"
import type { Input, InputInfo, InputSetting } from "./input.js"

export interface InputsOptions {
    /** Every value that the run will be given. They are checked as soon as their input is known. */
    planned: InputSetting[]
    /** Values from power-on that win over planned ones, but are dropped if they do not fit. */
    kept?: Record<string, number>
}

/** The inputs of one run, by name. They appear as the firmware starts them. */
export class Inputs {
    private readonly all: Input[] = []
    /** Values that came before their input did. */
    private readonly early = new Map<string, number>()
    private readonly everSet = new Set<Input>()
    private displayPins = new Map<number, string>()
    private readonly i2cPins = new Map<number, string>()

    constructor(private readonly options: InputsOptions) {
        options.planned.forEach(checkForm)
    }

    /** Has a name checked like those that were planned, with the first value that it is given. */
    plan(setting: InputSetting): void {
        checkForm(setting)
        if (this.options.planned.some(({ name }) => name === setting.name)) return
        this.options.planned.push(setting)
    }

    add(...inputs: Input[]): void {
        this.all.push(...inputs)
        this.checkPlanned()
        for (const input of inputs) {
            const kept = Object.entries(this.options.kept ?? {})
            for (const [name, value] of [...this.early, ...kept])
                if (this.isCalled(input, name) && !this.objection(input, name, value))
                    this.apply(input, value)
        }
    }

    /** Takes the display's pins, by GPIO number, out of use. */
    reserve(displayPins: Map<number, string>): void {
        this.displayPins = displayPins
        this.checkPlanned()
    }

    /** Takes a line of the I2C bus out of use. A backpack is on it, if there is one. */
    reserveI2c(gpio: number, line: "SDA" | "SCL"): void {
        this.i2cPins.set(gpio, line)
        this.checkPlanned()
    }

    /** The display's signal that is on a pin, if any is. */
    signalOn(gpio: number): string | undefined {
        return this.displayPins.get(gpio)
    }

    list(): InputInfo[] {
        return this.all
            .filter(input => !input.unlisted && !this.ownerOf(input))
            .map(input => ({ name: this.nameOf(input), ...input.info() }))
    }

    /** Why each bare pin that the firmware reads is left out of the list, if it is. */
    displaced(): string[] {
        return this.all
            .filter(input => !input.unlisted && !input.service && this.ownerOf(input))
            .map(input => this.objection(input, input.names[0], 0)!)
    }

    /** What else has one of the input's pins, such as "the display's RS". */
    private ownerOf({ gpios }: Input): string | undefined {
        for (const gpio of gpios) {
            if (this.displayPins.has(gpio)) return `the display's ${this.displayPins.get(gpio)}`
            if (this.i2cPins.has(gpio)) return `the I2C bus's ${this.i2cPins.get(gpio)}`
        }
        return undefined
    }

    /** Sets an input now. It throws for an unknown name, or a value that does not fit. */
    set(name: string, value: number): void {
        const input = this.find(name)
        if (!input) throw this.unknown(name)
        this.check(input, name, value)
        this.apply(input, value)
    }

    /** Sets a planned value now, or as soon as its input appears. */
    deliver({ name, value, relative }: InputSetting): void {
        const input = this.find(name)
        if (relative) value += input?.info().value ?? this.early.get(name) ?? 0
        if (input) return this.set(name, value)
        this.early.delete(name)
        this.early.set(name, value)
    }

    /** Checks the planned values against what is known so far. */
    checkPlanned(): void {
        for (const { name, value, relative } of this.options.planned) {
            const [input, other] = this.matches(name)
            if (input && !other && !relative) this.check(input, name, value)
        }
    }

    /** To be called once a group of inputs has been added, so that the error lists them all. */
    refuseAmbiguous(): void {
        for (const { name } of this.options.planned) this.find(name)
    }

    /** Whether the input, or a pin that it is on, has been set or is going to be. */
    isGiven(input: Input): boolean {
        const pins = this.all.filter(pin => !pin.service && input.gpios.includes(pin.gpios[0]))
        return [input, ...pins].some(other => this.everSet.has(other) || this.isPlanned(other))
    }

    isPlanned(input: Input): boolean {
        return this.options.planned.some(({ name }) => this.isCalled(input, name))
    }

    /** The planned names that no input has yet. */
    unmatched(): string[] {
        const names = new Set(this.options.planned.map(({ name }) => name))
        return [...names].filter(name => !this.find(name))
    }

    unknown(name: string): InputError {
        const names = this.list().map(input => input.name)
        const choice =
            names.length > 0
                ? `the firmware's inputs are ${names.join(", ")}`
                : "the firmware has no inputs"
        return new InputError(`unknown input "${name}"; ${choice}`)
    }

    nameOf(input: Input): string {
        const { service, unnamed, names } = input
        return unnamed && service && this.isCalled(input, service) ? service : names[0]
    }

    private apply(input: Input, value: number): void {
        this.everSet.add(input)
        input.set(value)
    }

    private check(input: Input, name: string, value: number): void {
        const objection = this.objection(input, name, value)
        if (objection) throw new InputError(objection)
    }

    private objection(input: Input, name: string, value: number): string | undefined {
        const owner = this.ownerOf(input)
        if (owner) return `${name} cannot be an input: its pin is ${owner}`
        const { min, max, step, unit } = input.info()
        const inRange = Number.isFinite(value) && value >= min && value <= max
        if (inRange && (!step || Number.isInteger(value))) return undefined
        const range = `from ${min} to ${max}${unit ? ` ${unit}` : ""}`
        const whole = max - min === 1 ? `${min} or ${max}` : `a whole number ${range}`
        return `input ${name} must be ${step ? whole : range}, not ${value}`
    }

    private isCalled(input: Input, name: string): boolean {
        const matches = this.matches(name)
        return matches.length === 1 && matches[0] === input
    }

    private find(name: string): Input | undefined {
        const matches = this.matches(name)
        if (matches.length <= 1) return matches[0]
        const names = matches.map(input => input.names[0]).join(", ")
        throw new InputError(`input "${name}" could be any of ${names}; name one of them`)
    }

    /** An own name wins over a service's, and the right case over a wrong one. */
    private matches(name: string): Input[] {
        const alike = (other?: string): boolean => other?.toLowerCase() === name.toLowerCase()
        const tests: ((input: Input) => boolean)[] = [
            input => input.names.includes(name),
            input => input.service === name,
            input => input.names.some(alike) || alike(input.service),
        ]
        const test = tests.find(test => this.all.some(test))
        return test ? this.all.filter(test) : []
    }
}

function checkForm({ name, value }: InputSetting): void {
    if (typeof name !== "string" || name === "")
        throw new InputError('an input needs a name, as in { name: "button", value: 1 }')
    if (!Number.isFinite(value))
        throw new InputError(`input ${name} must be a number, not ${String(value)}`)
}
