import { assertClean, assertPicture, simulate } from "devicescript-lcd/sim"
import { expect, test } from "vitest"

test("the menu moves on when it is left alone", async () => {
    const result = await simulate("examples/menu.ts", {
        module: "asi-202bs",
        forMs: 5000,
        moments: [1000, "item 1"], // a time in milliseconds, or a line that the firmware logs
    })

    assertClean(result) // no exception and no violation
    expect(result.at(1000).text[0]).toContain("21.5°C")
    expect(result.at("item 1").text[0]).toContain("Fan")
    expect(result.text[0]).toContain("10.2kΩ")
    assertPicture(result, [".#...", ".##..", ".###.", ".####"], { x: 0, y: 0 })
})
