// The same thermostat and menu, on a character module. Its home screen uses all eight glyph slots.
import "devicescript-lcd/dashboard"
import { pins } from "@dsboard/pico"
import { formatNumber, startASI202BS } from "devicescript-lcd"
import { printBigDigits, printSparkline, startTextMenu } from "devicescript-lcd/ui"
import { history, regulate, room, settings } from "./heating"

const lcd = await startASI202BS({
    data: [pins.GP4, pins.GP5, pins.GP6, pins.GP7],
    rs: pins.GP8,
    e: pins.GP9,
})
await lcd.defineGlyph("♨", [0b00100, 0b00100, 0b01110, 0b01110, 0b11111, 0b11011, 0b01010])
const menu = await startTextMenu(lcd, settings)
regulate(menu)

while (true) {
    await printBigDigits(lcd, formatNumber(room.celsius, 1), 0, 0, { width: 11, align: "right" })
    const target = `${room.heating ? "♨" : ""} ${formatNumber(menu.values["target"], 1)}°`
    await lcd.print(target, 13, 0, { align: "right" })
    await printSparkline(lcd, history, 13, 1, { levels: 4 })
    await menu.openOnPress(1000)
}
