import { BIT, type Signal } from "../bus/signals.js"
import { InputError, pick } from "../support/errors.js"
import { findModule, type ModuleSpec } from "../modules/catalog.js"
import { linesOf } from "../modules/lines.js"
import { type BoardPins, boardPins, readBoard } from "../pinout/boards.js"

/** What to do with a display once it has started. */
export interface Program {
    imports: string[]
    /** More start options, each ending in a comma. */
    options?: string[]
    body: string[]
}

export interface Target {
    module: string
    board: string
    /** Whether the R/W or /RD line is used. */
    reads?: boolean
    /** Whether a shift register drives the data lines and the strobe. */
    shift?: boolean
    /** The shift register's `byteUs`. */
    byteUs?: number
}

const PROGRAMS: Record<string, (module: ModuleSpec) => Program> = {
    demo(module) {
        const [name, file] =
            module.controller.shows === "text"
                ? ["characterDemo", "character"]
                : ["graphicDemo", "graphic"]
        const title = JSON.stringify(module.id.toUpperCase())
        return {
            imports: [`import { ${name} } from "devicescript-lcd/src/demo/${file}"`],
            body: [`await ${name}(lcd, ${title})`],
        }
    },
    "self-test": () => ({
        imports: [],
        options: ["autoInit: false,"],
        body: [
            "const faults = await lcd.selfTest()",
            "for (const fault of faults) console.error(fault)",
            'if (faults.length === 0) console.log("no fault found: now check the test pattern")',
        ],
    }),
}

export const PROGRAM_NAMES = Object.keys(PROGRAMS)

export function builtInProgram(name: string, module: string): Program {
    return pick("program", name, PROGRAMS)(findModule(module))
}

/** The source of a firmware that starts a module with the pins that `boards/` gives it. */
export function boardFirmware(target: Target, program: Program): string {
    const module = findModule(target.module)
    if (target.shift && target.reads)
        throw new InputError(
            "--shift and --reads do not go together: a shift register is write-only",
        )
    const pins = pinsFor(target, module)
    const start = startFunctionOf(module)
    const controls = Object.entries(module.controller.pinOptions).filter(
        ([signal]) => signal in pins && (target.reads || !["RW", "RD"].includes(signal)),
    )
    const options = [
        ...(module.real ? [] : sizeOptions(module)),
        target.shift ? viaOption(pins, target.byteUs) : dataOption(pins),
        ...controls.map(([signal, option]) => `${option}: pins.${pins[signal as Signal]},`),
        ...(program.options ?? []),
    ]
    return [
        `import { pins } from "@dsboard/${target.board}"`,
        `import { ${target.shift ? "shiftRegister, " : ""}${start} } from "devicescript-lcd"`,
        ...program.imports,
        "",
        `const lcd = await ${start}({`,
        ...options.map(option => `    ${option}`),
        "})",
        ...program.body,
        "",
    ].join("\n")
}

export function startFunctionOf({ id, real, controller }: ModuleSpec): string {
    return `start${(real ? id : controller.name).replaceAll("-", "").toUpperCase()}`
}

/** The board's pins for the lines that this size of module has. */
function pinsFor(target: Target, module: ModuleSpec): BoardPins {
    const board = readBoard(target.board)
    const { extra } = target.shift ? board.shiftRegister : board
    const pins = { ...boardPins(board, module, target.shift), ...extra }
    const { required, optional } = linesOf(module, {})
    for (const signal of ["E2", "CS2", "CS3"] as const)
        if (!((required | optional) & BIT[signal])) delete pins[signal]
        else if (!pins[signal])
            throw new InputError(
                target.shift
                    ? `a shift register makes one strobe, and ${module.id} also needs ${signal}`
                    : `the ${board.name} has too few pins for ${module.id} without a shift register; see --shift`,
            )
    return pins
}

function sizeOptions({ width, height, controller }: ModuleSpec): string[] {
    return controller.shows === "text"
        ? [`columns: ${width},`, `rows: ${height},`]
        : [`width: ${width},`, `height: ${height},`]
}

function dataOption(pins: BoardPins): string {
    const data = Object.entries(pins).filter(([signal]) => /^D\d$/.test(signal))
    return `data: [${data.map(([, pin]) => `pins.${pin}`).join(", ")}],`
}

function viaOption({ SCK, MOSI, SYNC }: BoardPins, byteUs?: number): string {
    const pace = byteUs === undefined ? "" : `, byteUs: ${byteUs}`
    return `via: shiftRegister({ sck: pins.${SCK}, mosi: pins.${MOSI}, sync: pins.${SYNC}${pace} }),`
}
