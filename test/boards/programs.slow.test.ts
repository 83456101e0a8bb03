import { assertClean } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { MODULES } from "../../sim/modules/catalog.js"
import { boardFirmware, builtInProgram } from "../../sim/toolchain/board-firmware.js"
import { BOARD_IDS, readBoard } from "../../sim/pinout/boards.js"
import { isBlank, simulateHealthy } from "../support/firmware.js"
import { sample } from "../support/sweep.js"

const PAIRS = BOARD_IDS.flatMap(board =>
    MODULES.filter(module => readBoard(board).wiring[module.controller.name]).map(({ id }) => [
        id,
        board,
    ]),
)

test.each(sample(PAIRS, 5))("the demo and the self-test of %s run on %s", async (module, board) => {
    const source = (name, reads) => ({
        source: boardFirmware({ module, board, reads }, builtInProgram(name, module)),
    })

    // The wiring comes from boards/ rather than from the start call, so the two must agree.
    const demo = await simulateHealthy(source("demo", false), {
        module,
        wiring: board,
        forMs: 1500,
        moments: [1200],
    })
    assertClean(demo)
    expect(isBlank(demo)).toBe(false)
    expect(demo.pixels).not.toEqual(demo.at(1200).pixels)

    const selfTest = await simulateHealthy(source("self-test", true), { module, wiring: board })
    assertClean(selfTest)
    expect([selfTest.log, selfTest.warnings]).toEqual([
        [expect.stringContaining("no fault found")],
        [],
    ])
})
