import { beforeAll, describe, expect, test } from "vitest"
import { cellDots, checkCases } from "../support/cell-cases.js"
import { drawCases } from "../support/drawing.js"
import { refusals, region, run } from "../support/firmware.js"

const IMPORTS = `
    import {
        cos, drawBar, drawChart, drawGauge, printBar, printBigDigits, printSparkline, Readings, sin,
        startMarquee, startTextMarquee, wrapCells,
    } from "devicescript-lcd/ui"
    function readings(count: number, values: number[]) {
        const kept = new Readings(count)
        for (const value of values) kept.add(value)
        return kept
    }`
const corner = (outcome, width, height) =>
    outcome.picture.slice(0, height).map(row => row.slice(0, width))

describe("on an image", () => {
    const chart = (values, options = "") =>
        `drawChart(image, readings(5, [${values}]), 0, 0, 7, 7, { ${options} })`
    const ANGLES = [...Array.from({ length: 200 }, (_, i) => (i - 100) / 7), 1e6, -123456.7]
    let drawn
    beforeAll(async () => {
        drawn = await drawCases(
            {
                ...[50, 999, -Infinity, NaN].map(
                    value => `stripes(); drawBar(image, ${value}, 0, 0, 12, 6)`,
                ),
                upright: "drawBar(image, 3, 0, 0, 3, 6, { min: 2, max: 6 })",
                rolled: `stripes(); ${chart([9, 9, 0, 2, NaN, 3, 4])}`,
                fixed: chart([-99, "undefined", 1e300, Infinity, 2], "min: 0, max: 4"),
                flat: chart([7, 7]),
                empty: chart([]),
                labelled: `drawChart(image, readings(1000, [-0.25, 7.5]), 0, 0, 61, 29)
                    const plain = image.clone()
                    drawText(image, "8", 0, 0, { width: textWidth("-1"), align: "right" }); drawText(image, "-1", 0, 18)
                    say(image.equals(plain))`,
                ...Object.fromEntries(
                    [-5, 50, 75, 500, NaN].map(value => [
                        `gauge ${value}`,
                        `stripes(); drawGauge(image, ${value}, 30, 22, 20)`,
                    ]),
                ),
                angles: `let worst = 0
                    for (const row of ${JSON.stringify(ANGLES.map(x => [x, Math.sin(x), Math.cos(x)]))})
                        worst = Math.max(worst, Math.max(Math.abs(sin(row[0]) - row[1]), Math.abs(cos(row[0]) - row[2])))
                    say(worst + " " + sin(NaN))`,
                text: 'drawBar(image, "5" as any, 0, 0, 9, 9)',
                list: "drawChart(image, [1] as any, 0, 0, 9, 9)",
            },
            IMPORTS,
        )
    })

    test("a bar fills its frame, and stays within it", () => {
        const frame = inside => [
            ".##########.",
            "#..........#",
            inside,
            inside,
            "#..........#",
            ".##########.",
        ]
        expect([0, 1, 2, 3].map(i => corner(drawn[i], 12, 6))).toEqual(
            ["#.####.....#", "#.########.#", "#..........#", "#..........#"].map(frame),
        )
        expect(corner(drawn.upright, 3, 6)).toEqual([".#.", "#.#", "#.#", "#.#", "###", ".#."])
    })

    test("a chart keeps the latest readings, leaves gaps, and finds its scale", () => {
        const rows = ["rolled", "fixed", "flat", "empty"].map(name => corner(drawn[name], 7, 7))
        expect(rows[0].map((_, y) => rows.map(picture => picture[y]).join(" "))).toEqual([
            "#.....# #...#.. #...... #......",
            "#....#. #...... #...... #......",
            "#..#... #.....# #....## #......",
            "#..#... #...... #...... #......",
            "#.#.... #.#.... #...... #......",
            "#...... #...... #...... #......",
            "####### ####### ####### #######",
        ])
        expect(drawn.labelled.said).toBe("true")
    })

    test("a gauge's needle points at its value, and NaN has none", () => {
        const needleAt = (value, x, y) => drawn[`gauge ${value}`].picture[y][x] === "#"
        const places = [
            [20, 22],
            [30, 12],
            [37, 15],
            [40, 22],
        ]
        for (const [i, value] of [-5, 50, 75, 500, NaN].entries())
            expect(
                places.map(place => needleAt(value, ...place)),
                `${value}`,
            ).toEqual(places.map((_, k) => k === i))
    })

    test("sin and cos agree with Node's", () => {
        const [worst, ofNaN] = drawn.angles.said.split(" ")
        expect(Number(worst)).toBeLessThan(0.00001)
        expect(ofNaN).toBe("NaN")
    })

    test("wrong arguments are named", () => {
        expect(drawn.text.said).toBe('value must be a number, not "5"')
        expect(drawn.list.said).toBe("readings must be a new Readings()")
    })
})

