import { spawnSync } from "node:child_process"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join, resolve } from "node:path"
import { afterAll } from "vitest"
import { DATA4 } from "./firmware.js"

export const LCDSIM = resolve("sim/lcdsim.js")

/** A folder that lasts for one test file. */
export function scratch() {
    const folder = mkdtempSync(join(tmpdir(), "lcd-test-"))
    afterAll(() => rmSync(folder, { recursive: true, force: true }), 120_000)
    return {
        folder,
        path: name => join(folder, name),
        write(name, content) {
            writeFileSync(join(folder, name), content)
            return join(folder, name)
        },
    }
}

export function lcdsim(args, cwd) {
    return spawnSync(process.execPath, [LCDSIM, ...args], {
        cwd,
        encoding: "utf8",
        maxBuffer: 1 << 26,
    })
}

/** A user's program for the character module, whose `body` starts on line 5. */
export const programFile = body =>
    [
        'import * as ds from "@devicescript/core"',
        'import { pins } from "@dsboard/pico"',
        'import { startASI202BS } from "devicescript-lcd"',
        `const lcd = await startASI202BS({ ${DATA4}, rs: pins.GP8, e: pins.GP9, rw: pins.GP10 })`,
        body,
    ].join("\n")
