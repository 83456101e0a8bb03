import type { Signal } from "../bus/signals.js"
import { InputError, pick } from "../support/errors.js"
import { findModule, MODULES, type ModuleSpec } from "../modules/catalog.js"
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

export function builtInProgram(name: string, module: string): Program {
    return pick("program", name, PROGRAMS)(findModule(module))
}

/** The source of a firmware that starts a module with the pins that `boards/` gives it. */
export function boardFirmware(target: Target, program: Program): string {
    const module = pick(
        "module",
        target.module.toLowerCase(),
        Object.fromEntries(MODULES.map(spec => [spec.id, spec])),
    )
    if (target.shift && target.reads)
        throw new InputError(
            "--shift and --reads do not go together: a shift register is write-only",
        )
    const pins = boardPins(readBoard(target.board), module, target.shift)
    const start = `start${module.id.replaceAll("-", "").toUpperCase()}`
    const controls = Object.entries(module.controller.pinOptions).filter(
        ([signal]) => signal in pins && (target.reads || !["RW", "RD"].includes(signal)),
    )
    const options = [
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

function dataOption(pins: BoardPins): string {
    const data = Object.entries(pins).filter(([signal]) => /^D\d$/.test(signal))
    return `data: [${data.map(([, pin]) => `pins.${pin}`).join(", ")}],`
}

function viaOption({ SCK, MOSI, SYNC }: BoardPins, byteUs?: number): string {
    const pace = byteUs === undefined ? "" : `, byteUs: ${byteUs}`
    return `via: shiftRegister({ sck: pins.${SCK}, mosi: pins.${MOSI}, sync: pins.${SYNC}${pace} }),`
}
