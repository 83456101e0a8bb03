import { press, turn } from "devicescript-lcd/sim"
import { describe, expect, test } from "vitest"
import { setting } from "../../../sim/cli/arguments.js"
import { summarize } from "../../../sim/cli/report.js"
import { Outputs } from "../../../sim/run/outputs.js"
import { DATA4, build } from "../../support/firmware.js"

const before = `import "@devicescript/gpio"
    import { startLed } from "@devicescript/drivers"
    import { setStatusLight } from "@devicescript/runtime"
    import * as servers from "@devicescript/servers"
    import { deleteSetting, readSetting, writeSetting } from "@devicescript/settings"
    import { spi } from "@devicescript/spi"
    const type = ds.LedStripLightType.WS2812B_GRB`
const messages = result => result.diagnosis.map(({ message }) => message.split(". ")[0])

test("each kind of output is listed as it changes, and the display's pins are not", async () => {
    const result = await build(
        "asi-b-24012bs",
        `const strip = await startLed({ length: 2, hwConfig: { type, pin: pins.GP13 } })
        const heater = servers.startRelay({ pin: pins.GP14, name: "heater" })
        const bulb = servers.startLightBulb({ pin: pins.GP15, dimmable: true })
        const servo = servers.startServo({ pin: pins.GP16 })
        const motor = servers.startMotor({ pin1: pins.GP17 })
        await heater.enabled.write(true)
        await heater.enabled.write(true)
        await bulb.intensity.write(0.1)
        await servo.angle.write(30)
        await motor.enabled.write(true)
        await motor.speed.write(-0.5)
        await motor.enabled.write(false)
        await servers.startBuzzer({ pin: pins.GP18 }).playNote(440, 1, 100)
        await ds.sleep(200)
        await strip.showAll(0x00ff80)
        await setStatusLight(0xff0000)
        await ds.sleep(20)
        pins.GP19.setMode(ds.GPIOMode.Output)
        pins.GP19.write(1)
        await heater.enabled.write(false)`,
        { before },
    )({ board: "pico" })
    expect(result.outputs.map(({ name, value }) => `${name}=${value}`).join(" ")).toBe(
        "heater=1 lightBulb=0.1 servo=30 motor=-0.5 motor=0 buzzer=440 buzzer=0 " +
            `led=${0x00ff80} statusLight=${0xff0000} GP19=0 GP19=1 heater=0`,
    )
    const [on, off] = result.outputs.filter(({ name }) => name === "buzzer")
    expect(Math.abs((off.timeNs - on.timeNs) / 1e6 - 105)).toBeLessThan(11)
    expect(result.notes).toEqual(["servo was never enabled, so on a board it does not move"])

    const report = summarize(result)
    expect(report).toMatch(/^output heater: 1 at [\d.]+ ms, 0 at/)
    expect(report).toContain("note: the T6963C's status is never read")
    expect(report).not.toContain("warning")
    expect(result.warnings).toMatchObject([{ rule: "no-status-check" }])
})

test("the list keeps only the latest changes, and says so", () => {
    const outputs = new Outputs(3)
    for (let i = 0; i < 20; i++) outputs.set("GP1", i & 1, i)
    expect(outputs.list().map(({ timeNs }) => timeNs)).toEqual([17, 18, 19])
    expect(outputs.notes()).toEqual(["outputs has only the last 3 of 20 changes"])
})

