// A reading and a chart of its history, on a WG12864A.
import "devicescript-lcd/dashboard"
import * as ds from "@devicescript/core"
import { font8, scaledFont } from "@devicescript/graphics"
import { pins } from "@dsboard/pico"
import { startWG12864A } from "devicescript-lcd"

const COLDEST = 15
const WARMEST = 30
const CHART_TOP = 24
const CHART_HEIGHT = 39

const lcd = await startWG12864A({
    data: [pins.GP0, pins.GP1, pins.GP2, pins.GP3, pins.GP4, pins.GP5, pins.GP6, pins.GP7],
    rs: pins.GP8,
    e: pins.GP9,
    cs1: pins.GP10,
    cs2: pins.GP11,
    reset: pins.GP13,
})
const image = lcd.image
const large = scaledFont(font8(), 2)

/** Made up, so that the example needs no sensor: a slow swing between 18 and 27 degrees. */
function readCelsius(sample: number): number {
    return 18 + Math.abs((sample % 90) - 45) / 5
}

image.print("Room", 0, 4)
image.fillRect(0, CHART_TOP + CHART_HEIGHT, image.width, 1, 1)

for (let sample = 0; ; sample++) {
    const celsius = readCelsius(sample)
    const tenths = Math.round(celsius * 10)
    image.fillRect(56, 0, 72, 16, 0)
    image.print(`${Math.idiv(tenths, 10)}.${tenths % 10} C`, 56, 0, 1, large)

    // One column for each sample, overwritten in place: only what changes goes over the bus.
    const x = sample % image.width
    const height = Math.round(((celsius - COLDEST) / (WARMEST - COLDEST)) * CHART_HEIGHT)
    image.fillRect(x, CHART_TOP, 3, CHART_HEIGHT, 0)
    image.fillRect(x, CHART_TOP + CHART_HEIGHT - height, 1, height, 1)

    await lcd.show()
    await ds.sleep(50)
}
