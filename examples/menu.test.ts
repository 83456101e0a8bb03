import { assertClean, assertPicture, press, simulate } from "devicescript-lcd/sim"
import { expect, test } from "vitest"

test("the buttons move the highlight and change a setting", async () => {
    const result = await simulate("examples/menu.ts", {
        module: "wg12864a",
        forMs: 2500,
        inputs: [...press("down", 600), ...press("change", 1200), ...press("up", 1800)],
        moments: ["Fan: on"], // a line that the firmware logs, or a time in milliseconds
    })

    assertClean(result) // no exception and no violation
    expect(result.log).toEqual(["Target: 21.5 °C", "Fan: auto", "Fan: on", "Target: 21.5 °C"])
    // The edge between the first two rows: the bar is below it, and in the end above it.
    assertPicture(result.at("Fan: on"), ["...", "###"], { x: 0, y: 26 })
    assertPicture(result, ["###", "..."], { x: 0, y: 26 })
})
