import * as ds from "@devicescript/core"

/** The runtime's name for the microcontroller, such as "rp2040" or "esp32c3". */
export function architecture(): string {
    return ds._dcfgString("archId") ?? ""
}

export function isRp2040(): boolean {
    return architecture().slice(0, 6) === "rp2040"
}

/** Only a Pico's own speed is known, so only there can a loop's work count towards a wait. */
export function runsAtPicoPace(): boolean {
    return isRp2040() && !ds.isSimulator()
}
