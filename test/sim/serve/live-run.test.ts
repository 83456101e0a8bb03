import { compileFirmware } from "devicescript-lcd/sim"
import { expect, onTestFinished, test } from "vitest"
import { LiveRun } from "../../../sim/serve/live-run.js"
import { programFile } from "../../support/files.js"
import { soon } from "../../support/serve.js"

const firmware = compileFirmware({
    source: programFile(`const room = new ds.Temperature("room")
        setInterval(async () => await lcd.print(\`\${await room.reading.read()} \${ds.millis()}\`, 0, 0), 50)`),
})

function start(options, program = firmware) {
    const log = []
    const levels = new Set()
    const state = { text: [], remarks: [] }
    const live = new LiveRun({ module: "asi-202bs", ...options }, ({ update }) => {
        Object.assign(state, update)
        log.push(...(update.log ?? []))
        for (const { level } of state.remarks) levels.add(level)
    })
    const ended = live.run(program)
    onTestFinished(async () => {
        live.stop()
        await ended
    })
    const remarks = level => state.remarks.filter(r => r.level === level).map(r => r.text)
    return { live, state, remarks, levels, log }
}

test("a violation and the diagnosis are reported while the run goes on", async () => {
    const { state, remarks } = start({
        faults: [{ kind: "open", signal: "RS" }],
    })
    await soon(() => remarks("violation").join()).toContain("RS floats")
    await soon(() => remarks("diagnosis").join()).toContain("RS")
    expect(state.phase).toBe("running")
})

test("a sensor with no input gets a control, and no note", async () => {
    const { live, state } = start()
    await soon(() => state.text[0]).toMatch(/^21 /)
    live.handle({ kind: "set", name: "room", value: 30 })
    await soon(() => state.text[0]).toMatch(/^30 /)
    await soon(() => state.remarks).toEqual([{ level: "ok", text: "no violations" }])
})

test("a fault is listed from its moment on", async () => {
    const faults = [
        { kind: "slow", factor: 2 },
        { kind: "power-dip", at: 100 },
        { kind: "stuck-busy", at: 1e9 },
    ]
    const { remarks } = start({ faults })
    await soon(() => remarks("fault")).toEqual([
        "the chip takes 2 times as long, since 0 s",
        "a power dip at 0.1 s",
    ])
})

test("a misspelt input is an error, though the program has such a word", async () => {
    const { remarks, levels } = start({ inputs: [{ name: "oom", value: 1 }] })
    await soon(() => remarks("error")).toEqual([
        `unknown input "oom"; the firmware's inputs are room`,
    ])
    expect(levels).not.toContain("ok")
})

test("an input on a pin of the display or of I2C is an error, and never ok", async () => {
    const source =
        programFile(`import { configureHardware, startButton } from "@devicescript/servers"
        configureHardware({ i2c: { pinSDA: pins.GP20, pinSCL: pins.GP21 } })
        startButton({ pin: pins.GP21, name: "ok" })
        for (const pin of [pins.GP5, pins.GP20]) pin.setMode(ds.GPIOMode.InputPullUp)
        await lcd.print("fine")`)
    const { remarks, levels } = start({}, compileFirmware({ source }))
    await soon(() => remarks("error").sort()).toEqual([
        "GP20 cannot be an input: its pin is the I2C bus's SDA",
        "GP5 cannot be an input: its pin is the display's D5",
    ])
    expect(remarks("diagnosis").join()).toContain(`the I2C bus's SCL and the button "ok"`)
    expect(levels).not.toContain("ok")
})

test.each([0, 100])(
    "with %i ms between frames, their time is what the program measures",
    async restMs => {
        const source = programFile(`for (let n = 0; ; n++) {
            const start = ds.millis()
            for (let i = 0; i < 1000; i++) Math.abs(i)
            await lcd.print(n % 2 === 0 ? "aaaaaaaaaaaaaaaaaaaa" : "bbbbbbbbbbbbbbbbbbbb", 0, 0)
            console.log(ds.millis() - start)
            if (${restMs} > 0) await ds.sleep(${restMs})
        }`)
        const { state, log } = start({}, compileFirmware({ source }))
        await soon(() => state.gauges?.frame?.perSecond).toBeGreaterThan(0)
        const { totalNs, sendingNs, perSecond } = state.gauges.frame
        const ownMs = Number(log.at(-1).text)
        expect(Math.abs(totalNs / 1e6 / ownMs - 1)).toBeLessThan(0.25)
        expect(sendingNs).toBeLessThan(totalNs / 2)
        expect(Math.abs((perSecond * (ownMs + restMs)) / 1000 - 1)).toBeLessThan(0.25)
    },
)

test.each([
    [{ room: 30 }, "30"],
    [{ room: 9999, gone: 1 }, "5"],
])("with %j kept from the page, a sensor that was given 5 reads %s", async (keptInputs, shown) => {
    const { state } = start({ keptInputs, inputs: [{ name: "temperature", value: 5 }] })
    await soon(() => /^(\d+) \d/.exec(state.text[0])?.[1]).toBeDefined()
    expect(state.text[0].split(" ")[0]).toBe(shown)
})

test("it runs as the imported board, so the program goes on after ds.restart()", async () => {
    const source = programFile(`import { readSetting, writeSetting } from "@devicescript/settings"
        const boots = await readSetting("boots", 0)
        await writeSetting("boots", boots + 1)
        if (boots === 0) ds.restart()
        await lcd.print("again")`)
    const { state } = start({}, compileFirmware({ source }))
    await soon(() => state.text[0]).toMatch(/^again/)
})
