import { mkdirSync, readFileSync } from "node:fs"
import { PNG } from "pngjs"
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest"
import { findChromium, launchChromium, startServing } from "../../../scripts/serve/served-page.js"
import * as mcu from "../../support/bare-metal.js"
import { programFile, scratch } from "../../support/files.js"
import { PATIENCE, soon } from "../../support/serve.js"

const MARKUP = "<img src=x onerror=alert(1)>"

const files = scratch()
const save = (title, more = "") =>
    files.write(
        "src/main.ts",
        programFile(`${more}
            import "@devicescript/gpio"
            import { startButton, startRelay, startRotaryEncoder, startSwitch } from "@devicescript/servers"
            const ok = startButton({ pin: pins.GP15, name: "ok" })
            const door = startSwitch({ pin: pins.GP16, name: "door" })
            const dial = startRotaryEncoder({ pin0: pins.GP17, pin1: pins.GP18, name: "dial" })
            const room = new ds.Temperature("room")
            pins.GP19.setMode(ds.GPIOMode.InputPullUp)
            let [presses, dips] = [0, 0]
            let clicks = 0
            dial.reading.subscribe(now => { clicks = now })
            ok.down.subscribe(() => { presses++; console.log(\`press at \${clicks}\`) })
            const heater = startRelay({ pin: pins.GP20, name: "heater" })
            await heater.enabled.write(true)
            console.log("${MARKUP}")
            setInterval(() => { if (pins.GP19.value === 0) dips = 1 }, 40)
            for (let shown = ""; ; await ds.sleep(50)) {
                const state = [await door.reading.read() ? "open" : "shut", clicks, await room.reading.read()]
                const text = \`${title} \${presses} \${dips}\\n\${state.join(" ")}  \`
                if (text !== shown) await lcd.print(shown = text, 0, 0)
            }`),
    )

let browser, served, page
const problems = []
const sent = []
const row = async index =>
    (await page.getAttribute("#glass", "aria-label")).split("\n")[index]?.trim()
const drawn = (on = page) => on.$eval("#glass", canvas => canvas.toDataURL())
const phase = () => page.innerText("#phase")

/** Selects the pin's SIO function, and sets its level and its output enable. */
const driveHigh = gpio => [
    mcu.store(0x40014004 + 8 * gpio, 5),
    [0xd0000014, 0xd0000024].map(register => mcu.store(register, 1 << gpio)),
]

async function savedPicture() {
    const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("s")])
    const { width, height, data } = PNG.sync.read(readFileSync(await download.path()))
    const hasDots = data.includes(Buffer.from("1e2c14ff", "hex"))
    return { name: download.suggestedFilename(), isWide: width > 4 * height, hasDots }
}

beforeAll(async () => {
    if (!findChromium()) return
    mkdirSync(files.path("src"))
    files.write("devsconfig.json", "{}")
    save("first")
    const args = "src/main.ts --module asi-202bs --port 0 --input temperature=18.5".split(" ")
    served = await startServing(args, { cwd: files.folder })
    browser = await launchChromium()
    page = await browser.newPage()
    page.setDefaultTimeout(PATIENCE.timeout)
    page.on("pageerror", error => problems.push(error.message))
    page.on("console", message => message.type() === "error" && problems.push(message.text()))
    page.on(
        "request",
        request => request.url().startsWith(served.url) || problems.push(request.url()),
    )
    page.on("websocket", socket =>
        socket.on("framesent", ({ payload }) => sent.push(JSON.parse(payload))),
    )
    await page.goto(served.url)
})
beforeEach(({ skip }) => skip(!page, "needs Chromium on the path, or in CHROMIUM"))
afterAll(async () => {
    await browser?.close()
    await served?.stop()
})

test("a click or a key presses a button, and the screen changes", async () => {
    await soon(() => row(0)).toBe("first 0 0")
    const before = await drawn()
    await page.getByRole("button", { name: "ok" }).click()
    await soon(() => row(0)).toBe("first 1 0")
    await soon(drawn).not.toBe(before)

    await page.keyboard.press("Enter")
    await soon(() => row(0)).toBe("first 2 0")
})