test("a marquee moves within its field, and stops", async () => {
    const result = await run(
        "wg12864a",
        `${IMPORTS}
        import { drawText, textWidth } from "devicescript-lcd"
        const text = "${"News ".repeat(400)}end"
        lcd.image.fill(1)
        const long = await startMarquee(lcd, text, 10, 1, { width: 50 })
        const short = await startMarquee(lcd, "Frost", 10, 20, { width: 50 })
        drawText(lcd.image, text, 10, 40, { width: 50 })
        await lcd.show()
        console.log("first")
        await ds.sleep(3000)
        await long.stop()
        await short.stop()
        console.log("stopped")
        await ds.sleep(1000)`,
    )
    const [first, stopped] = [result.at("first"), result.at("stopped")]
    expect(region(first, 0, 0, 128, 13)).toEqual(region(first, 0, 39, 128, 13))
    expect(region(stopped, 10, 1, 50, 11)).not.toEqual(region(first, 10, 1, 50, 11))
    for (const box of [
        [0, 0, 10, 64],
        [60, 0, 68, 64],
        [0, 12, 128, 52],
    ])
        expect(region(stopped, ...box)).toEqual(region(first, ...box))
    expect([result.busWrites, result.notes]).toEqual([stopped.busWrites, []])
})

test("in cells", async () => {
    const own =
        'for (const c of "①②③④⑤⑥") await lcd.defineGlyph(c, [21]); await lcd.print("①②③④⑤⑥", 0, 3)'
    const spark =
        "await printSparkline(lcd, readings(9, [0, 1, 2, 3, 4, 5, 6, 7]), 0, 0, { width: 8"
    const marquee = ms =>
        `{ const m = await startTextMarquee(lcd, "Mu\\u0308ll\\nraus", 2, 0, { width: 6, stepMs: 200 }); await ds.sleep(${ms}); await m.stop(); await ds.sleep(900) }`
    // prettier-ignore
    const result = await checkCases("hd44780-20x4", {}, [
        ["bar", "await printBar(lcd, 999, 0, 0, { width: 4 }); await printBar(lcd, 40, 0, 0, { width: 4 })", "█*"],
        ["bar ends", "await printBar(lcd, 999, 17, 0); await printBar(lcd, NaN, 0, 1); await printBar(lcd, -1, 0, 2)", "███".padStart(20)],
        ["sparkline", `${spark} })`, "*******█"],
        ["gaps", "await printSparkline(lcd, readings(4, [1, NaN, 9]), 0, 0, { width: 6, max: 2 })", "   * █"],
        ["no data", "await printSparkline(lcd, readings(4, []), 0, 0)", ""],
        ["two rows", 'await printBigDigits(lcd, "8888", 0, 0); await printBigDigits(lcd, "1:7.°", 0, 0, { width: 16 })', "  █***█\n  █*  █*°"],
        ["three rows", 'await printBigDigits(lcd, "2", 0, 1, { rows: 3 })', "\n**█\n***\n█**"],
        ["short of slots", `${own}; ${spark} })`, "**---##█\n\n\n******"],
        ["fewer levels", `${own}; ${spark}, levels: 3 })`, "******██\n\n\n******"],
        ["marquee", marquee(1500), "  l raus"],
        ["round", marquee(3100), "    Müll"],
        ["rows", 'await lcd.print(wrapCells("Mu\\u0308ll is out unquestionably", 7).join("|"))', "Müll is|out|unquest|"],
        ["too low", 'await refused(async () => await printBigDigits(lcd, "1", 0, 3))', ""],
    ], IMPORTS)
    expect(cellDots(result.at("bar"), 1)).toEqual(Array(8).fill("###.."))
    const heights = [0, 1, 2, 3, 4, 5, 6, 7].map(
        column => cellDots(result.at("sparkline"), column).filter(row => row === "#####").length,
    )
    expect(heights).toEqual([1, 2, 3, 4, 5, 6, 7, 8])
    expect(
        region(result.at("three rows"), 0, 16, 15, 8)
            .map(row => row[0] + row[7] + row[14])
            .join(),
    ).toBe("..#,..#,..#,###,###,###,#..,#..")
    expect(cellDots(result.at("short of slots"), 5, 3)[0]).toBe("#.#.#")
    expect(refusals(result)).toEqual(["row must be a whole number from 0 to 2, not 3"])
})
