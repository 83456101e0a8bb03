import type { Signal } from "../../sim/bus/signals.js"
import { SHIFT_INPUTS } from "../../sim/adapters/shift/shift-register.js"
import { MODULES, type ModuleSpec } from "../../sim/modules/catalog.js"
import { type ConnectorPin, CONNECTORS } from "../../sim/modules/connectors.js"
import { BOARD_IDS, type BoardWiring, readBoard } from "../../sim/pinout/boards.js"

const MARKER = "<!-- The rest of this page is written by `npm run docs` from boards/. -->"

/** What to do with a line that has no board pin. */
const STRAPS: Partial<Record<Signal, string>> = {
    RW: "ground",
    RD: "5 V",
    RESET: "RC reset",
    DISPOFF: "5 V",
    FS: "ground",
    MD2: "5 V",
}

/** The pins of the shift register's two chips that drive a module's lines. */
const SHIFTED: Partial<Record<Signal, string>> = {
    ...Object.fromEntries(
        [3, 4, 5, 6, 10, 11, 12, 13].map((pin, bit) => [`D${bit}`, `U1 pin ${pin}`]),
    ),
    E: "U2 pin 5",
    WR: "U2 pin 5",
}

const WARNINGS: Partial<Record<string, string>> = {
    "ASI-B-1286GS":
        "[Measure first](wiring.md#what-destroys-hardware): pins 14 to 20 may differ.\n\n",
}

type Board = Pick<BoardWiring, "name" | "wiring">

function cell(pin: ConnectorPin, board: Board, module: ModuleSpec): string {
    if ("use" in pin) return ""
    const boardPin = board.wiring[module.controller.name]?.[pin.signal]
    const strap = STRAPS[pin.signal] ?? "leave open"
    if (!boardPin) return strap
    return pin.signal === "RW" || pin.signal === "RD" ? `${strap}; to read, ${boardPin}` : boardPin
}

function section(title: string, rows: string[][]): string {
    const lines = rows.map(row => `| ${row.join(" | ")} |`)
    return `### ${title}\n\n${WARNINGS[title] ?? ""}<!-- prettier-ignore -->\n${lines.join("\n")}\n`
}

function moduleTable(module: ModuleSpec, pins: ConnectorPin[], allBoards: Board[]): string {
    const boards = allBoards.filter(board => board.wiring[module.controller.name])
    return section(module.id.toUpperCase(), [
        ["Pin", "Signal", ...boards.map(board => board.name)],
        ["--:", "---", ...boards.map(() => "---")],
        ...pins.map((pin, i) => [
            String(i + 1),
            "use" in pin ? `${pin.name}: ${pin.use}` : pin.name,
            ...boards.map(board => cell(pin, board, module)),
        ]),
    ])
}

function ownWirings(): BoardWiring[] {
    return BOARD_IDS.map(readBoard).filter(board => !board.wiredAs)
}

function withSections(page: string, sections: string[]): string {
    return `${page.slice(0, page.indexOf(MARKER))}${MARKER}\n\n${sections.join("\n")}`
}

/** The wiring page with its tables brought up to date. */
export function withWiringTables(page: string): string {
    const boards = ownWirings()
    return withSections(
        page,
        MODULES.map(module => moduleTable(module, CONNECTORS[module.id], boards)),
    )
}

/** The same for the shift register's page. */
export function withShiftTables(page: string): string {
    const boards = ownWirings().map(({ name, shiftRegister }) => ({
        name,
        ...shiftRegister,
    }))
    const inputs = section("The circuit's inputs", [
        ["Signal", ...boards.map(board => board.name)],
        ["---", ...boards.map(() => "---")],
        ...SHIFT_INPUTS.map(input => [
            `\`${input.toLowerCase()}\``,
            ...boards.map(board => board.pins[input]),
        ]),
    ])
    const modules = MODULES.map(module =>
        moduleTable(module, CONNECTORS[module.id].map(behindCircuit), boards),
    )
    return withSections(page, [inputs, ...modules])
}

function behindCircuit(pin: ConnectorPin): ConnectorPin {
    const use = "signal" in pin && SHIFTED[pin.signal]
    return use ? { name: pin.name, use } : pin
}
