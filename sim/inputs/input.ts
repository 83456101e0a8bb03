/** An input of the firmware, as a person who wants to set it sees it. */
export interface InputInfo {
    /** What `--input` calls it. */
    name: string
    /**
     * A `pin` is a level, a `button` is 1 while it is pressed, a `switch` stays at 0 or 1, an
     * `encoder` is a position in clicks, and a `sensor` is any number in its range.
     */
    kind: "pin" | "button" | "switch" | "encoder" | "sensor"
    /** Such as "button on GP15". */
    description: string
    min: number
    max: number
    /** 1 where only whole numbers are allowed. */
    step?: number
    unit?: string
    value: number
}

/** Something outside the microcontroller that can be set. */
export interface Input {
    /** Its own names: a pin's labels, or a role's name. */
    readonly names: string[]
    /** Its service's name, which stands for it where no other input has the same. */
    readonly service?: string
    /** Whether the firmware left its naming to DeviceScript, so that `service` reads better. */
    readonly unnamed?: boolean
    /** A pin that the firmware does not read can be set, but is not worth listing. */
    readonly unlisted?: boolean
    /** The pins that it is on. */
    readonly gpios: number[]
    info(): Omit<InputInfo, "name">
    /** The value is in range. */
    set(value: number): void
}

/** A value for one of the firmware's inputs, from power-on or from the moment `at`. */
export interface InputSetting {
    /** A pin's label, a role's name, or a service's name such as "temperature". */
    name: string
    value: number
    /** A time in milliseconds since power-on, or a line that the firmware logs. */
    at?: number | string
    /** This long after `at`. */
    afterMs?: number
    /** The value is added to the one that the input has then. */
    relative?: boolean
}

export const ON_OR_OFF = { min: 0, max: 1, step: 1 }
