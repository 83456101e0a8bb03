// What a bus must know to send whole frames in its own way, without knowing the controller.
import { Image } from "@devicescript/graphics"

/** How a controller's RAM holds the picture, and how to write there. */
export interface FrameLayout {
    /** A copy of what is on the screen. */
    readonly shown: Image
    /** Write one `BLOCK` at an address, whose two parts are the bytes of the steps named below. */
    readonly steps: number[]
    readonly lowStep: number
    readonly highStep: number
    /** Where the screen begins in RAM, which scrolling moves. */
    home: number
}

/** A byte is part of a row of dots. An address has a low and a high byte, and `home` is one. */
export interface RowLayout extends FrameLayout {
    /** Bytes from one row to the next. */
    readonly stride: number
    /** The dots in a byte. If they are fewer than 8, they are its low bits. */
    readonly cellWidth: number
    readonly highBitLeft: boolean
}

/**
 * A byte is a column of eight dots with bit 0 on top, and a page is a row of such bytes. Each chip
 * holds a square of `CHIP_DOTS`. The `steps` are the page, the column and the block, in that order.
 * RAM is a ring, and `home` is its row at the top of the screen.
 */
export interface PageLayout extends FrameLayout {
    /** Adds to `steps` what sets every byte to `value`. */
    readonly fillSteps: (steps: number[], value: number) => number[]
}

export const CHIP_DOTS = 64
export const PAGES = 8
export const CHIP_BYTES = CHIP_DOTS * PAGES

/** Keeps the controller's RAM the same as the shown frame. The caller holds the bus. */
export interface FrameSender {
    /** Sends what differs in `image`, as something does, and takes it as shown. */
    update(image: Image): Promise<void>
    /** Sends the shown frame to RAM that has been cleared. */
    resend(): Promise<void>
}
