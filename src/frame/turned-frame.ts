import { Image } from "@devicescript/graphics"
import { Bus } from "../bus/bus"
import { pause } from "../fibers/clock"
import { shiftUp } from "./shift-up"

/** Clockwise, in degrees. */
export type Rotation = 0 | 90 | 180 | 270

const BLOCK = 8
const STRIP_WIDTH = 16
/** About 5 ms of work on a Pico. */
const BANDS_PER_PAUSE = 8

/** The same part of the picture, as it is now and as it was when last turned. */
class Pair {
    readonly now: Image
    readonly before: Image

    constructor(width: number, height: number) {
        this.now = Image.alloc(width, height, 1)
        this.before = Image.alloc(width, height, 1)
    }
}

/**
 * Keeps an upright copy of a picture that is drawn turned.
 *
 * The runtime's `transposed` and `rotated` never return, and `flipY` takes 39 ms for a large frame.
 * So only the blocks of 8x8 dots that changed are turned. Native calls narrow the search to a
 * strip of columns, and then to a band of eight rows in that.
 * @devsWhenUsed
 */
export class TurnedFrame {
    /** As the screen is to show it. */
    private readonly upright: Image
    /** The picture that `upright` holds. A bus that turns whole frames needs none, nor the rest. */
    private readonly taken: Image
    private readonly strip: Pair
    private readonly band: Pair
    private readonly block = Image.alloc(BLOCK, BLOCK, 1)
    /** Where a search begins: the next strip, and the next frame, tend to change at the same height. */
    private likelyTop = 0

    /** `image` must be blank. */
    constructor(
        private readonly image: Image,
        screen: Image,
        private readonly rotation: Rotation,
        private readonly bus: Bus,
    ) {
        this.upright = Image.alloc(screen.width, screen.height, 1)
        if (bus.turn) return
        const width = Math.min(STRIP_WIDTH, image.width)
        this.taken = image.clone()
        this.strip = new Pair(width, image.height)
        this.band = new Pair(width, BLOCK)
    }

    /** Brings `upright` up to date, and returns it. It pauses only between whole strips. */
    async update(): Promise<Image> {
        const { image, taken } = this
        if (!taken) {
            this.bus.turn(image, this.upright, this.rotation)
            return this.upright
        }
        const { now, before } = this.strip
        const copyNow = now.buffer.blitAt
        const copyBefore = before.buffer.blitAt
        const imageBytes = image.buffer
        const takenBytes = taken.buffer
        const length = now.buffer.length
        const last = imageBytes.length - length
        let bands = 0

        for (let at = image.equals(taken) ? Infinity : 0; at < last + length; at += length) {
            if (at > last) at = last
            copyNow(0, imageBytes, at, length)
            copyBefore(0, takenBytes, at, length)
            if (now.equals(before)) continue
            bands += this.turnStrip(Math.idiv(at * now.width, length))
            takenBytes.blitAt(at, now.buffer, 0, length)
            if (image.equals(taken)) break
            if (bands >= BANDS_PER_PAUSE) {
                bands = 0
                await pause()
            }
        }
        return this.upright
    }

    /** Follows a scroll of the picture, if the screen can: returns the rows by which it is to move. */
    scroll(rows: number): number {
        if (this.rotation !== 180) return 0
        if (this.taken) shiftUp(this.taken, rows)
        shiftUp(this.upright, -rows)
        return -rows
    }

    /** Returns the number of bands that it looked at. */
    private turnStrip(left: number): number {
        const { now: stripNow, before: stripBefore } = this.strip
        const { now, before } = this.band
        const height = stripNow.height
        let top = this.likelyTop
        let changed = false
        let bands = 0

        while (bands++ * BLOCK < height) {
            now.drawImage(stripNow, 0, -top)
            before.drawImage(stripBefore, 0, -top)
            if (!now.equals(before)) {
                if (!changed) this.likelyTop = top
                changed = true
                this.turnBand(left, top)
                stripBefore.drawImage(now, 0, top)
                if (stripNow.equals(stripBefore)) break
            }
            top = top + BLOCK < height ? top + BLOCK : 0
        }
        return bands
    }

    private turnBand(left: number, top: number): void {
        const { block, upright, rotation } = this
        const bytes = block.buffer
        const band = this.band.now.buffer
        const old = this.band.before.buffer
        for (let x = 0; x < band.length; x += BLOCK) {
            // Comparing a block takes a sixth of the time of turning it.
            const sameLeft = band.getAt(x, "i32") === old.getAt(x, "i32")
            if (sameLeft && band.getAt(x + 4, "i32") === old.getAt(x + 4, "i32")) continue
            bytes.blitAt(0, band, x, BLOCK)
            if (rotation !== 90) block.flipX()
            if (rotation === 180) {
                block.flipY()
                const right = upright.width - BLOCK
                upright.drawImage(block, right - left - x, upright.height - BLOCK - top)
                continue
            }

            // Transposes by exchanging single dots, then squares of two, then squares of four.
            let low = bytes.getAt(0, "i32")
            let high = bytes.getAt(4, "i32")
            let swap = (low ^ (low >> 7)) & 0x00aa00aa
            low ^= swap ^ (swap << 7)
            swap = (high ^ (high >> 7)) & 0x00aa00aa
            high ^= swap ^ (swap << 7)
            swap = (low ^ (low >> 14)) & 0xcccc
            low ^= swap ^ (swap << 14)
            swap = (high ^ (high >> 14)) & 0xcccc
            high ^= swap ^ (swap << 14)
            swap = ((low >> 4) ^ high) & 0x0f0f0f0f
            bytes.setAt(0, "i32", low ^ (swap << 4))
            bytes.setAt(4, "i32", high ^ swap)

            if (rotation === 90) {
                block.flipX()
                upright.drawImage(block, upright.width - BLOCK - top, left + x)
            } else {
                upright.drawImage(block, top, upright.height - BLOCK - left - x)
            }
        }
    }
}
