// The work whose time the meter is fitted to, and other work to judge it by.

/**
 * How often to repeat a statement, in which `i` counts. Those that allocate go through
 * several collections, because the time of an allocation varies tenfold from one to the next.
 */
export type Kinds = Record<string, [count: number, statement: string]>

export const FITTED: Kinds = {
    "empty loop": [2000, ""],
    integers: [1000, "n = (n + i * 3) & 255"],
    division: [500, "n = Math.idiv(i * 1000, 7) + (i % 5)"],
    fractions: [400, "x = x * 0.99 + i / 3"],
    comparisons: [600, "if (x > i + 0.5 || i === 77) n++"],
    rounding: [400, "n = Math.round(i * 0.37) + Math.floor(x)"],
    powers: [100, "x = Math.pow(1.01, i) + Math.log(i + 1)"],
    calls: [300, "n = add(i, 1)"],
    methods: [300, "point.move(i)"],
    fields: [800, "point.x = point.y + i"],
    "array reads": [800, "n += list[i & 31]"],
    "new arrays": [200, "made = [i, i, i]"],
    "new objects": [150, "made = { a: i, b: n }"],
    "buffer bytes": [800, "bytes[i & 63] = bytes[i & 31] ^ i"],
    "buffer copies": [300, "big.blitAt(0, big, 2000, 2000)"],
    "buffer fills": [600, "big.fillAt(0, 4000, i)"],
    "joined texts": [100, 'made = "a" + i + "b"'],
    characters: [600, "n += text.charCodeAt(i & 15)"],
    "printed fractions": [60, 'made = "" + (i + 0.25)'],
    "JSON out": [40, "made = JSON.stringify(record)"],
    "parsed numbers": [500, 'x = parseFloat("21.75")'],
    "log lines": [300, "console.log(text, i)"],
    dots: [600, "image.set(i & 127, i & 63, 1)"],
    rectangles: [100, "image.fillRect(3, 3, 100, 50, i & 1)"],
    lines: [100, "image.drawLine(0, 0, 127, i & 63, 1)"],
    "image text": [10, "image.print(text, 0, i)"],
    "image compares": [400, "made = image.equals(other)"],
    "image blits": [10, "blit(...stretch)"],
}

export const UNSEEN: Kinds = {
    "shifts and masks": [600, "n = ((n << 3) ^ (i >> 1) | 5) & 0xffff"],
    "square roots": [150, "x = Math.sqrt(i + 2)"],
    "a filter": [300, "x += (Math.min(i, 40.5) - x) / 8"],
    closures: [15, "made = list.map(each => each + 1)"],
    sorting: [2, "made = list.slice().sort((a, b) => b - a)"],
    "pushes and pops": [200, "list.push(i); list.pop()"],
    constructors: [100, "made = new Point()"],
    exceptions: [400, 'try { throw new Error("no") } catch (error) { n++ }'],
    "split texts": [10, 'made = text.split(" ")'],
    templates: [600, "made = `${i}:${n} ${text}`"],
    "the clock": [800, "x = ds.millis()"],
    "JSON in": [200, 'made = JSON.parse(\'{"target":21.5,"on":true,"days":[1,2,3]}\')'],
    "packed numbers": [400, 'bytes.setAt(4, "u16", bytes.getAt(0, "i32") + i)'],
    circles: [30, "image.fillCircle(64, 32, 25, i & 1)"],
    "drawn images": [100, "image.drawImage(sprite, i, 3)"],
    "cloned images": [100, "made = image.clone()"],
    drawText: [20, "drawText(image, text, 0, i)"],
    formatNumber: [30, "made = formatNumber(i * 1.37, 1)"],
    "pin.write": [200, "pins.GP15.write(i & 1)"],
    "bound pin writes": [600, "high(0x12); low(0x22); high(0x22); low(0x12)"],
    "short sleeps": [20, "await ds.sleep(3)"],
    "upper case": [300, "made = text.toUpperCase()"],
}

const IMPORTS = `import * as ds from "@devicescript/core"
import "@devicescript/gpio"
import { Image } from "@devicescript/graphics"
import { pins } from "@dsboard/pico"
import { drawText, formatNumber } from "devicescript-lcd"`

export function timed(name: string, statements: string): string {
    return `await ds.sleep(5)\nconsole.log("begin ${name}")\n${statements}\nconsole.log("end")`
}

