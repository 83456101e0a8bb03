// What a menu and each widget add to a program.
import { simulate } from "../../sim/hosts/simulate.js"
import { assertClean } from "../../sim/testing/assertions.js"
import { press } from "../../sim/testing/gestures.js"
import { bytecodeBytes, heapBytes, smallestFirmware } from "./footprint.js"

/** One graphic display and one with cells. */
export const UI_MODULES = ["wg12864a", "asi-202bs"]

/** The program draws text, and has its controls, its items and DeviceScript's settings. */
function before(cells: boolean): string[] {
    return [
        'import { readSetting, writeSetting } from "@devicescript/settings"',
        'import { drawText } from "devicescript-lcd"',
        'import { drawBar, drawChart, drawGauge, printBar, printBigDigits, printSparkline, Readings, startMarquee, startMenu, startTextMarquee, startTextMenu } from "devicescript-lcd/ui"',
        'import { menuOptions, twentyItems } from "../scripts/bench/device/menu"',
        cells ? "" : 'drawText(lcd.image, "x", 0, 0)',
        'await writeSetting("x", await readSetting("x", 1))',
    ]
}

const ITEMS =
    "const options = menuOptions(twentyItems())\noptions.save = true\noptions.idleMs = 5000"
const start = (call: string): string => `const menu = await ${call}(lcd, options)`
const OPEN = "menu.open.start()\nawait ds.sleep(1000)"
/** A program opens its menu in a fiber that it has anyway. */
const IDLE = "const idle = async () => await ds.sleep(1e9)\nidle.start()"
const MENUS = [start("startMenu"), start("startTextMenu")]

// prettier-ignore
const WIDGETS: [string, ...(string | undefined)[]][] = [
    ["a bar", "drawBar(lcd.image, 1, 0, 0, 9, 9)", "await printBar(lcd, 1, 0, 0)"],
    ["a chart or sparkline", "drawChart(lcd.image, new Readings(9), 0, 0, 9, 9)", "await printSparkline(lcd, new Readings(9), 0, 0)"],
    ["a gauge", "drawGauge(lcd.image, 1, 0, 0, 9)", undefined],
    ["big digits", undefined, 'await printBigDigits(lcd, "1", 0, 0)'],
    ["a marquee", 'await startMarquee(lcd, "x", 0, 0)', 'await startTextMarquee(lcd, "x", 0, 0)'],
]

const VISIT_MS = 600_000
const VISITS_A_DAY = 144
/** It opens the menu, changes three values, and leaves the menu to its idle time. */
const visit = (turn: string): string[] =>
    `ok ok ${turn} ok down ok ${turn} ok down ok down ok`.split(" ")

/** The most heap that was live at once, with a visit to the menu every ten minutes. */
async function peakHeap(module: string, program: string[], visits: number): Promise<number> {
    const inputs = Array.from({ length: visits }, (_, n) =>
        visit(n % 2 === 0 ? "up" : "down").flatMap((name, i) =>
            press(name, n * VISIT_MS + 2000 + 400 * i),
        ),
    ).flat()
    const source = smallestFirmware(module, [
        ...program,
        "while (true) await menu.openOnPress(60000)",
    ])
    const result = await simulate(
        { source },
        { module, board: "pico", inputs, forMs: visits * VISIT_MS },
    )
    assertClean(result)
    return result.heap?.used ?? NaN
}

export async function uiFootprintRows(): Promise<[string, (number | undefined)[]][]> {
    const columns: (number | undefined)[][] = []
    for (const [i, module] of UI_MODULES.entries()) {
        const base = before(i > 0)
        const code = (...more: string[]): number => bytecodeBytes(module, [...base, ITEMS, ...more])
        const heap = (...more: string[]): Promise<number> => heapBytes(module, [...base, ...more])
        const [bareCode, bareHeap, itemsHeap] = [code(), await heap(), await heap(ITEMS)]
        const used = [...base, ITEMS, MENUS[i]]
        columns.push([
            code(MENUS[i], OPEN) - bareCode,
            ...WIDGETS.map(([, ...calls]) =>
                calls[i] ? code(calls[i] ?? "") - bareCode : undefined,
            ),
            itemsHeap - bareHeap,
            (await heap(ITEMS, MENUS[i])) - itemsHeap,
            (await heap(ITEMS, MENUS[i], OPEN)) - (await heap(ITEMS, IDLE)),
            i > 0
                ? undefined
                : (await peakHeap(module, used, VISITS_A_DAY)) -
                  (await peakHeap(module, used, VISITS_A_DAY / 24)),
        ])
    }
    const labels = [
        "Bytecode of a menu",
        ...WIDGETS.map(([name]) => `Bytecode of ${name}`),
        "Heap of the program's twenty items",
        "Heap of their menu, closed",
        "Heap of their menu, open",
        "Its peak in a day, less that in an hour",
    ]
    return labels.map((label, row) => [label, columns.map(column => column[row])])
}
