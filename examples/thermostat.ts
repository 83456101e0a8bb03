// A thermostat on a WG12864A, with a chart of the last minute. Press the knob for the menu.
import "devicescript-lcd/dashboard"
import { pins } from "@dsboard/pico"
import { drawText, formatNumber, startWG12864A } from "devicescript-lcd"
import { digitFont, smallFont } from "devicescript-lcd/fonts"
import { drawChart, startMenu } from "devicescript-lcd/ui"
import { history, regulate, room, settings } from "./heating"

const lcd = await startWG12864A({
    data: [pins.GP0, pins.GP1, pins.GP2, pins.GP3, pins.GP4, pins.GP5, pins.GP6, pins.GP7],
    rs: pins.GP8,
    e: pins.GP9,
    cs1: pins.GP10,
    cs2: pins.GP11,
    reset: pins.GP13,
})
const { image } = lcd
const menu = await startMenu(lcd, settings)
regulate(menu)

const side = { width: 40, align: "center" } as const
while (true) {
    drawText(image, `${formatNumber(room.celsius, 1)}°`, 0, 1, { font: digitFont(), width: 86 })
    drawText(image, `set ${formatNumber(menu.values["target"], 1)}`, 88, 1, side)
    drawText(image, room.heating ? "HEAT" : "idle", 88, 14, {
        ...side,
        color: room.heating ? 0 : 1,
    })
    drawChart(image, history, 0, 29, 128, 35, { font: smallFont() })
    await lcd.show()
    await menu.openOnPress(1000)
}
