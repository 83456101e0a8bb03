import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { compileForBoard } from "../../sim/toolchain/compile.js"
import { buildImage } from "../../sim/toolchain/runtime-image.js"
import { simulateHealthy } from "./firmware.js"

const { RP2040_BOOTROM: bootrom, PICO_RUNTIME: runtime } = process.env

/** The arguments of `skip` for a test that needs the emulated Pico. */
export const WITHOUT_PICO = [
    !bootrom || !runtime,
    "set RP2040_BOOTROM and PICO_RUNTIME: see docs/architecture.md",
]

/** Runs the source as a UF2 on the stock runtime, to a logged line that starts with `until`. */
export async function runOnPico(source, { until = undefined, kernel = false, ...options }) {
    const done = new AbortController()
    const onLog = line => until && line.startsWith(until) && done.abort()
    const run = { bootrom, signal: done.signal, onLog, ...options }
    const { image } = await buildImage(compileForBoard({ source }).bytecode, "pico", runtime, {
        kernel,
    })
    const folder = mkdtempSync(join(tmpdir(), "lcd-pico-"))
    try {
        writeFileSync(join(folder, "firmware.uf2"), image)
        return await simulateHealthy(join(folder, "firmware.uf2"), run)
    } finally {
        rmSync(folder, { recursive: true })
    }
}
