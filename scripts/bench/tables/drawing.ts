import { onGraphics, type Table, type Work } from "../work.js"

const CALLS = 15
const TWENTY = "Outside 21.5°C, rain"
/** One for each call. The default font has none of them. */
const FRESH = "éñüçåłšőğřЖжДΣλ"
/** Three rows down, so that no glyph lines up with the image's bytes. */
const PLACE = "0, 3"

function row(name: string, label: string, draw: string, before = ""): Work {
    const timing = `await timeDrawing(name, lcd, ${CALLS}, () => ${draw})`
    const code = `{\n${before}\n${timing}\n}`
    const text = code.match(/timeDrawing|drawText|invertRect|\w+Font/g) ?? []
    const widgets = code.match(/draw(Bar|Chart|Gauge)|Readings/g) ?? []
    return { name, label, calls: CALLS, jobs: onGraphics({ code, uses: { text, widgets } }) }
}

function text(name: string, label: string, options: string, characters = TWENTY): Work {
    const draw = `drawText(lcd.image, "${characters}", ${PLACE}, options)`
    const ground = `lcd.image.fill(${Number(options.includes("color: 0"))})`
    // Once before the timing, as the first use of a fallback has a row of its own.
    return row(name, label, draw, `const options = { ${options} } as const\n${draw}\n${ground}`)
}

const FONT = "font: textFont()"
const FIELD = 'width: 128, align: "right"'

// prettier-ignore
export const DRAWING: Table = {
    name: "drawing",
    title: "Drawing twenty characters, ms",
    modules: ["wg12864a"],
    rows: [
        row("print", "The runtime's print", `lcd.image.print("${TWENTY}", ${PLACE})`),
        text("text", "drawText with textFont", FONT),
        text("text-large", "With largeFont", "font: largeFont()"),
        text("text-field", "Aligned in a field", `${FONT}, ${FIELD}`),
        text("text-cyrillic", "Cyrillic, with smallFont", "font: smallFont()", "На улице 21°C, дождь"),
        text("text-no-ascii", "The same, with no ASCII at all", "font: smallFont()", "Высокотехнологичному"),
        text("text-marks", "With two combining marks", FONT, "Cafe\u0301 cre\u0300me, 2.50 each"),
        text("text-dark-small", "In colour 0, with smallFont", "font: smallFont(), color: 0"),
        text("text-dark", "In colour 0, with textFont", `${FONT}, color: 0`),
        text("text-dark-field", "The same, aligned in a field", `${FONT}, color: 0, ${FIELD}`),
        text("text-dark-large", "In colour 0, with largeFont", "font: largeFont(), color: 0"),
        text("text-fallback", "With two characters that the font lacks", FONT, "Hà Nội, Việt Nam 21°"),
        text("text-look-alikes", "Cyrillic, which textFont lacks", FONT, "На улице 21°C, дождь"),
        row("text-first", "One character, at its first fallback", `drawText(lcd.image, fresh[used++], ${PLACE})`, `const fresh = "${FRESH}"\nlet used = 0`),
        row("invert", "invertRect of 128x11 dots", `invertRect(lcd.image, ${PLACE}, 128, 11)`),
    ],
}

// prettier-ignore
export const WIDGETS: Table = {
    name: "widgets",
    title: "Widgets, ms",
    modules: ["wg12864a"],
    rows: [
        row("wrap", "Sixty characters, wrapped to three lines", `drawText(lcd.image, "${TWENTY.repeat(3)}", 0, 0, { wrap: true })`),
        row("bar", "drawBar", "drawBar(lcd.image, 64, 0, 3, 128, 11)"),
        row("gauge", "drawGauge of radius 44", "drawGauge(lcd.image, 64, 64, 50, 44)"),
        row("chart", "drawChart of 100 readings", "drawChart(lcd.image, readings, 0, 0, 128, 50)", "const readings = new Readings(100)\nfor (let i = 0; i < 100; i++) readings.add(20 + (i % 17) / 7)"),
    ],
}
