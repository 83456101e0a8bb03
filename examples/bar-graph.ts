// Four tanks as bars that move by single dots, on a 20x4 character module.
import "devicescript-lcd/dashboard"
import * as ds from "@devicescript/core"
import { pins } from "@dsboard/pico"
import { formatNumber, startHD44780 } from "devicescript-lcd"
import { printBar } from "devicescript-lcd/ui"

const NAME_CELLS = 6
const BAR_CELLS = 10

const tanks = [
    { name: "Water", percent: 86, flow: -0.7 },
    { name: "Rain", percent: 9, flow: 1.3 },
    { name: "Oil", percent: 58, flow: -0.1 },
    { name: "Waste", percent: 32, flow: 0.4 },
]

const lcd = await startHD44780({
    data: [pins.GP4, pins.GP5, pins.GP6, pins.GP7],
    rs: pins.GP8,
    e: pins.GP9,
    columns: 20,
    rows: 4,
})

for (let second = 0; ; second++) {
    for (let row = 0; row < tanks.length; row++) {
        // Fields leave no stale digit, and the display sends only the cells that differ.
        const tank = tanks[row]
        await lcd.print(tank.name, 0, row, { width: NAME_CELLS })
        await printBar(lcd, tank.percent, NAME_CELLS, row, { width: BAR_CELLS })
        await lcd.print(`${formatNumber(tank.percent)}%`, NAME_CELLS + BAR_CELLS, row, {
            align: "right",
        })

        // A real program would read a sensor here.
        if (tank.percent + tank.flow < 0 || tank.percent + tank.flow > 100) tank.flow = -tank.flow
        tank.percent += tank.flow
    }
    console.log(`second ${second}`)
    await ds.sleep(1000)
}
