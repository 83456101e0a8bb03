// A menu on an ASI-202BS. A button from GP15 to ground moves on; left alone, it moves on by itself.
import "devicescript-lcd/dashboard"
import * as ds from "@devicescript/core"
import "@devicescript/gpio"
import { pins } from "@dsboard/pico"
import { startASI202BS } from "devicescript-lcd"

const ITEMS = ["Target      21.5°C", "Fan           auto", "Sensor      10.2kΩ"]
const IDLE_MS = 2000

const lcd = await startASI202BS({
    data: [pins.GP4, pins.GP5, pins.GP6, pins.GP7],
    rs: pins.GP8,
    e: pins.GP9,
})
await lcd.defineGlyph("▶", [0b01000, 0b01100, 0b01110, 0b01111, 0b01110, 0b01100, 0b01000])

const button = pins.GP15
button.setMode(ds.GPIOMode.InputPullUp)

async function waitForPress(): Promise<void> {
    const until = ds.millis() + IDLE_MS
    while (button.value === 1 && ds.millis() < until) await ds.sleep(20)
    while (button.value === 0) await ds.sleep(20)
}

for (let chosen = 0; ; chosen = (chosen + 1) % ITEMS.length) {
    // Print both rows each time: the display sends only the cells that differ.
    await lcd.print(`▶ ${ITEMS[chosen]}\n  ${ITEMS[(chosen + 1) % ITEMS.length]}`, 0, 0)
    console.log(`item ${chosen}`)
    await waitForPress()
}
