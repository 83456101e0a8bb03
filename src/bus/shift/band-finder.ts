import { Image } from "@devicescript/graphics"

/** A difference is closed in on through windows of these widths, and then of one column. */
const WIDE = 32
const NARROW = 4
/** The width of the shorter solid band. */
const SHORT = 64
// A search that gives up has been wasted, so its budget bounds what a whole frame can take.
// These are counted in the time that painting one column of a band takes: 1.6 µs on a Pico.
const BUDGET = 1310
const LOOK_COST = 300
const BAND_COST = 50
/** More bands than this may each need an address, and then the whole frame is quicker. */
const MOST_BANDS = 6

export const ALL_BANDS = -1

/**
 * Finds the bands of eight rows in which two frames differ.
 *
 * Frames are stored by column, so gathering one band to compare it costs a pass over the whole
 * frame. Instead this looks at the first column that differs, paints the bands that differ there
 * solid in both frames, and goes on from that column until they are equal.
 */
export class BandFinder {
    /** For each width, a window on the one frame and a window on the other. */
    private readonly windows: Image[] = []
    /** Solid bands to paint with. The short one is quicker, where it reaches far enough. */
    private readonly long: Image
    private readonly short: Image
    /** The top row of each band that has been found. */
    private readonly tops = Buffer.alloc(MOST_BANDS)

    constructor(width: number, height: number) {
        const wide = Math.min(WIDE, width)
        // A column is read in words, which may reach past its end.
        const first = Buffer.alloc(wide * (height >> 3) + 4)
        const second = Buffer.alloc(first.length)
        for (const columns of [wide, NARROW, 1])
            for (const bytes of [first, second])
                this.windows.push(Image.alloc(columns, height, 1, bytes))
        this.long = Image.alloc(width, 8, 1)
        this.long.fill(1)
        this.short = Image.alloc(Math.min(SHORT, width), 8, 1, this.long.buffer)
    }

    /**
     * Bit n is set if band n differs, or may. The frames must differ, and both are spoilt.
     * It makes no call and no allocation, each of which would cost half as much as a look.
     */
    find(one: Image, other: Image): number {
        const { windows, tops } = this
        const oneBytes = one.buffer
        const otherBytes = other.buffer
        const oneWindow = windows[0].buffer
        const otherWindow = windows[1].buffer
        const copyOne = oneWindow.blitAt
        const copyOther = otherWindow.blitAt
        const stride = one.height >> 3

        // Nothing need be painted beyond the last wide window that differs.
        let end = oneBytes.length
        for (const size = windows[0].width * stride; end > size; end -= size) {
            copyOne(0, oneBytes, end - size, size)
            copyOther(0, otherBytes, end - size, size)
            if (!windows[0].equals(windows[1])) break
        }

        let bands = 0
        let count = 0
        let at = 0
        for (let budget = BUDGET - LOOK_COST; budget > 0; budget -= LOOK_COST) {
            for (let level = 0; level < windows.length; level += 2) {
                const equals = windows[level].equals
                const twin = windows[level + 1]
                for (const size = twin.width * stride; ; at += size) {
                    copyOne(0, oneBytes, at, size)
                    copyOther(0, otherBytes, at, size)
                    if (!equals(twin)) break
                }
            }

            const left = Math.idiv(at, stride)
            const columns = Math.idiv(end, stride) - left
            const solid = columns > SHORT ? this.long : this.short
            const cost = BAND_COST + Math.min(solid.width, one.width - left)
            const painted = count
            // A change's first column shows few of its bands. With three more, a new screen is
            // known at once.
            const step = count === 0 && columns > SHORT ? stride * ((columns >> 2) + 1) : end
            if (step < end) budget -= LOOK_COST
            for (let word = 0; word < stride; word += 4) {
                let changed = oneWindow.getAt(word, "i32") ^ otherWindow.getAt(word, "i32")
                for (let from = at + step + word; from < end; from += step)
                    changed |= oneBytes.getAt(from, "i32") ^ otherBytes.getAt(from, "i32")
                for (let band = word; changed !== 0 && band < stride; band++, changed >>>= 8) {
                    if (!(changed & 0xff)) continue
                    if ((budget -= cost) < 0 || count === MOST_BANDS) return ALL_BANDS
                    tops[count++] = 8 * band
                    bands |= 1 << band
                }
            }

            for (let next = painted; next < count; next++) {
                one.drawTransparentImage(solid, left, tops[next])
                other.drawTransparentImage(solid, left, tops[next])
            }
            if (one.equals(other)) return bands
        }
        return ALL_BANDS
    }
}
