// `npm run bench`: times the drivers on the real Pico runtime, in emulated time.
import { createProgram, runProgram } from "../../sim/cli/program.js"
import { findModule } from "../../sim/modules/catalog.js"
import { InputError, pick } from "../../sim/support/errors.js"
import { footprintRows } from "./footprint.js"
import { measure, type PicoFiles } from "./measure.js"
import { TABLES } from "./tables/list.js"
import { UI_MODULES, uiFootprintRows } from "./ui-footprint.js"
import { BENCH_MODULES, jobOf, START, type Table } from "./work.js"

const FOOTPRINT = "footprint"
const UI_FOOTPRINT = "ui-footprint"
const TABLE_NAMES = [...TABLES.map(table => table.name), FOOTPRINT, UI_FOOTPRINT]
const ROW_NAMES = [...new Set(TABLES.flatMap(table => table.rows.map(row => row.name)))]

interface BenchOptions extends PicoFiles {
    table?: string[]
    row?: string[]
    writeOnly?: boolean
}

function printTable(
    title: string,
    modules: string[],
    rows: [string, (number | undefined)[]][],
): void {
    const format = (value?: number): string =>
        value === undefined ? "" : value.toFixed(value < 100 ? 1 : 0)
    const lines = [
        [title, ...modules.map(id => findModule(id).controller.name.toUpperCase())],
        ["---", ...modules.map(() => "--:")],
        ...rows.map(([name, values]) => [name, ...values.map(format)]),
    ]
    for (const [name, ...cells] of lines)
        console.log(`| ${name.padEnd(40)} | ${cells.map(cell => cell.padStart(7)).join(" | ")} |`)
    console.log()
}

async function timeTable(table: Table, chosen: string[], files: PicoFiles): Promise<void> {
    const modules = (chosen.length > 0 ? chosen : BENCH_MODULES).filter(
        module =>
            (table.modules?.includes(module) ?? true) &&
            table.rows.some(row => row === START || jobOf(row, module)),
    )
    if (modules.length === 0) return
    if (!files.bootrom)
        throw new InputError(
            "the benchmark needs --bootrom FILE or RP2040_BOOTROM; see docs/any-firmware.md",
        )
    const columns: Map<string, number>[] = []
    for (const module of modules) columns.push(await measure(table, module, files))
    printTable(
        table.title,
        modules,
        table.rows.map(({ name, label, bytes, calls = 1 }) => [
            label,
            columns
                .map(column => column.get(name))
                .map(ms => ms && (bytes ? (ms * 1000) / bytes : ms / calls)),
        ]),
    )
}

async function bench(chosen: string[], options: BenchOptions): Promise<void> {
    const modules = chosen.map(id => findModule(id).id)
    const wanted = (name: string): boolean => options.table?.includes(name) ?? true
    for (const table of TABLES) {
        if (!wanted(table.name) || (options.writeOnly && table.target?.reads)) continue
        const rows = table.rows.filter(row => options.row?.includes(row.name) ?? true)
        await timeTable({ ...table, rows }, modules, options)
    }
    if (options.table ? wanted(FOOTPRINT) : !options.row) {
        const columns = modules.length > 0 ? modules : BENCH_MODULES
        printTable("Footprint, bytes", columns, await footprintRows(columns))
    }
    if (options.table ? wanted(UI_FOOTPRINT) : !options.row && modules.length === 0)
        printTable("Menus and widgets, bytes", UI_MODULES, await uiFootprintRows())
}

/** Parses names with commas between them, and adds them to those of an earlier flag. */
function namesOf(kind: string, known: string[]) {
    const choices = Object.fromEntries(known.map(name => [name, name]))
    return (text: string, earlier: string[] = []): string[] => [
        ...earlier,
        ...text.split(",").map(name => pick(kind, name, choices)),
    ]
}

await runProgram(
    createProgram("npm run bench --")
        .argument("[modules...]", "module ids (default: one for each controller)")
        .option(
            "--table <names>",
            `only these tables: ${TABLE_NAMES.join(", ")}`,
            namesOf("table", TABLE_NAMES),
        )
        .option(
            "--row <names>",
            `only these rows: ${ROW_NAMES.join(", ")}`,
            namesOf("row", ROW_NAMES),
        )
        .option("--bootrom <file>", "the RP2040 boot ROM", process.env.RP2040_BOOTROM)
        .option(
            "--runtime <file>",
            "the DeviceScript runtime for the Pico",
            process.env.PICO_RUNTIME,
        )
        .option("--write-only", "skip the runs with reads wired")
        .action(bench),
)
