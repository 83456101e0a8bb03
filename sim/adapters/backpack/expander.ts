/** The chip on a backpack. Each number has a bit for each of its eight ports. */
export interface Expander {
    /** The ports that it holds high, by driving them or by pulling them up. */
    readonly high: number
    /** Of those, the ones that something else can take low. */
    readonly pulledUp: number
    readonly floating: number
    /** It has acknowledged its address. */
    start?(): void
    write(byte: number): void
    /** `pins` are the levels at its ports. */
    read(pins: number): number
}

/** A bit set to 1 is only pulled up, and all bits change together. */
export class Pcf8574 implements Expander {
    /** It powers up with every bit high. */
    high = 0xff
    readonly floating = 0

    get pulledUp(): number {
        return this.high
    }

    write(byte: number): void {
        this.high = byte
    }

    read(pins: number): number {
        return pins
    }
}
