import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { assertScreenshot, toPng } from "devicescript-lcd/sim"
import { PNG } from "pngjs"
import { afterEach, beforeEach, expect, test, vi } from "vitest"

const screen = row => ({ module: "lc7981-16x8", pixels: Array(8).fill(row.padEnd(16, "0")) })
let folder, path

beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), "lcd-shot-"))
    path = join(folder, "screens/home.png")
    vi.stubEnv("CI", "")
    vi.stubEnv("UPDATE_SCREENSHOTS", "")
})
afterEach(() => {
    vi.unstubAllEnvs()
    rmSync(folder, { recursive: true })
})

test("a missing screenshot is written, except in CI", () => {
    vi.stubEnv("CI", "true")
    expect(() => assertScreenshot(screen("1"), path)).toThrow("there is no screenshot")
    expect(existsSync(path)).toBe(false)
    vi.stubEnv("CI", "")
    assertScreenshot(screen("1"), path)
    expect(readFileSync(path)).toEqual(toPng(screen("1")))
})

test("another picture fails, and leaves the actual one and the difference until it passes", () => {
    const [actual, diff] = ["actual", "diff"].map(kind => path.replace("png", `${kind}.png`))
    assertScreenshot(screen("1"), path)
    writeFileSync(path, PNG.sync.write(PNG.sync.read(readFileSync(path)), { deflateLevel: 1 }))
    assertScreenshot(screen("1"), path)

    expect(() => assertScreenshot(screen("11"), path)).toThrow("288 pixels differ")
    expect(readFileSync(actual)).toEqual(toPng(screen("11")))
    expect(PNG.sync.read(readFileSync(diff)).data.includes(Buffer.of(255, 0, 0, 255))).toBe(true)

    vi.stubEnv("UPDATE_SCREENSHOTS", "1")
    assertScreenshot(screen("11"), path)
    expect(readFileSync(path)).toEqual(toPng(screen("11")))
    expect([actual, diff].filter(existsSync)).toEqual([])
})

test("a damaged screenshot fails, and is kept", () => {
    assertScreenshot(screen("1"), path)
    writeFileSync(path, "not a picture")
    expect(() => assertScreenshot(screen("1"), path)).toThrow("damaged")
    expect(readFileSync(path, "utf8")).toBe("not a picture")
})
