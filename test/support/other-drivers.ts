// The traffic of drivers that are not ours, in the styles that tutorials and libraries have.
import { BIT, DATA, maskOf } from "../../sim/bus/signals.js"
import { findModule } from "../../sim/modules/catalog.js"

const RESTING = maskOf(["WR", "RD", "RESET", "DISPOFF"])

/**
 * The trace of a script. A word is an instruction in hex, `=` and a data byte, `'` and some text, `n`
 * and a lone nibble, `?` to read the status, `<` and the data that is read, or `@` and the chips to
 * select. `*N` repeats it.
 */
function traffic(module, lines, script, readWaitNs) {
    const { statusRegister } = findModule(module).controller.traffic
    const wired = maskOf(lines)
    const selects = wired & maskOf(["CS1", "CS2"])
    const changes = [{ timeNs: 0, levels: RESTING | selects }]
    const set = (waitNs, mask, levels) => {
        const last = changes.at(-1)
        changes.push({
            timeNs: last.timeNs + waitNs,
            levels: (last.levels & ~mask) | (levels & mask),
        })
    }
    const cycle = (waitNs, register, byte, reading) => {
        const strobe = wired & BIT.E || (reading ? BIT.RD : BIT.WR)
        set(
            waitNs,
            BIT.RS | BIT.CD | BIT.RW,
            (register ? BIT.RS | BIT.CD : 0) | (reading ? BIT.RW : 0),
        )
        set(1100, DATA, byte)
        set(1300, strobe, ~RESTING)
        set(1700, strobe, RESTING)
    }
    const transfer = (waitNs, register, byte, reading = false) => {
        cycle(waitNs, register, byte, reading)
        if (!(wired & BIT.D0)) cycle(2300, register, byte << 4, reading)
    }
    let waitNs = 50e6
    for (const word of script.flatMap(wordsOf)) {
        const [kind, rest] = [word[0], word.slice(1)]
        if (kind === "@") set(900, selects, ~maskOf([...rest].map(chip => `CS${chip}`)))
        else if (kind === "?") transfer(waitNs, statusRegister, wired & BIT.WR ? 0xaf : 0, true)
        else if (kind === "<")
            transfer(readWaitNs ?? waitNs, !statusRegister, parseInt(rest || "0", 16), true)
        else if (kind === "n") cycle(waitNs, false, parseInt(rest, 16) << 4, false)
        else if (kind === "=") transfer(waitNs, !statusRegister, parseInt(rest, 16))
        else transfer(waitNs, statusRegister, parseInt(word, 16))
        if (kind !== "@") waitNs = /^(n.|0[123]|30)$/.test(word) ? 5e6 : 160e3
    }
    return { module, wired, changes }
}

const hex = byte => byte.toString(16).padStart(2, "0")

function wordsOf(part) {
    if (part.startsWith("'"))
        return [...part.slice(1)].map(letter => `=${hex(letter.charCodeAt(0))}`)
    return part.split(" ").flatMap(word => {
        const [once, count = 1] = word.split("*")
        return Array(Number(count)).fill(once)
    })
}

const times = (count, part) => Array.from({ length: count }, (_, i) => part(i)).flat()
const dots = (count, from = 0) =>
    times(count, i => `=${hex(((from + i) * 73 + 19) & 0xff)}`).join(" ")
const polled = script =>
    script.flatMap(wordsOf).flatMap(word => (/^[n@]/.test(word) ? [word] : ["?", word]))

const FOUR = ["D4", "D5", "D6", "D7"]
const EIGHT = ["D0", "D1", "D2", "D3", ...FOUR]
const HELLO = ["'Hello, world!", "c0", "'Count: 42"]

const hd44780 = (data, startUp, { module = "hd44780-16x2", text = HELLO } = {}) => ({
    module,
    lines: [...data, "RS", "RW", "E"],
    startUp: [startUp],
    drawing: text,
})

const ks0108 = (startUp, drawing) => ({
    module: "wg12864a",
    lines: [...EIGHT, "RS", "RW", "E", "CS1", "CS2", "RESET"],
    startUp: [startUp],
    drawing,
})
const page = (chip, n) => `@${chip} ${hex(0xb8 + n)} 40 ${dots(64, n * 5 + chip)}`
const PAGES = times(8, n => [page(1, n), page(2, n)])

