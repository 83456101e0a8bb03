import { assertClean, simulate } from "devicescript-lcd/sim"
import { expect, test } from "vitest"

function barLength(snapshot, row) {
    return snapshot.pixels[row * 8 + 1].slice(30, 80).replaceAll("0", "").length
}

test("each bar is as long as its reading, and a shorter reading leaves no digit behind", async () => {
    const result = await simulate("examples/bar-graph.ts", {
        module: "hd44780-20x4",
        forMs: 90_000,
        moments: ["second 0", "second 70", "second 71"],
    })

    assertClean(result)
    const first = result.at("second 0")
    expect(first.text.map(row => row.slice(0, 6) + row.slice(16))).toEqual([
        "Water  86%",
        "Rain    9%",
        "Oil    58%",
        "Waste  32%",
    ])
    expect([0, 1, 2, 3].map(row => barLength(first, row))).toEqual([43, 5, 29, 16])

    const [full, falling] = [result.at("second 70"), result.at("second 71")]
    expect([full.text[1].slice(16), barLength(full, 1)]).toEqual(["100%", 50])
    expect([falling.text[1].slice(16), barLength(falling, 1)]).toEqual([" 99%", 49])
})
