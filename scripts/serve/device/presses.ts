// The largest screen, kept busy. Each press turns the square in its middle on or off.
import * as ds from "@devicescript/core"
import { startButton } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { startASIB24012BS } from "devicescript-lcd"

const lcd = await startASIB24012BS({
    data: [pins.GP0, pins.GP1, pins.GP2, pins.GP3, pins.GP4, pins.GP5, pins.GP6, pins.GP7],
    cd: pins.GP8,
    wr: pins.GP9,
})
const button = startButton({ pin: pins.GP15 })
const temperature = new ds.Temperature()

let color = 0
button.down.subscribe(async () => {
    color = 1 - color
    lcd.image.fillRect(116, 60, 8, 8, color)
    await lcd.show()
})
setInterval(async () => {
    const line = `${ds.millis()} ms, ${await temperature.reading.read()} C`
    console.log(line)
    await lcd.print(line, 0, 0)
}, 100)
