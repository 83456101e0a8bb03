import { test } from "vitest"
import { backpackStart } from "../support/firmware.js"
import { checkMixedProgram } from "../support/mixed-work.js"
import { SWEEPING } from "../support/sweep.js"

test.each([
    { id: "asi-202bs", setup: { reads: true }, rounds: 60 },
    { id: "wg12864a", setup: { reads: true }, rounds: 40 },
    { id: "asi-12812as", setup: { reads: true }, rounds: 20 },
    { id: "t6963c-128x64", setup: { reads: true, options: "fontWidth: 6" }, rounds: 12 },
    { id: "asi-12812as", setup: {}, rounds: 40, text: true },
    { id: "t6963c-128x64", setup: {}, rounds: 40, text: true },
    { id: "hd44780-40x4", setup: { options: "e2: pins.GP10" }, rounds: 40 },
    { id: "hd44780-16x2", setup: backpackStart(), rounds: 60 },
    { id: "asi-202bs", setup: { shift: true }, rounds: 30 },
    { id: "wg12864a", setup: { shift: true }, rounds: 20 },
    { id: "lc7981-128x64", setup: { shift: true }, rounds: 15 },
    { id: "t6963c-128x64", setup: { shift: true, options: "fontWidth: 6" }, rounds: 15 },
])("a long mixed program on $id ends right: %#", async ({ id, setup, text, rounds }) => {
    const run = {
        seed: rounds + id.length,
        rounds: SWEEPING ? rounds : Math.ceil(rounds / 4),
        text,
    }
    await checkMixedProgram(id, setup, run)
})
