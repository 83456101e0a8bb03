import { assertClean } from "devicescript-lcd/sim"
import { describe, expect, test } from "vitest"
import { withInputs } from "../../support/inputs.js"

describe("a part that fingers work", () => {
    const run = withInputs(`
        import { startButton, startGamepad, startMotion, startRotaryEncoder, startSwitch } from "@devicescript/servers"
        const ok = startButton({ pin: pins.GP15, name: "ok" })
        const back = startButton({ pin: pins.GP14, activeHigh: true })
        const power = startSwitch({ pin: pins.GP13 })
        const dial = startRotaryEncoder({ pin0: pins.GP0, pin1: pins.GP1 })
        const eye = startMotion({ pin: pins.GP2, activeLow: true })
        const pad = startGamepad({ pinA: pins.GP16, pinLeft: pins.GP17 })
        startButton({ pin: pins.GP9, name: "clash" })
        let presses = 0
        ok.down.subscribe(async () => {
            console.log("down")
            await lcd.print("presses " + ++presses, 0, 0)
        })
        ok.hold.subscribe(ms => console.log("hold", ms))
        ok.up.subscribe(ms => console.log("up", ms))
        back.down.subscribe(() => console.log("back"))
        power.on.subscribe(() => console.log("on"))
        power.off.subscribe(() => console.log("off"))
        eye.movement.subscribe(() => console.log("movement"))
        pad.button(ds.GamepadButtons.A).subscribe(down => console.log("A", down))
        let position = 0
        dial.reading.subscribe(now => {
            if (now !== position) console.log("dial", (position = now))
        })`)

    test("a button has its events on time, and a press reaches the screen", async () => {
        const result = await run("ok=1@500,ok=0@1700,ok=1@1800,ok=0@1801", 2000)
        assertClean(result)
        expect(result.timed).toEqual([
            "500 down",
            expect.stringMatching(/^100\d hold 50\d$/),
            expect.stringMatching(/^150\d hold 100\d$/),
            "1700 up 1200",
            "1800 down",
            "1801 up 1",
        ])
        expect(result.text[0].trim()).toBe("presses 2")
    })

    const events = ["back", "on", "off", "movement", "A true", "dial -1"]
    test.each([
        [
            "name",
            "button_1=1@300,switch=1@310,switch=0@320,motion=1@330,gamepad.A=1@340,rotaryEncoder=-1@350",
        ],
        [
            "pins",
            "GP14=1@300,GP13=1@310,GP13=0@320,GP2=0@330,GP16=0@340,GP0=0@350,GP1=0@351,GP0=1@352,GP1=1@353",
        ],
    ])("each is set by its %s", async (_, inputs) => {
        expect((await run(inputs, 400)).log).toEqual(events)
    })

    test("a press still comes after a minute of silence", async () => {
        expect((await run("ok=1@60000", 60_100)).timed).toEqual(["60000 down"])
    })

    test("the same inputs give the same run, to the nanosecond", async () => {
        const inputs = "ok=1@333.3,rotaryEncoder=4@333.4,ok=0@901"
        const [first, second] = [await run(inputs, 1000), await run(inputs, 1000)]
        expect(first.log).toContain("dial 4")
        expect({ ...second, at: undefined }).toEqual({ ...first, at: undefined })
    })

    test("a note names a press that came too early", async () => {
        expect((await run("ok=1@1,ok=0@2,rotaryEncoder=0", 300)).notes).toEqual([
            "ok was pressed and released before the firmware had started it",
        ])
    })

    test.each([
        [
            "okay=1",
            "inputs are ok, button_1, switch, rotaryEncoder, motion, gamepad.Left, gamepad.A",
        ],
        ["button=1", 'input "button" could be any of ok, button_1, clash; name one of them'],
        ["ok=2@9000", "input ok must be 0 or 1, not 2"],
        ["rotaryEncoder=1.5", "input rotaryEncoder must be a whole number"],
        ["clash=1", "clash cannot be an input: its pin is the display's E"],
    ])("%s is refused", async (inputs, message) => {
        await expect(run(inputs, 200)).rejects.toThrow(message)
    })
})

describe("an analog sensor", () => {
    const run = withInputs(`
        import {
            startFlex, startLightLevel, startPotentiometer, startReflectedLight, startSoilMoisture,
            startSoundLevel, startWaterLevel,
        } from "@devicescript/servers"
        const sensors = [
            startPotentiometer({ pin: pins.GP26 }),
            startLightLevel({ pin: pins.GP27, offset: 512 }),
            startFlex({ pinL: pins.GP0, pinM: pins.GP28, pinH: pins.GP1 }),
            startReflectedLight({ pin: pins.GP26 }),
            startSoilMoisture({ pin: pins.GP26 }),
            startSoundLevel({ pin: pins.GP26 }),
            startWaterLevel({ pin: pins.GP26 }),
        ]
        for (const sensor of sensors) console.log(Math.round((await sensor.reading.read()) * 100))`)

    test("reads what it is set to, or a constant with a note", async () => {
        const { log, notes } = await run(
            "potentiometer=1,lightLevel=0.1,flex=-0.2,reflectedLight=0,soilMoisture=0.4,soundLevel=0.7",
        )
        expect(log.map(Number)).toEqual([100, 10, -20, 0, 40, 70, 50])
        expect(notes).toEqual([
            "waterLevel has no input, so it reads 0.5: set it with --input waterLevel=VALUE",
        ])
    })

    test("makes of a voltage what the runtime's server does", async () => {
        const { log, notes } = await run("GP26=0.3,GP27=0.5,GP28=0.75")
        expect([log.map(Number), notes]).toEqual([[30, 26, -50, 30, 30, 30, 30], []])
    })
})
