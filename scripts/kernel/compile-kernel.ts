import { execFileSync } from "node:child_process"
import { createHash } from "node:crypto"
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"

const SOURCES = "src/bus/kernel/native"
const TOOLS = "arm-none-eabi-"
const FLAGS = [
    ...[
        "-mcpu=cortex-m0plus",
        "-mthumb",
        "-O2",
        "-Wall",
        "-Wextra",
        "-Wno-sign-compare",
        "-Werror",
    ],
    // No library, no table of addresses, and so no place in flash that it must have.
    ...[
        "-ffreestanding",
        "-nostdlib",
        "-fPIE",
        "-fno-jump-tables",
        "-fno-tree-loop-distribute-patterns",
    ],
    // GCC 12 otherwise repeats a volatile store after a loop, which would be a false strobe.
    "-fno-tree-loop-im",
    `-T${SOURCES}/kernel.ld`,
]

/** Of all that goes into the kernel, but the compiler. */
export function sourceHash(): string {
    const hash = createHash("sha256").update(FLAGS.join(" "))
    for (const name of readdirSync(SOURCES).sort())
        hash.update(readFileSync(join(SOURCES, name), "utf8").replaceAll("\r", ""))
    return hash.digest("hex")
}

/** Undefined if there is no compiler. */
export function compilerVersion(): string | undefined {
    try {
        return execFileSync(`${TOOLS}gcc`, ["-dumpversion"], { encoding: "utf8" }).trim()
    } catch {
        return undefined
    }
}

export function compileKernel(): Buffer {
    const folder = mkdtempSync(join(tmpdir(), "lcd-kernel-"))
    const [elf, binary] = [join(folder, "kernel.elf"), join(folder, "kernel.bin")]
    try {
        execFileSync(`${TOOLS}gcc`, [...FLAGS, "-o", elf, `${SOURCES}/kernel.c`], {
            stdio: "inherit",
        })
        execFileSync(`${TOOLS}objcopy`, ["-O", "binary", elf, binary])
        return readFileSync(binary)
    } finally {
        rmSync(folder, { recursive: true })
    }
}
