// The kernel beside real runtimes, by the commands that a user would give.
import { readFileSync } from "node:fs"
import { assertClean, assertPicture, simulate } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { findHandler } from "../../../sim/kernel/image.js"
import { decodeUf2 } from "../../../sim/toolchain/uf2.js"
import { lcdsim, scratch } from "../../support/files.js"
import { DATA8 } from "../../support/firmware.js"
import { WITHOUT_PICO } from "../../support/pico.js"

const files = scratch()
const programFor = board =>
    files.write(
        `${board}.ts`,
        `
    import * as ds from "@devicescript/core"
    import { pins } from "@dsboard/${board}"
    import { startWG12864A } from "devicescript-lcd"
    const lcd = await startWG12864A({ ${DATA8}, rs: pins.GP8, e: pins.GP9, cs1: pins.GP10, cs2: pins.GP11 })
    for (let y = 0; y < 64; y += 8) lcd.image.print("Line " + y + " of a full screen", y, y)
    await ds.sleep(1)
    const startMs = ds.millis()
    await lcd.show()
    console.log("" + (ds.millis() - startMs))`,
    )

function build(board, runtime, out, ...flags) {
    const args = [
        programFor(board),
        "--runtime",
        runtime,
        "--out",
        files.path(out),
        "--json",
        ...flags,
    ]
    const { stdout, stderr } = lcdsim(["build", ...args])
    const result = JSON.parse(stdout)
    return { kernel: result.kernel, path: result.files.at(-1), stderr }
}

function flashOf(path) {
    const flash = Buffer.alloc(0x100000, 0xff)
    for (const [offset, bytes] of decodeUf2(readFileSync(path), path)) flash.set(bytes, offset)
    return flash
}

test.for([
    ["pico", "PICO_RUNTIME"],
    ["pico_w", "PICO_W_RUNTIME"],
    ["pico", "PICO_RUNTIME_OS"],
])(
    "on a %s with %s, the image shows what the VM shows, as soon",
    async ([board, variable], { skip }) => {
        skip(!process.env[variable], `set ${variable}: see docs/kernel.md`)
        const { kernel, path } = build(board, process.env[variable], variable)
        expect(kernel).toBe(true)
        const done = new AbortController()
        const onChip = await simulate(path, {
            module: "wg12864a",
            signal: done.signal,
            onLog: () => done.abort(),
        })
        const onVm = await simulate(programFor(board), { module: "wg12864a", board })
        assertClean(onChip)
        assertPicture(onChip, onVm.pixels)
        expect(Math.abs(onChip.log[0] - onVm.log[0])).toBeLessThanOrEqual(2)
    },
)

test("an image that has a kernel gets a new one, or none", ({ skip }) => {
    skip(...WITHOUT_PICO)
    const first = build("pico", process.env.PICO_RUNTIME, "first")
    const again = build("pico", first.path, "again")
    const without = build("pico", first.path, "without", "--no-kernel")
    const stock = build("pico", process.env.PICO_RUNTIME, "stock", "--no-kernel")
    expect([again.kernel, without.kernel]).toEqual([true, false])
    expect(flashOf(again.path).equals(flashOf(first.path))).toBe(true)
    expect(flashOf(without.path).equals(flashOf(stock.path))).toBe(true)
})

test("a runtime in which the kernel fails its trial gets none, and the reason is given", ({
    skip,
}) => {
    skip(...WITHOUT_PICO)
    // Its own indexOf no longer works: the table names the handler of `fillAt` instead.
    const uf2 = readFileSync(process.env.PICO_RUNTIME)
    const slot = findHandler(uf2)
    uf2.copy(uf2, slot, slot - 24, slot - 20)
    const { kernel, stderr } = build("pico", files.write("odd.uf2", uf2), "odd")
    expect(kernel).toBe(false)
    expect(stderr).toContain("built without the kernel, so displays are slower: in a trial")
})