const lc7981 = (startUp, drawing) => ({
    module: "lc7981-160x80",
    lines: [...EIGHT, "RS", "RW", "E", "CS", "RESET", "DISPOFF"],
    startUp: [startUp],
    drawing,
})
const ROWS = times(12, y => `0a =${hex(y * 20)} 0b =00 0c ${dots(20, y)}`)

const t6963c = (startUp, drawing) => ({
    module: "t6963c-240x64",
    lines: [...EIGHT, "CD", "WR", "RD", "CE", "RESET"],
    startUp: [startUp],
    drawing,
})
const STREAM = ["=00 =02 24 b0", dots(300), "b2"]
const LETTERS = ["=00 =00 24", ...times(30, i => `=${hex(0x21 + i)} c0`)]

export const withPolls = driver => ({
    ...driver,
    startUp: polled(driver.startUp),
    drawing: polled(driver.drawing),
})

/** Each of these shows its picture. */
export const OTHER_DRIVERS = {
    "HD44780 by the datasheet": hd44780(FOUR, "n3 n3 n3 n2 28 08 01 06 0c"),
    "HD44780 woken by 33 and 32": hd44780(FOUR, "n3 n3 n3 n2 06 0c 28 01"),
    "HD44780 woken by a home": hd44780(FOUR, "n0 n2 28 0c 06 01 80"),
    "HD44780 that trusts the power-on reset": hd44780(FOUR, "n2 28 0e"),
    "HD44780 with no function set after the nibbles": hd44780(FOUR, "n3 n3 n3 n2 0f 01", {
        text: ["'Hi there"],
    }),
    "HD44780 that polls": withPolls(hd44780(FOUR, "n3 n3 n3 n2 28 0c 01 06")),
    "HD44780 on four of eight probed lines": {
        ...hd44780(FOUR, "n3 n3 n3 n2 28 0c 01 06"),
        probed: EIGHT,
    },
    "HD44780 on eight lines": hd44780(EIGHT, "30 30 30 38 08 01 06 0c"),
    "HD44780 with a short start-up": hd44780(EIGHT, "38 0e 01 80"),
    "HD44780 with only display on": hd44780(EIGHT, "0f", { text: ["'HELLO"] }),
    "HD44780 with the tall font bit": hd44780(EIGHT, "3c 0d 01 06"),
    "HD44780 with an ST7036's start-up": hd44780(EIGHT, "38 39 14 78 55 6d 0c 01 06"),
    "HD44780 with an OLED's start-up": hd44780(FOUR, "n0*5 n2 28 08 01 06 17 02 0c"),
    "HD44780 switched on last": hd44780(FOUR, "n3 n3 n3 n2 28 08 01 06", {
        text: [...HELLO, "0c"],
    }),
    "HD44780 switched off at the end": hd44780(EIGHT, "38 0c 01 06", { text: [...HELLO, "08"] }),
    "HD44780 that writes leftwards": hd44780(EIGHT, "38 0c 01 04 8f", {
        text: ["'txet sdrawkcab"],
    }),
    "HD44780 that scrolls as it writes": hd44780(EIGHT, "38 0c 01 07 90", {
        text: ["'0123456789"],
    }),
    "HD44780 with Cyrillic codes": hd44780(EIGHT, "38 0c 01 06", {
        text: ["=a8 =70 =b8 =b3 =65 =bf =20 =bc =b8 =70"],
    }),
    "HD44780 with the European ROM's Cyrillic": hd44780(EIGHT, "38 0c 01 06", {
        text: ["=82 =84 =83 =48 =62 =20 =e4 =f6 =fc =b0"],
    }),
    "HD44780 that parks the cursor past the end": hd44780(EIGHT, "38 0e 01 06", {
        text: [...HELLO, "ff"],
    }),
    "HD44780 with a C string's end": hd44780(EIGHT, "38 0c 01 06", {
        text: ["'Hello\r\n\0", "c0", "'T=5\r\n\0"],
    }),
    "HD44780 with a bar of glyphs": hd44780(EIGHT, "38 0c 01 06", {
        text: ["40 =10*8 =18*8 =fc*8 80 =ff*6 =02 =01 =00"],
    }),
    "HD44780 16x1 in one-line mode": hd44780(EIGHT, "30 0c 01 06", {
        module: "hd44780-16x1",
        text: ["'One line"],
    }),

    "KS0108 page by page": ks0108("@1 3f c0 @2 3f c0", PAGES),
    "KS0108 chip by chip": ks0108(
        "@1 3e 40 b8 c0 3f @2 3e 40 b8 c0 3f",
        times(16, i => page(1 + (i >> 3), i & 7)),
    ),
    "KS0108 with both chips started together": ks0108("@12 3f c0 b8 40 =00*64", PAGES),
    "KS0108 from the right": ks0108(
        "@2 3f c0 @1 3f c0",
        times(8, n => [page(2, n), page(1, n)]),
    ),
    "KS0108 from the bottom": ks0108(
        "@1 3f @2 3f",
        times(8, n => [page(1, 7 - n), page(2, 7 - n)]),
    ),
    "KS0108 that polls": withPolls(ks0108("@1 3f c0 @2 3f c0", PAGES.slice(0, 6))),
    "KS0108 that addresses every byte": ks0108(
        "@1 3f c0 @2 3f c0",
        times(128, x => `@${1 + (x >> 6)} bb ${hex(0x40 + (x & 63))} =${hex(1 << (x & 7))}`),
    ),
    "KS0108 that sets columns to read them": ks0108(
        "@1 3f c0 @2 3f c0 @1 ba",
        times(40, x => `${hex(0x45 + x)} < ${hex(0x45 + x)} < ${hex(0x45 + x)} =18`),
    ),
    "KS0108 that trusts the reset's address": ks0108("@1 3f @2 3f", [
        "@1",
        dots(40),
        "@2",
        dots(40),
    ]),
    "KS0108 switched on last": ks0108("@1 3e c0 @2 3e c0", [...PAGES, "@1 3f @2 3f"]),

    "LC7981 row by row": lc7981("00 =32 01 =07 02 =13 03 =4f 08 =00 09 =00", ROWS),
    "LC7981 in one stream": lc7981("00 =32 01 =77 02 =13 03 =4f 04 =00 08 =00 09 =00", [
        "0a =00 0b =00 0c",
        dots(600),
    ]),
    "LC7981 with 0C before each byte": lc7981(
        "00 =32 01 =07 02 =13 03 =4f 0a =00 0b =00",
        times(90, i => `0c ${dots(1, i)}`),
    ),
    "LC7981 in character mode": lc7981("00 =3c 01 =75 02 =19 03 =4f 04 =07 08 =00 09 =00", [
        "0a =00 0b =00 0c",
        "'Hello, world!",
    ]),
    "LC7981 that polls": withPolls(lc7981("00 =32 01 =07 02 =13 03 =4f 08 =00 09 =00", ROWS)),
    "LC7981 switched on last": lc7981("00 =12 01 =07 02 =13 03 =4f", [...ROWS, "00 =32"]),

    "T6963C in auto mode": t6963c("=00 =02 42 =1e =00 43 80 98", STREAM),
    "T6963C that polls": withPolls(
        t6963c("=00 =00 40 =1e =00 41 =00 =02 42 =1e =00 43 =02 =00 22 80 9c", STREAM),
    ),
    "T6963C with text only": t6963c("80 =00 =00 40 =1e =00 41 a7 =00 =00 21 97", LETTERS),
    "T6963C with long rows": t6963c("=00 =00 40 =28 =00 41 =00 =02 42 =40 =00 43 81 9c", [
        ...STREAM,
        ...LETTERS,
    ]),
    "T6963C with no mode set": t6963c("=00 =02 42 =1e =00 43 98", STREAM),
    "T6963C that sets bits": t6963c(
        "=00 =00 42 =1e =00 43 80 98",
        times(60, y => `=${hex((y * 30) & 255)} =${hex((y * 30) >> 8)} 24 ${hex(0xf8 + (y & 7))}`),
    ),
    "T6963C switched on last": t6963c("90 =00 =02 42 =1e =00 43 80", [...STREAM, "98"]),
}

export const USUAL_DRIVERS = {
    HD44780: OTHER_DRIVERS["HD44780 by the datasheet"],
    KS0108: OTHER_DRIVERS["KS0108 page by page"],
    LC7981: OTHER_DRIVERS["LC7981 row by row"],
    T6963C: OTHER_DRIVERS["T6963C in auto mode"],
}

export function traceOf({ module, lines, probed = [], startUp, drawing, readWaitNs }) {
    const trace = traffic(module, lines, [...startUp, ...drawing], readWaitNs)
    return { ...trace, wired: trace.wired | maskOf(probed) }
}
