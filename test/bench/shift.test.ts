import { simulate } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { SHIFT } from "../../scripts/bench/tables/shift.js"
import { benchFirmware, benchMoments, checkBenchRun } from "../../scripts/bench/work.js"

// The most [bus writes, pin writes, ms] for a piece of work. Bus writes are the time on the wire.
// Each transfer costs a pin write, and so does each turn of a wait. Milliseconds on the VM, where
// nothing else takes time, hold the clock rate too.
const BUDGETS = {
    wg12864a: { noise: [1056, 900, 35.5], digits: [66, 58, 4.3], corners: [132, 116, 6.4] },
    "asi-12812as": { noise: [2053, 39, 27.3], digits: [133, 39, 4], corners: [266, 78, 5.9] },
    "asi-b-24012bs": { noise: [3845, 58, 41.5], digits: [245, 58, 5.1], corners: [490, 116, 8] },
}

test.each(Object.entries(BUDGETS))(
    "the benchmark's work on %s through a shift register stays within its counts",
    async (module, budgets) => {
        const table = { ...SHIFT, rows: SHIFT.rows.filter(row => row.name in budgets) }
        const result = await simulate(
            { source: benchFirmware(table, module) },
            { module, moments: benchMoments(table) },
        )
        checkBenchRun(result, table, module)
        for (const [name, [busWrites, pinWrites, ms]] of Object.entries(budgets)) {
            const [before, after] = [result.at(`begin ${name}`), result.at(name)]
            const spent = count => expect.soft(after[count] - before[count], `${name}: ${count}`)
            spent("busWrites").toBeLessThanOrEqual(busWrites)
            spent("pinWrites").toBeLessThanOrEqual(pinWrites)
            spent("timeNs").toBeLessThanOrEqual(ms * 1e6)
        }
    },
)