describe("a product", () => {
    const go = build(
        "asi-202bs",
        `const ok = servers.startButton({ pin: pins.GP14, name: "ok" })
        const knob = servers.startRotaryEncoder({ pin0: pins.GP15, pin1: pins.GP16, name: "knob" })
        const heater = servers.startRelay({ pin: pins.GP17, name: "heater" })
        const room = new ds.Temperature()
        ok.down.subscribe(async () => await heater.enabled.write(true))
        ok.up.subscribe(async () => await heater.enabled.write(false))
        await deleteSetting("old")
        await writeSetting("seen", [await readSetting("fan"), await room.reading.read()])
        console.log("ready")
        await ds.sleep(1000)
        await writeSetting("position", await knob.reading.read())`,
        { before },
    )

    test("is given settings, presses, turns and a world", async () => {
        const seen = []
        const result = await go({
            settings: { fan: "auto", old: 1 },
            inputs: [...press("ok", "ready", 450), ...turn("knob", 3, 0), ...turn("knob", -5, 500)],
            world: {
                everyMs: 400,
                step: ({ timeMs, outputs }) => (seen.push([timeMs, outputs]), { temperature: 5 }),
            },
        })
        expect(result.settings).toEqual({ fan: "auto", seen: ["auto", 5], position: -2 })
        expect(seen.slice(1, 3)).toEqual([
            [400, { heater: 1 }],
            [800, { heater: 0 }],
        ])
    })

    test.for([
        [{ world: { everyMs: 0, step() {} } }, "everyMs must be 1 or more"],
        [{ world: { everyMs: 50, step: () => ({ temp: 1 }) } }, 'unknown input "temp"'],
        [{ world: { everyMs: 50, step: () => ({ temperature: NaN }) } }, "must be a number"],
        [{ world: { everyMs: 50, step: async () => ({}) } }, "must return at once"],
        [{ settings: { "a key that is too long": 1 } }, "1 to 13 bytes"],
        [{ settings: { text: "x".repeat(300) } }, "too long"],
        [{ settings: { target: NaN } }, "a value that JSON has"],
    ])("refuses %j", ([options, message]) => expect(go(options)).rejects.toThrow(message))

    test("--setting takes JSON, or else a text", () => {
        expect(setting("days=[1,2]", setting("target=21.5,fan=auto,greeting=hi, you"))).toEqual({
            target: 21.5,
            fan: "auto",
            greeting: "hi, you",
            days: [1, 2],
        })
    })
})

test("two users of one pin are named, and displays that share a bus are not", async () => {
    const result = await build(
        "asi-202bs",
        `servers.configureHardware({ i2c: { pinSDA: pins.GP20, pinSCL: pins.GP21 } })
        await startLed({ length: 1, hwConfig: { type, pin: pins.GP5 } })
        await startHD44780({ data: [pins.GP4, pins.GP5, pins.GP6, pins.GP7], rs: pins.GP8, e: pins.GP10, columns: 16, rows: 2 })
        servers.startRelay({ pin: pins.GP7, name: "heater" })
        servers.startButton({ pin: pins.GP10 })
        servers.startRotaryEncoder({ pin0: pins.GP15, pin1: pins.GP21, name: "knob" })
        pins.GP15.setMode(ds.GPIOMode.Output)
        spi.configure({ sck: pins.GP6, mosi: pins.GP3, hz: 1e6 })`,
        { before },
    )({ faulty: true })
    expect(messages(result).sort()).toEqual([
        `GP10 is used by both the button "button_0" and the display's E`,
        `GP15 is used by both the rotaryEncoder "knob" (pin0) and the program, as an output`,
        `GP21 is used by both the I2C bus's SCL and the rotaryEncoder "knob" (pin1)`,
        `GP5 is used by both the display's D5 and the server "Led_0"`,
        `GP6 is used by both the display's D6 and the SPI's SCK`,
        `GP7 is used by both the relay "heater" and the display's D7`,
    ])
    expect(result.diagnosis.flatMap(({ lines }) => lines)).toContain("D7")
})

describe("a start call that does not fit the module", () => {
    const characters = build("hd44780-16x2", 'await lcd.print("Hi")')
    const graphics = build("t6963c-240x128", "")

    test.for([
        [characters, { module: "wg12864a" }, "starts a HD44780, but wg12864a has a KS0108"],
        [
            characters,
            { module: "asi-202bs" },
            "starts a display of 16x2, but the size of asi-202bs is 20x2",
        ],
        [
            characters,
            { variant: { rom: "A02" } },
            'starts a display with rom "A00", but the module has rom "A02"',
        ],
        [
            graphics,
            { module: "t6963c-240x64" },
            "starts a display of 240x128, but the size of t6963c-240x64 is 240x64",
        ],
    ])("is diagnosed: %$", async ([go, options, message]) => {
        expect(messages(await go({ ...options, faulty: true }))).toEqual([
            `the firmware ${message}`,
        ])
    })
})

test("one display's strobe on another's data line is a clash, and shared data lines are none", async () => {
    const body = `await startASI202BS({ ${DATA4}, rs: pins.GP8, e: pins.GP3 })`
    const result = await build("wg12864a", body)({ faulty: true })
    expect(messages(result)).toEqual([
        "GP3 is used by both the display's D3 and another display's E",
    ])
})
