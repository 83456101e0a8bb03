// A log that scrolls in hardware, on an ASI-12812AS.
import "devicescript-lcd/dashboard"
import * as ds from "@devicescript/core"
import { pins } from "@dsboard/pico"
import { startASI12812AS } from "devicescript-lcd"

const LINE_HEIGHT = 8

const lcd = await startASI12812AS({
    data: [pins.GP0, pins.GP1, pins.GP2, pins.GP3, pins.GP4, pins.GP5, pins.GP6, pins.GP7],
    rs: pins.GP8,
    e: pins.GP9,
    cs: pins.GP10,
    reset: pins.GP11,
    dispOff: pins.GP13,
})

/** The controller moves the old lines, so only the new one is sent. */
async function log(line: string): Promise<void> {
    await lcd.scroll(LINE_HEIGHT)
    lcd.image.print(line, 0, lcd.image.height - LINE_HEIGHT)
    await lcd.show()
}

const events = ["pump on", "valve open", "tank full", "pump off"]
for (let count = 0; ; count++) {
    await log(`${ds.millis()} ms ${events[count % events.length]}`)
    await ds.sleep(200)
}
