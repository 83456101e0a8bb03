import { activeStrobes, registerOf } from "../bus/bus-checker.js"
import { BIT } from "../bus/signals.js"
import { CabledDisplay, type CabledDisplayOptions } from "../hardware/cabled-display.js"
import { chipsReached, isRead } from "./cycle-log.js"
import { read } from "./reading.js"
import type { Write } from "../chips/traffic-reader.js"

/** The levels of a module's lines just before a strobe ends. */
export interface Cycle {
    timeNs: number
    /** Lines that are not wired are ignored, and a module's only strobe may be left out. */
    levels: number
}

export interface TrafficScore {
    /** Higher is more like a start-up that is followed by sensible writes. */
    score: number
    /** The start-up is complete, and next to nothing is nonsense. */
    valid: boolean
    /** Nothing in it is even rare. */
    flawless: boolean
}

/** Else a wrong R/W or select would score well by hiding most of the traffic. */
const UNEXPLAINED_CYCLE = 0.5
/** Among thousands of orders, one makes a start-up of anything, but not with so few flaws. */
const MOST_FLAWS = 2

/** Gives a function that ranks ways to connect a capture's channels to a module. */
export function trafficScorer(options: CabledDisplayOptions): (cycles: Cycle[]) => TrafficScore {
    const { assembly, strapLevels, wired } = new CabledDisplay(options)
    const hookup = { module: options.module, ports: assembly.ports, wired }
    const strobe = BIT[hookup.ports[0].strobe]
    const { statusRegister } = options.module.controller.traffic
    return cycles => {
        const writes: Write[] = []
        let lastNs = -Infinity
        let unexplained = 0
        for (const cycle of cycles) {
            let levels = (cycle.levels & wired) | strapLevels
            if (!activeStrobes(levels)) levels ^= strobe
            const chips = chipsReached(hookup.ports, levels)
            if (!chips || (isRead(levels) && registerOf(levels) !== statusRegister)) unexplained++
            if (!chips || isRead(levels) || !(levels & BIT.RESET)) continue
            writes.push({ levels, chips, pauseNs: cycle.timeNs - lastNs })
            lastNs = cycle.timeNs
        }
        const reading = read(hookup, writes)
        const hides = unexplained * 3 > cycles.length
        const flaws = reading.errors * 2 + reading.doubts + (reading.drawn ? 0 : 1)
        const valid = reading.started && !hides && flaws <= MOST_FLAWS
        const score = -reading.cost - unexplained * UNEXPLAINED_CYCLE
        return { score, valid, flawless: valid && flaws + unexplained === 0 }
    }
}
