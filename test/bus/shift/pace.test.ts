import { assertClean, simulate } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { BIT } from "../../../sim/bus/signals.js"
import { traceRun } from "../../support/bus-traces.js"
import { build, rows } from "../../support/firmware.js"
import { homeMadeDriver } from "../../support/shift.js"

/** The times from each fall of E to its next rise, and to its next fall. */
function strobeTimes({ changes }, fromNs) {
    const edges = changes.filter(
        ({ levels, timeNs }, i) => timeNs > fromNs && (levels ^ changes[i - 1].levels) & BIT.E,
    )
    const after = count =>
        edges.flatMap((edge, i) =>
            edge.levels & BIT.E ? [] : (edges[i + count]?.timeNs ?? Infinity) - edge.timeNs,
        )
    return { quietNs: Math.min(...after(1)), byteNs: Math.min(...after(2)) }
}

test.each([true, 60])("with byteUs %s, no strobe begins while an HD44780 is busy", async shift => {
    const go = build("asi-202bs", 'console.log("begin")\nawait lcd.print("Hello world 12345678")', {
        shift,
    })
    const { result, trace } = await traceRun(go)
    assertClean(result)
    expect(rows(result)[0]).toBe("Hello world 12345678")
    expect(strobeTimes(trace, result.at("begin").timeNs).quietNs).toBeGreaterThanOrEqual(43_000)
})

test("the VM's SPI rounds a slow clock as a Pico's does", async () => {
    const source = homeMadeDriver("pico", ["GP2", "GP3", "GP4", "GP8"], 3).replace(
        "80_000",
        "133_333",
    )
    const wiring = { SCK: 2, MOSI: 3, SYNC: 4, RS: 8 }
    const { trace } = await traceRun(options => simulate({ source }, options), {
        module: "asi-12812as",
        wiring,
    })
    expect(strobeTimes(trace, 1e6).byteNs).toBeCloseTo(32_768, 0)
})
