// A thermostat on a WG12864A: an SHT30 on GP20 and GP21, a knob, and a relay for the heater.
import "devicescript-lcd/dashboard"
import * as ds from "@devicescript/core"
import { startSHT30 } from "@devicescript/drivers"
import { configureHardware, startRelay, startRotaryEncoder } from "@devicescript/servers"
import { readSetting, writeSetting } from "@devicescript/settings"
import { pins } from "@dsboard/pico"
import { drawText, formatNumber, startWG12864A } from "devicescript-lcd"
import { digitFont, textFont } from "devicescript-lcd/fonts"

const SAMPLE_MS = 250
const STEP = 0.5
/** The heater switches this far from the target, so that the relay does not chatter. */
const BAND = 0.25

configureHardware({ i2c: { pinSDA: pins.GP20, pinSCL: pins.GP21 } })
const heater = startRelay({ pin: pins.GP19, name: "heater" })
const knob = startRotaryEncoder({ pin0: pins.GP16, pin1: pins.GP17, name: "knob" })
const { temperature } = await startSHT30()
const lcd = await startWG12864A({
    data: [pins.GP0, pins.GP1, pins.GP2, pins.GP3, pins.GP4, pins.GP5, pins.GP6, pins.GP7],
    rs: pins.GP8,
    e: pins.GP9,
    cs1: pins.GP10,
    cs2: pins.GP11,
    reset: pins.GP13,
})
const digits = digitFont()
const text = textFont()

let target = await readSetting("target", 20)
let position = await knob.reading.read()
knob.reading.subscribe(async now => {
    const clicks = now - position
    if (clicks === 0) return
    position = now
    target = Math.constrain(target + clicks * STEP, 5, 30)
    await writeSetting("target", target)
})

let heating = false
while (true) {
    const celsius = await temperature.reading.read()
    if (Math.abs(celsius - target) > BAND) heating = celsius < target
    await heater.enabled.write(heating)

    const { image } = lcd
    image.fill(0)
    const reading = `${formatNumber(celsius, 1)}°`
    drawText(image, reading, 0, 7, { font: digits, width: 128, align: "center" })
    drawText(image, `Target ${formatNumber(target, 1)}°`, 2, 48, { font: text })
    if (heating)
        drawText(image, "Heat", 92, 48, { font: text, width: 34, align: "center", color: 0 })
    await lcd.show()
    await ds.sleep(SAMPLE_MS)
}
