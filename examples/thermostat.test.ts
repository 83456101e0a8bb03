import { assertClean, compileFirmware, simulate, turn } from "devicescript-lcd/sim"
import { expect, test } from "vitest"

const firmware = compileFirmware("examples/thermostat.ts")

/** Runs it in a room that starts at 18 °C, and gives the temperatures of the last ten seconds. */
async function inRoom(options) {
    let temperature = 18
    const late = []
    const result = await simulate(firmware, {
        module: "wg12864a",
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

test("it holds the room at the target, and keeps that over a restart", async () => {
    const first = await inRoom({ inputs: turn("knob", 3, 2000) })
    expect(first.settings).toEqual({ target: 21.5 })
    expect(first.furthestFrom(21.5)).toBeLessThan(0.75)
    expect(first.outputs.slice(0, 3).map(({ value }) => value)).toEqual([1, 0, 1])

    const second = await inRoom({ settings: first.settings })
    expect(second.furthestFrom(21.5)).toBeLessThan(0.75)
})
