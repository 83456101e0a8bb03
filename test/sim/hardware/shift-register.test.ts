import { expect, test } from "vitest"
import { BIT, DATA } from "../../../sim/bus/signals.js"
import { McuLink } from "../../../sim/hardware/mcu-link.js"
import { findModule } from "../../../sim/modules/catalog.js"
import { rules } from "../../support/firmware.js"

const WIRING = { SCK: 2, MOSI: 3, SYNC: 4, RS: 8 }
const AWAKE_NS = 60e6

/** An LC7981 behind the circuit, and the levels that reach it. */
function circuit(seed = 1) {
    const changes = []
    const probe = { begin() {}, record: (timeNs, levels) => changes.push({ timeNs, levels }) }
    const module = findModule("asi-12812as")
    const link = new McuLink({ module, variant: {}, wiring: WIRING, seed, probe })
    link.powerOn()
    return { link, changes }
}

function send(bytes, byteNs) {
    const { link, changes } = circuit()
    link.setPin(WIRING.SYNC, "high", 1000)
    link.advance(2000)
    link.setPin(WIRING.SYNC, "low", 2000)
    link.setPin(WIRING.RS, "high", 3000)
    changes.length = 0
    const setup = { sck: [WIRING.SCK], mosi: [WIRING.MOSI], mode: 0, bitNs: byteNs / 8 }
    link.spi.send(Uint8Array.from(bytes), setup, AWAKE_NS)
    link.advance(2 * AWAKE_NS)
    const edges = changes.filter(
        ({ levels }, i) => (levels ^ (changes[i - 1]?.levels ?? 0)) & BIT.E,
    )
    return { edges, violations: link.display.snapshot(2 * AWAKE_NS).violations }
}

test("E is high for four clocks, and falls 100 ns after the eighth with the byte in place", () => {
    const { edges, violations } = send([0x0c, 0xa5], 8000)
    expect(edges.map(({ timeNs }) => timeNs - AWAKE_NS)).toEqual([4100, 8100, 12100, 16100])
    expect([edges[1].levels & DATA, edges[3].levels & DATA]).toEqual([0x0c, 0xa5])
    expect(violations).toEqual([])
})

test("the parts' delays break the data set-up time just below the least byteUs", () => {
    expect(rules(send([0x55, 0x55], 5000).violations)).toEqual([])
    // Half a clock is 275 ns, which would do for the 225 ns but for the register's 60.
    expect(rules(send([0x55, 0x55], 4400).violations)).toEqual(["setup"])
})

test("the seed decides what both parts hold at power-on", () => {
    const levels = seed => circuit(seed).changes[0].levels & (DATA | BIT.E)
    const all = Array.from({ length: 32 }, (_, seed) => levels(seed))
    expect(new Set(all.map(level => level & DATA)).size).toBeGreaterThan(24)
    expect(new Set(all.map(level => level & BIT.E)).size).toBe(2)
    expect(levels(5)).toBe(all[5])
})
