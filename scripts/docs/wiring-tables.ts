import type { Signal } from "../../sim/bus/signals.js"
import { MODULES, type ModuleSpec } from "../../sim/modules/catalog.js"
import { CONNECTORS } from "../../sim/modules/connectors.js"
import { BOARD_IDS, type BoardWiring, readBoard } from "../../sim/pinout/boards.js"

const MARKER = "<!-- The rest is written by `npm run docs`. -->"

/** What to do with a line that has no board pin. */
const TIES: Partial<Record<Signal, string>> = {
    RW: "ground",
    RD: "5 V",
    RESET: "RC",
    DISPOFF: "5 V",
    FS: "ground",
    MD2: "5 V",
}

const WARNINGS: Partial<Record<string, string>> = {
    "asi-b-1286gs": "**[Measure first](#what-destroys-hardware):** pins 14 to 20 may differ.\n\n",
}

const isData = (signal: Signal): boolean => /^D\d$/.test(signal)
const numberIn = (label: string): number => Number(/\d+/.exec(label)![0])

/** "GP0–GP7" for labels that count up, and otherwise a list. */
function span(labels: string[]): string {
    const countUp = labels.every((label, i) => numberIn(label) === numberIn(labels[0]) + i)
    return countUp ? `${labels[0]}–${labels.at(-1)!}` : labels.join(", ")
}

function cell(signal: Signal, pin?: string): string {
    const tie = TIES[signal] ?? "leave open"
    return pin && (signal === "RW" || signal === "RD") ? `${tie}; to read, ${pin}` : (pin ?? tie)
}

function table(rows: string[][]): string {
    return `<!-- prettier-ignore -->\n${rows.map(row => `| ${row.join(" | ")} |\n`).join("")}`
}

function moduleSection({ id, controller }: ModuleSpec, allBoards: BoardWiring[]): string {
    const boards = allBoards.filter(board => board.wiring[controller.name])
    const wirings = boards.map(board => board.wiring[controller.name]!)
    const pins = CONNECTORS[id].map((pin, i) => ({ ...pin, number: String(i + 1) }))
    const others = pins.flatMap(pin =>
        "use" in pin ? `- Pin ${pin.number}, ${pin.name}: ${pin.use}` : [],
    )
    const lines = pins.flatMap(pin => ("signal" in pin ? pin : []))
    const data = lines.filter(({ signal }) => isData(signal) && wirings[0][signal])
    const rows = [
        ["Pin", "Signal", ...boards.map(board => board.name)],
        ["--:", "---", ...boards.map(() => "---")],
        ...lines.flatMap(line => {
            const { number, name, signal } = line
            if (line === data[0])
                return [
                    [
                        span(data.map(pin => pin.number)),
                        span(data.map(pin => pin.name)),
                        ...wirings.map(wiring => span(data.map(pin => wiring[pin.signal]!))),
                    ],
                ]
            if (isData(signal)) return []
            return [[number, name, ...wirings.map(wiring => cell(signal, wiring[signal]))]]
        }),
    ]
    const open = data.length < 8 ? "\n- DB0 to DB3: leave open" : ""
    return `### ${id.toUpperCase()}\n\n${WARNINGS[id] ?? ""}${others.join("\n")}${open}\n\n${table(rows)}`
}

function ownWirings(): BoardWiring[] {
    return BOARD_IDS.map(readBoard).filter(board => !board.wiredAs)
}

function withEnding(page: string, ending: string): string {
    return `${page.slice(0, page.indexOf(MARKER))}${MARKER}\n\n${ending}`
}

/** The wiring page with its tables brought up to date. */
export function withWiringTables(page: string): string {
    return withEnding(page, MODULES.map(module => moduleSection(module, ownWirings())).join("\n"))
}

/** The same for the shift register's page. */
export function withShiftTables(page: string): string {
    const boards = ownWirings().map(({ name, shiftRegister }) => ({ name, ...shiftRegister }))
    const rowsOf = (part: string, wirings: Partial<Record<string, string>>[]): string[][] =>
        Object.keys(wirings[0]).map(line => [
            `${part} ${line}`,
            ...wirings.map(wiring => cell(line as Signal, wiring[line])),
        ])
    const rows = [
        ["Line", ...boards.map(board => board.name)],
        ["---", ...boards.map(() => "---")],
        ...rowsOf(
            "Circuit",
            boards.map(board => board.pins),
        ),
        ...Object.keys(boards[0].wiring).flatMap(chip =>
            rowsOf(
                chip.toUpperCase(),
                boards.map(board => board.wiring[chip]!),
            ),
        ),
    ]
    return withEnding(page, table(rows))
}
