import { assertClean, simulate } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { input } from "../../../sim/cli/arguments.js"
import { programFile } from "../../support/files.js"
import { runOnPico, WITHOUT_PICO } from "../../support/pico.js"

const source = programFile(`
    import "@devicescript/gpio"
    import {
        startButton, startFlex, startLightLevel, startMotion, startPotentiometer, startRotaryEncoder,
    } from "@devicescript/servers"
    const button = startButton({ pin: pins.GP15 })
    const eye = startMotion({ pin: pins.GP2 })
    const dial = startRotaryEncoder({ pin0: pins.GP16, pin1: pins.GP17 })
    const analog = [
        startPotentiometer({ pin: pins.GP26 }),
        startLightLevel({ pin: pins.GP27, offset: 512 }),
        startFlex({ pinL: pins.GP18, pinM: pins.GP28, pinH: pins.GP19 }),
    ]
    pins.GP14.setMode(ds.GPIOMode.InputPullUp)
    pins.GP14.subscribe(level => console.log("GP14", level))
    // The runtime's servers first look at their pins once they have been asked.
    dial.reading.subscribe(() => {})
    for (const sensor of analog) sensor.reading.subscribe(() => {})
    eye.movement.subscribe(() => console.log("movement"))
    button.down.subscribe(() => console.log("down"))
    button.hold.subscribe(() => console.log("hold"))
    button.up.subscribe(async () => {
        console.log("up", await dial.reading.read())
        for (const sensor of analog) console.log(Math.round((await sensor.reading.read()) * 100))
        await lcd.print("done")
    })`)

test("the simulated parts do with their pins what the Pico's runtime does", async ({ skip }) => {
    skip(...WITHOUT_PICO)
    const options = {
        module: "asi-202bs",
        forMs: 4500,
        inputs: input(
            "GP26=0.3,GP27=0.5,GP28=0.75,GP14=0@2500,GP2=1@2700," +
                "GP17=0@2800,GP16=0@2820,GP17=1@2840,GP16=1@2860,GP15=0@3000,GP15=1@3700",
        ),
    }
    const wiring = { D4: 4, D5: 5, D6: 6, D7: 7, RS: 8, E: 9, RW: 10 }
    const onPico = await runOnPico(source, { ...options, wiring })
    const onVm = await simulate({ source }, options)

    assertClean(onPico)
    expect(onPico.log).toEqual([
        "GP14 1",
        "GP14 0",
        "movement",
        "down",
        "hold",
        "up 1",
        "30",
        "26",
        "-50",
    ])
    expect([onVm.log, onVm.text, onVm.notes]).toEqual([onPico.log, onPico.text, onPico.notes])
})
