import type {
    Controller,
    ModuleLines,
    ModuleSpec,
    StartCall,
    VariantRule,
} from "../chips/controller.js"

/** Levels on the module's lines, and which of the lines are held at them. */
export interface Drive {
    levels: number
    driven: number
}

/** A bus that has parts of its own between the microcontroller's pins and the module. */
export interface Adapter<Variant = object> {
    /** Its own pins, as a wiring names them. In `via`, each is the same in lower case. */
    inputs: readonly string[]
    /** What it adds to the variants of a module with this controller. */
    variants?(controller: Controller): Record<string, VariantRule>
    /** The start functions that it adds to the controller's own. */
    startNames?(controller: Controller): string[]
    /** What a start call implies about it. The values have not been checked yet. */
    variantOfCall?(call: StartCall, module: ModuleSpec): Record<string, unknown>
    isUsed(wiring: object, variant: Variant): boolean
    /** The module's lines that it drives. */
    lines(module: ModuleLines, variant: Variant): number
    /** Throws if it cannot drive the module beside the lines that are wired `direct`. */
    check?(module: ModuleLines, direct: number): void
    build(lines: number, variant: Variant, scramble: (state: Uint8Array) => void): Circuit
}

/** The model of an adapter's parts. It has the members for what it is wired to. */
export interface Circuit {
    drive(): Drive
    /** Its data lines move many times for each strobe. */
    readonly rippling?: boolean
    /** When `takeChange` is next due. */
    readonly nextChangeNs?: number
    /** Lets a change that was on its way reach the outputs. */
    takeChange?(): void
    setInput?(input: string, high: boolean, timeNs: number): void
    /** A spike on its clock. */
    strayClock?(timeNs: number): void
    /** On the I2C bus. */
    readonly address?: number
    /** Returns whether it acknowledges the address. */
    startI2c?(address: number): boolean
    writeI2c?(byte: number): void
    /** `pulledLow` are the lines that the module holds down. */
    readI2c?(pulledLow: number): number
    /** What it adds to a snapshot. */
    report?(): CircuitReport
}

export interface CircuitReport {
    /** Only with a backpack. */
    i2c?: { transfers: number; backlight: boolean; backlightChanges: number }
}