export function kindsProgram(kinds: Kinds): string {
    const loops = Object.entries(kinds).map(([name, [count, statement]]) =>
        timed(name, `for (let i = 0; i < ${count}; i++) { ${statement} }`),
    )
    return `${IMPORTS}
        class Point { x = 0; y = 1; move(by: number) { this.x += by } }
        function add(a: number, b: number) { return a + b }
        let n = 0, x = 1.5, made: unknown
        const point = new Point(), text = "twenty characters ok", list: number[] = []
        for (let i = 0; i < 32; i++) list.push((i * 13) % 32)
        const record = { name: "oven", values: [1, 20, 300], on: true }
        const bytes = Buffer.alloc(64), big = Buffer.alloc(4000)
        const image = Image.alloc(128, 64, 1), other = Image.alloc(128, 64, 1), sprite = Image.alloc(24, 24, 1)
        const blit = image.blit as unknown as (...values: unknown[]) => void
        const stretch = [0, 0, 48, 48, sprite, 0, 0, 24, 24, false, false]
        const high = pins.GP15.setMode, low = pins.GP2.setMode
        pins.GP15.setMode(ds.GPIOMode.Output)
        ${loops.join("\n")}`
}

const DATA = `data: [${[0, 1, 2, 3, 4, 5, 6, 7].map(n => `pins.GP${n}`).join(", ")}]`

export interface Program {
    module: string
    wiring: string
    source: string
}

function program(
    name: string,
    module: string,
    start: string,
    body: string,
    wiring = "pico",
): Program {
    const [startName] = start.split("(")
    const imports = `import { ${startName}, shiftRegister } from "devicescript-lcd"`
    const source = `${IMPORTS}\n${imports}\n${timed(name, `const lcd = await ${start}\n${body}`)}`
    return { module, wiring, source }
}

const CHART = `const history: number[] = []
    for (let frame = 0; frame < 5; frame++) {
        for (let i = 0; i < 8; i++) history.push(20 + ((frame * 8 + i) * 37 % 23) / 10)
        lcd.image.fill(0)
        drawText(lcd.image, formatNumber(history[history.length - 1], 1) + " C", 0, 0)
        for (let i = 1; i < history.length; i++)
            lcd.image.drawLine(3 * i - 3, 260 - history[i - 1] * 10, 3 * i, 260 - history[i] * 10, 1)
        await lcd.show()
    }`

/** Each is timed from before its start call. */
export const PROGRAMS: Program[] = [
    program(
        "a chart, KS0108",
        "wg12864a",
        `startWG12864A({ ${DATA}, rs: pins.GP8, e: pins.GP9, cs1: pins.GP10, cs2: pins.GP11 })`,
        CHART,
    ),
    program(
        "a chart, shift register",
        "wg12864a",
        "startWG12864A({ via: shiftRegister({ sck: pins.GP2, mosi: pins.GP3, sync: pins.GP4 }), rs: pins.GP8, cs1: pins.GP10, cs2: pins.GP11 })",
        CHART,
        "pico-shift",
    ),
    program(
        "a ball, LC7981",
        "asi-12812as",
        `startASI12812AS({ ${DATA}, rs: pins.GP8, e: pins.GP9 })`,
        `for (let frame = 0; frame < 10; frame++) {
            lcd.image.fill(0)
            lcd.image.fillCircle(20 + frame * 7, 30 + frame * frame * 0.6, 12, 1)
            await lcd.show()
            await ds.sleep(10)
        }`,
    ),
    program(
        "a table, T6963C",
        "asi-b-24012bs",
        `startASIB24012BS({ ${DATA}, cd: pins.GP8, wr: pins.GP9 })`,
        `for (let frame = 0; frame < 2; frame++) {
            lcd.image.fill(0)
            for (let row = 0; row < 12; row++)
                drawText(lcd.image, \`channel \${row}: \${formatNumber(row * 3.7 + frame, 2)} V\`, 0, row * 10)
            await lcd.show()
        }`,
    ),
    program(
        "a clock, HD44780",
        "asi-202bs",
        "startASI202BS({ data: [pins.GP4, pins.GP5, pins.GP6, pins.GP7], rs: pins.GP8, e: pins.GP9 })",
        `for (let second = 0; second < 20; second++)
            await lcd.print(\`12:00:\${10 + second} \${formatNumber(19 + second / 7, 1)}°C\`, 0, second & 1)`,
    ),
]
