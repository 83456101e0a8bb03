import { assertClean, simulate } from "devicescript-lcd/sim"
import { expect, test } from "vitest"

/** The dots of a rectangle of the screen. */
function area({ pixels }, x, y, width, height) {
    return pixels.slice(y, y + height).map(row => row.slice(x, x + width))
}

test("the digits and the icon follow the sensor, and leave nothing behind", async () => {
    const result = await simulate("examples/weather-station.ts", {
        module: "wg12864a",
        forMs: 3900,
        inputs: [
            { name: "temperature", value: 4 },
            { name: "humidity", value: 30 },
            { name: "temperature", value: -3.46, at: "4.0° Dry" },
            { name: "temperature", value: 4, at: "-3.5° Dry" },
            { name: "humidity", value: 90, at: "-3.5° Dry" },
        ],
        moments: ["4.0° Dry", "-3.5° Dry", "4.0° Damp"],
    })

    assertClean(result)
    const shown = ["4.0° Dry", "-3.5° Dry", "4.0° Damp"].map(result.at)
    const digits = shown.map(snapshot => area(snapshot, 37, 0, 91, 40))
    const icons = shown.map(snapshot => area(snapshot, 0, 0, 37, 40))
    expect(digits[1]).not.toEqual(digits[0])
    expect(digits[2]).toEqual(digits[0])
    expect(icons[1]).toEqual(icons[0])
    expect(icons[2]).not.toEqual(icons[0])
})
