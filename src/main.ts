// What `devs build` and F5 in VS Code start: the demo for a WG12864A on a Pico.
import "./dashboard"
import { pins } from "@dsboard/pico"
import { graphicDemo } from "./demo/graphic"
import { startWG12864A } from "./index"

const lcd = await startWG12864A({
    data: [pins.GP0, pins.GP1, pins.GP2, pins.GP3, pins.GP4, pins.GP5, pins.GP6, pins.GP7],
    rs: pins.GP8,
    e: pins.GP9,
    cs1: pins.GP10,
    cs2: pins.GP11,
    reset: pins.GP13,
})
await graphicDemo(lcd, "WG12864A")
