import { expect, test } from "vitest"
import { runCommandFor } from "../../../sim/cli/run-advice.js"
import { backpackStart, firmwareSource } from "../../support/firmware.js"

test("the command for a UF2 has its backpack's own pin map, and a second backpack", async () => {
    const first = backpackStart("backpack: { rs: 4, e: 7, data: [3, 2, 1, 0] }")
    const source = firmwareSource("", `await ${backpackStart("address: 0x26").start}`, first)
    expect(await runCommandFor("a.uf2", { source })).toContain(
        "--variant backpack=D7:D6:D5:D4:RS:-:-:E,address=39,otherAddress=38",
    )
})
