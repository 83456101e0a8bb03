import { expect, test } from "vitest"
import { BUSY, refusals, run, startCall } from "../support/firmware.js"

const GRAPHIC = ["lcd.show()", "lcd.scroll(8)", "lcd.setRotation(90)", "lcd.show()"]
const CELLS = ['lcd.print("x")', "lcd.clear()", 'lcd.setCursorStyle("steady")']
const COMMON = ["lcd.selfTest()", "lcd.init()", "lcd.controller.writeRam(0, Buffer.alloc(1000))"]
const WRONG = {
    'lcd.controller.writeRam(0, "x" as any)': "bytes must be a Buffer, not x",
    "lcd.controller.readRam(0, -1)": "count must be a whole number",
    "lcd.controller.exclusively(1 as any)": "job must be a function, not 1",
    "startKS0108(undefined)": "startKS0108 needs its options, not undefined",
}

test.each([
    ["hd44780-40x4", CELLS, { options: "e2: pins.GP10" }],
    ["wg12864a", [...GRAPHIC, "lcd.controller.fillRam(0)"], {}],
    ["asi-12812as", [...GRAPHIC, ...CELLS], { shift: true }],
    ["t6963c-128x64", [...GRAPHIC, ...CELLS, 'lcd.setTextMode("xor")'], {}],
])(
    "%s takes any call with 1%% of the opcodes left, and names a wrong argument",
    async (id, calls, setup) => {
        const draw = id.startsWith("hd") ? "" : "lcd.image.drawLine(0, 0, 60, 50 + n++, 1)"
        const body = `
        export let n = 0
        ${[...calls, ...COMMON, startCall(id, setup)].map(call => `${draw}; ${BUSY}; await ${call}`).join("\n")}
        ${Object.keys(WRONG)
            .map(call => `await refused(async () => await ${call})`)
            .join("\n")}`
        const result = await run(id, body, setup, { faulty: true })
        expect(refusals(result)).toEqual(
            Object.values(WRONG).map(text => expect.stringContaining(text)),
        )
    },
)
