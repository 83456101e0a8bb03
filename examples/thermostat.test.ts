import { assertClean, compileFirmware, press, simulate, turn } from "devicescript-lcd/sim"
import { expect, test } from "vitest"

/** Runs it in a room that starts at 18 °C, and gives the temperatures of the last ten seconds. */
async function inRoom(firmware, options) {
    let temperature = 18
    const late = []
    const result = await simulate(firmware, {
        board: "pico",
        forMs: 30_000,
        world: {
            everyMs: 500,
            step({ timeMs, outputs }) {
                temperature += outputs.heater ? 0.15 : -0.05
                if (timeMs >= 20_000) late.push(temperature)
                return { temperature }
            },
        },
        ...options,
    })
    assertClean(result)
    return { ...result, furthestFrom: target => Math.max(...late.map(t => Math.abs(t - target))) }
}

test.each([
    ["examples/thermostat.ts", "wg12864a"],
    ["examples/thermostat-20x2.ts", "asi-202bs"],
])("%s holds the room at the target, and keeps that over a restart", async (path, module) => {
    const firmware = compileFirmware(path)
    // Opens the menu, edits the target, and keeps it.
    const inputs = [
        ...press("ok", 2000),
        ...press("ok", 3000),
        ...turn("knob", 3, 3500),
        ...press("ok", 4000),
    ]
    const first = await inRoom(firmware, { module, inputs })
    expect(first.settings).toEqual({ target: 21.5 })
    expect(first.furthestFrom(21.5)).toBeLessThan(0.75)
    expect(first.outputs.slice(0, 3).map(({ value }) => value)).toEqual([1, 0, 1])

    const second = await inRoom(firmware, { module, settings: first.settings })
    expect(second.furthestFrom(21.5)).toBeLessThan(0.75)
})
