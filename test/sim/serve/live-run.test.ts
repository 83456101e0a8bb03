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
    const state = { text: [], remarks: [] }
    const live = new LiveRun({ module: "asi-202bs", ...options }, ({ update }) =>
        Object.assign(state, update),
    )
    const ended = live.run(program)
    onTestFinished(async () => {
        live.stop()
        await ended
    })
    const remarks = level => state.remarks.filter(r => r.level === level).map(r => r.text)
    return { live, state, remarks }
}

test("a violation and the diagnosis are reported while the run goes on", async () => {
    const { state, remarks } = start({
        faults: [{ kind: "open", signal: "RS" }],
    })
    await soon(() => remarks("violation").join()).toContain("RS floats")
    await soon(() => remarks("diagnosis").join()).toContain("RS")
    expect(state.phase).toBe("running")
})

test("the note on a sensor with no input goes when its control is moved", async () => {
    const { live, state, remarks } = start()
    await soon(() => remarks("note").join()).toContain("room has no input")
    live.handle({ kind: "set", name: "room", value: 30 })
    await soon(() => state.text[0]).toMatch(/^30 /)
    expect(remarks("note")).toEqual([])
})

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
