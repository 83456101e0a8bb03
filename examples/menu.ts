// A settings menu on a WG12864A. Buttons from GP16, GP17 and GP18 to ground: up, down and ok.
import "devicescript-lcd/dashboard"
import { startButton } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { startWG12864A } from "devicescript-lcd"
import { startMenu } from "devicescript-lcd/ui"

const up = startButton({ pin: pins.GP16, name: "up" })
const down = startButton({ pin: pins.GP17, name: "down" })
const ok = startButton({ pin: pins.GP18, name: "ok" })
const lcd = await startWG12864A({
    data: [pins.GP0, pins.GP1, pins.GP2, pins.GP3, pins.GP4, pins.GP5, pins.GP6, pins.GP7],
    rs: pins.GP8,
    e: pins.GP9,
    cs1: pins.GP10,
    cs2: pins.GP11,
    reset: pins.GP13,
})
const menu = await startMenu(lcd, {
    title: "Greenhouse",
    controls: { up, down, ok },
    items: [
        { label: "Target", key: "target", value: 21.5, min: 5, max: 30, step: 0.5, unit: "°C" },
        { label: "Fan", key: "fan", value: "auto", choices: ["auto", "on", "off"] },
        { label: "Light", key: "light", value: false },
        { label: "Sensor", key: "sensor", value: 10, choices: [10, 100], unit: " kΩ" },
    ],
    onChange: (key, value) => console.log(`${key}: ${value}`),
})
console.log("ready")
while (true) await menu.open()
