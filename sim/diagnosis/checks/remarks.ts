import type { Assembly } from "../../chips/controller.js"
import type { Evidence } from "../evidence.js"
import { missedStrobesHint } from "./sampling.js"

/** What is left to say of a capture in which no fault was found. */
export function remark(evidence: Evidence): string | undefined {
    const { display, reading, cycles } = evidence
    const { assembly, findings } = display
    if (cycles.atStrobes.count === 0)
        return "the capture has no strobe. Check that it covers the start, and that the probes and their ground are on"
    if (findings.list().violations.length > 0) return undefined
    if (!reading.started)
        return `the capture has no whole start-up, and too little else to judge by. It may have ended too early, or begun too late: then replay it with --running.${missedStrobesHint(evidence)}`
    if (reading.errors > 0)
        return `the traffic has ${reading.clues[0]}, but no one fault in the wiring accounts for that`
    if (!assembly.displayOn()) return undefined
    if (evidence.record.running && !hasPicture(assembly))
        return "the bus is right, but the capture lights no dot on a display that is set up in that way"
    if (reading.blank) return "the start-up is right, but nothing is drawn before the capture ends"
    return hasPicture(assembly)
        ? "the bus is right and the picture is there. If the screen does not show it, what remains is contrast, power or backlight"
        : "the bus is right, and the driver has left the screen blank"
}

function hasPicture(assembly: Assembly): boolean {
    for (let y = 0; y < assembly.height; y++)
        for (let x = 0; x < assembly.width; x++) if (assembly.dotAt(x, y, 0)) return true
    return false
}
