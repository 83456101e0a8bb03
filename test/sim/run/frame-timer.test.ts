import { expect, test } from "vitest"
import { FrameTimer } from "../../../sim/run/frame-timer.js"

const MS = 1e6

test("frames with no rest between them are told apart, though each begins at a new address", () => {
    const [frames, chip] = [new FrameTimer(), {}]
    frames.watch(chip)
    frames.slept(5 * MS, 0)
    // Each draws for 12 ms, and sends for 4.
    for (let frame = 0; frame < 100; frame++)
        for (const [i, at] of [100 + frame, 0, 1, 2, 3].entries())
            chip.onPut(at, 0xff, (16 * frame + 12 + i) * MS)
    expect(frames.latest(1600 * MS)).toEqual({
        totalNs: 16 * MS,
        sendingNs: 3 * MS,
        perSecond: 62.5,
    })
    expect(frames.latest(9000 * MS).perSecond).toBe(0)
})
