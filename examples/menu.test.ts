import { assertClean, assertPicture, press, simulate } from "devicescript-lcd/sim"
import { expect, test } from "vitest"

test("the buttons move the highlight and change a setting", async () => {
    const result = await simulate("examples/menu.ts", {
        module: "wg12864a",
        forMs: 2500,
        inputs: ["down", "ok", "up", "ok"].flatMap((name, i) => press(name, 800 + 400 * i)),
        moments: [700], // a time in milliseconds, or a line that the firmware logs
    })

    assertClean(result) // no exception and no violation
    expect(result.log).toEqual(["ready", "fan: on"])
    // The edge between the first two rows: the bar is above it, and in the end below it.
    assertPicture(result.at(700), ["###", "..."], { x: 0, y: 25 })
    assertPicture(result, ["...", "###"], { x: 0, y: 25 })
})