test("the briefest press of a pin is seen by a firmware that polls it", async () => {
    await page.getByRole("button", { name: "GP19" }).dispatchEvent("click")
    await soon(() => row(0)).toBe("first 2 1")
})

test("a switch, an encoder and a sensor each have a control", async () => {
    await soon(() => row(1)).toBe("shut 0 18.5")
    expect(await page.innerText("#remarks")).toBe("ok\nno violations")
    await page.getByRole("checkbox", { name: "door" }).check()
    await page.getByRole("button", { name: "dial up" }).dblclick()
    await page.keyboard.press("ArrowRight")
    await page.getByRole("button", { name: "room up" }).click()
    await soon(() => row(1)).toBe("open 3 19.5")
})

test("a focused slider leaves other controls their keys, and a key's chip can be clicked", async () => {
    await page.getByRole("slider", { name: "room" }).focus()
    for (const key of ["ArrowLeft", "ArrowUp"]) await page.keyboard.press(key)
    await soon(() => row(1)).toBe("open 2 20.5")
    for (const chip of ["→", "↓", "2"])
        await page.locator("#controls kbd").getByText(chip, { exact: true }).click()
    await soon(() => row(1)).toBe("shut 3 19.5")
    await page.keyboard.press("2")
})

test("a typed value is sent whole, on Enter or on leaving, and a bad one is refused", async () => {
    const field = page.getByRole("spinbutton", { name: "room" })
    sent.length = 0
    await field.clear()
    await field.pressSequentially("21,5")
    await field.press("Enter")
    await soon(() => row(1)).toBe("open 3 21.5")
    for (const [text, word] of [
        ["999", "out of range"],
        ["0x10", "not a number"],
    ]) {
        await field.fill(text)
        await field.press("Enter")
        expect(await page.innerText("#controls")).toContain(word)
    }
    await field.blur()
    expect(await field.inputValue()).toBe("21.5")
    await field.fill("-7.25")
    await field.blur()
    await soon(() => row(1)).toBe("open 3 -7.25")
    expect(sent.map(({ value }) => value)).toEqual([21.5, -7.25])
    expect(await page.locator(".refusal").innerText()).toBe("")
})

test("it shows the outputs, the frame time, and the heap and size with their limits", async () => {
    await soon(() => page.innerText("#outputs")).toMatch(/heater\s+relay, changed at .* s\s+on/)
    await soon(() => page.innerText("#gauges")).toMatch(
        /FRAME\s+[\d.]+ ms.*HEAP\s+[\d.]+ of 64 KB.*SIZE\s+[\d.]+ of 108 KB/s,
    )
})

test.each([
    [390, 800],
    [1280, 560],
])("it fits a window of %ix%i, however the module is turned", async (width, height) => {
    await page.setViewportSize({ width, height })
    const overhang = () =>
        page.evaluate(() => {
            const beyond = (inner, outer) => {
                const [a, b] = [inner, outer].map(part => part.getBoundingClientRect())
                return a.left < b.left || a.right > b.right || a.top < b.top || a.bottom > b.bottom
            }
            const parts = document.querySelectorAll("nav > *, #bench, #gauges b, #remarks, .push")
            const outside = [...parts].filter(part => beyond(part, document.body))
            if (beyond(document.querySelector("#board"), document.querySelector("#bench")))
                outside.push("the module")
            const { scrollWidth, scrollHeight } = document.documentElement
            return [scrollWidth, scrollHeight, ...outside.map(String)]
        })
    for (const onEnd of [true, false, true, false]) {
        await page.keyboard.press("t")
        await soon(overhang).toEqual([width, height])
        const box = await page.locator("#glass").boundingBox()
        expect(box.height > box.width).toBe(onEnd)
    }
})

test("the firmware's text stays text", async () => {
    expect(await page.innerText("#log")).toContain(MARKUP)
    expect(await page.locator("main img").count()).toBe(0)
})

