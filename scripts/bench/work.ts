// What a row and a table of the benchmark are, and how they become a firmware and a verdict.
import type { RunOptions, RunResult } from "../../sim/run/firmware-run.js"
import { findModule } from "../../sim/modules/catalog.js"
import { assertClean, assertPicture } from "../../sim/testing/assertions.js"
import { boardFirmware, type Target } from "../../sim/toolchain/board-firmware.js"
import { loggedImage } from "./logged-image.js"

/** One module for each controller. */
export const BENCH_MODULES = ["wg12864a", "asi-12812as", "asi-b-24012bs", "asi-202bs"]

/** How one kind of module does a piece of work. */
export interface Job {
    /** Device code. It has `lcd` and the row's `name`. */
    code: string
    /** What the code imports, by its file in `device/`. */
    uses: Record<string, string[]>
    /** Runs before the start call, so without `lcd`. */
    beforeStart?: boolean
    /** Throws unless the screen is right. By default it must match the image that was logged. */
    check?: (result: RunResult, name: string) => void
}

/** A row. Its code times itself with `device/stopwatch.ts`, and relies on no other row. */
export interface Work {
    name: string
    label: string
    /** The job for each kind of module that has a figure in this row. */
    jobs: { text?: Job; graphics?: Job; both?: Job }
    /** Makes the figure microseconds for each of this many bytes. */
    bytes?: number
    /** Makes the figure the mean of this many calls. */
    calls?: number
}

export interface Table {
    name: string
    title: string
    rows: Work[]
    /** The columns. The default is `BENCH_MODULES`. */
    modules?: string[]
    /** How the module is wired to the Pico. */
    target?: Partial<Target>
    /** The `byteUs` of each module, behind a shift register. */
    byteUs?: Record<string, number>
    /** Whether the image has the native kernel. */
    kernel?: boolean
    /** More start options for a module, each ending in a comma. */
    startOptions?: (module: string) => string[]
    runOptions?: (module: string) => Partial<RunOptions>
}

/** The jobs of a row for every module that has an image. */
export function onGraphics(job: Job): Work["jobs"] {
    return { graphics: job, both: job }
}

/** Every firmware times this row, as it has to start anyway. */
export const START: Work = { name: "start", label: "Start call to first picture", jobs: {} }

export function jobOf(work: Work, module: string): Job | undefined {
    return work.jobs[findModule(module).controller.shows]
}

/** The log lines around each piece of work. */
export function benchMoments(table: Table): string[] {
    return table.rows.flatMap(({ name }) => [`begin ${name}`, name])
}

export function benchFirmware(table: Table, module: string): string {
    const characters = findModule(module).controller.shows === "text"
    const jobs = table.rows.flatMap(work => {
        const job = jobOf(work, module)
        return job ? [{ ...job, code: `name = ${JSON.stringify(work.name)}\n${job.code}` }] : []
    })
    const imports = jobs
        .flatMap(job => Object.entries(job.uses))
        .flatMap(([file, names]) =>
            names.map(name => `import { ${name} } from "../scripts/bench/device/${file}"`),
        )
    return boardFirmware(
        { module, board: "pico", ...table.target, byteUs: table.byteUs?.[module] },
        {
            imports: [
                ...new Set(imports),
                'export let name = ""',
                ...jobs.filter(job => job.beforeStart).map(job => job.code),
                `console.log("begin ${START.name}")`,
                "pins.GP28.setMode(0x12)",
            ],
            options: table.startOptions?.(module),
            body: [
                characters
                    ? 'await lcd.print("Hello")'
                    : 'lcd.image.print("Hello", 0, 0)\nawait lcd.show()',
                "pins.GP28.setMode(0x22)",
                characters ? "await lcd.clear()" : "lcd.image.fill(0)\nawait lcd.show()",
                ...jobs.filter(job => !job.beforeStart).map(job => job.code),
                'console.log("done")',
            ],
        },
    )
}

/** Throws unless every piece of work left the right picture, with no violation. */
export function checkBenchRun(result: RunResult, table: Table, module: string): void {
    assertClean(result)
    if (!result.log.includes("done")) throw new Error("the benchmark did not finish")
    for (const work of table.rows.filter(({ name }) => result.log.includes(name))) {
        const check = jobOf(work, module)?.check ?? checkImage
        check(result, work.name)
    }
}

function checkImage(result: RunResult, name: string): void {
    const snapshot = result.at(name)
    assertPicture(snapshot, loggedImage(result.log, name, snapshot.pixels.length))
}