test("a pause stops the clock, and the screen can be saved", async () => {
    await page.getByRole("button", { name: "Pause" }).click()
    await soon(phase).toBe("paused")
    const time = await page.innerText("#time")
    expect(await savedPicture()).toEqual({ name: "asi-202bs.png", isWide: true, hasDots: true })
    await page.waitForTimeout(400)
    expect(await page.innerText("#time")).toBe(time)

    await page.keyboard.press("p")
    await soon(() => page.innerText("#time")).not.toBe(time)
})

test("inputs that are changed in a pause stay, and arrive in order", async () => {
    await page.keyboard.press("p")
    await soon(phase).toBe("paused")
    for (const key of ["ArrowRight", "Enter", "2", "Enter", "ArrowLeft", "2", "2"])
        await page.keyboard.press(key)
    await page.waitForTimeout(600)
    expect(await page.getByRole("checkbox", { name: "door" }).isChecked()).toBe(false)
    await page.keyboard.press("2")
    await page.keyboard.press("p")
    await soon(() => page.locator("#log span").allInnerTexts()).toEqual([
        MARKUP,
        "press at 0",
        "press at 0",
        "press at 4",
        "press at 4",
    ])
    await soon(() => row(1)).toBe("open 3 -7.25")
})

test("a second page shows the same picture, though the first has drawn only what changed", async () => {
    const second = await browser.newPage({ viewport: page.viewportSize() })
    await second.goto(served.url)
    await soon(() => drawn(second)).toBe(await drawn())
    await second.close()
})

test("a restart begins again, with the inputs as they were", async () => {
    await page.getByRole("button", { name: "Restart" }).click()
    await soon(() => row(0)).toBe("first 0 0")
    await soon(() => row(1)).toBe("open 3 -7.25")
    expect(await page.locator("#log li").count()).toBe(1)
})

test("a compile error shows its file and line, and the next save runs", async () => {
    save("second", `const count: number = "${MARKUP}"`)
    await soon(() => page.innerText("#failure-place")).toBe("src/main.ts:5")
    expect(await page.innerText(".culprit")).toContain(MARKUP)
    expect(await page.locator("main img").count()).toBe(0)
    expect(await page.locator("#controls li, #outputs li").count()).toBe(0)
    await page.getByRole("button", { name: "Close" }).click()
    expect(await page.isVisible("#failure")).toBe(false)
    expect(await page.innerText("#remarks")).toMatch(/^error\s+src\/main\.ts\(5,/)

    save("second", "await lcd.setCursorStyle('blinking')")
    await soon(() => row(0)).toBe("second 0 0")
    await soon(() => row(1)).toBe("open 3 -7.25")
    expect(await page.isVisible("#failure")).toBe(false)
})

test("the cursor blinks", async () => {
    const first = await drawn()
    await soon(drawn).not.toBe(first)
    await soon(drawn).toBe(first)
})

test("the page has made no error or outside request, and says when Ctrl-C has ended the server", async () => {
    expect(problems).toEqual([])
    expect(await served.stop()).toBe(0)
    await soon(phase).toBe("disconnected")
    expect(await page.isVisible("#gone")).toBe(true)
})

test("the screen can still be saved then", async () => {
    expect(await savedPicture()).toMatchObject({ name: "asi-202bs.png", hasDots: true })
})

test("it serves a UF2, whose pins are its inputs and outputs", async () => {
    const lcd = mcu.characterModule({ rs: 12, e: 11, data: [5, 4, 3, 2] })
    const steps = [mcu.pullUp(15), lcd.start, lcd.print("up"), mcu.until(0xd0000004, 1 << 15, 0)]
    const uf2 = files.write("main.uf2", mcu.uf2Of(steps, lcd.print(", down"), driveHigh(19)))
    served = await startServing([
        uf2,
        ..."--module hd44780-16x2 --port 0 --wiring RS=12,E=11,D4=5,D5=4,D6=3,D7=2".split(" "),
    ])
    await page.goto(served.url)
    await soon(() => row(0)).toBe("up")
    await page.getByRole("checkbox", { name: "GP15" }).uncheck()
    await soon(() => row(0)).toBe("up, down")
    await soon(() => page.innerText("#outputs")).toMatch(/GP19.*high/s)
})
