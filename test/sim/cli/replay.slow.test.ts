import { execFileSync, spawn, spawnSync } from "node:child_process"
import { once } from "node:events"
import { createWriteStream, mkdirSync, readdirSync, readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { vcdOf } from "../../support/bus-traces.js"
import { LCDSIM, lcdsim, programFile, scratch } from "../../support/files.js"
import { traceOf, USUAL_DRIVERS } from "../../support/other-drivers.js"
import { characterTrace, probed, toVcd } from "../../support/traffic.js"

const files = scratch()
const MODULE = ["--module", "hd44780-16x2"]
const trace = characterTrace("Hello")

/** Runs `replay` in a heap that is too small for anything that grows with the file. */
function replayInSmallHeap(content, ...args) {
    const command = [LCDSIM, "replay", files.write("large.vcd", content), ...MODULE, ...args]
    return spawnSync(process.execPath, ["--max-old-space-size=64", ...command], {
        encoding: "utf8",
        maxBuffer: 1 << 28,
    })
}

/** Writes U after U, with one strobe for each nibble. */
function endlessText(count) {
    const startNs = trace.states.at(-1).timeNs
    const strobes = Array.from({ length: count * 2 }, (_, i) => {
        const timeNs = startNs + (i + 1) * 50_000
        return `#${timeNs}\n1B\n#${timeNs + 2000}\n0B\n`
    })
    return `${toVcd(trace)}1C\n0D\n1E\n0F\n${strobes.join("")}`
}

test("repeated options merge, and the mapping is printed", () => {
    const path = files.write("unnamed.vcd", toVcd(probed(trace, [...trace.names, "none", "none"])))
    const options = ["--map", "RS=D0", "--map", "E=D1", "--sample-rate", "1MHz"]
    const { status, stdout } = lcdsim(["replay", path, ...MODULE, ...options])
    expect(stdout).toContain("channels: D4=D2, D5=D3, D6=D4, D7=D5, RS=D0, E=D1")
    expect([status, stdout]).toEqual([0, expect.stringContaining("│Hello ")])
})

test("--decode --json keeps no list of instructions", () => {
    const { status, stdout } = replayInSmallHeap(endlessText(600_000), "--decode", "--json")
    const { instructions, text } = JSON.parse(stdout)
    expect([status, text[0], instructions.length]).toEqual([0, "U".repeat(16), 600_015])
})

test("a header of 4 MB in deep scopes takes little memory", () => {
    const scopes = "$scope module a_scope_with_a_long_name $end\n".repeat(250)
    const vectors = Array.from({ length: 120_000 }, (_, i) => `$var wire 64 v${i} bus${i} $end\n`)
    const header = `${scopes}${vectors.join("")}$enddefinitions`
    const { stdout } = replayInSmallHeap(toVcd(trace).replace("$enddefinitions", () => header))
    expect(stdout).toContain("│Hello ")
})

test.skipIf(process.platform !== "linux")("Ctrl-C gives the picture so far", async () => {
    execFileSync("mkfifo", [files.path("pipe")])
    const child = spawn(process.execPath, [
        LCDSIM,
        "replay",
        files.path("pipe"),
        ...MODULE,
        "--json",
    ])
    const output = child.stdout.toArray()
    // More than a pipe holds, so the write ends only once the replay is under way.
    const pipe = createWriteStream(files.path("pipe")).on("error", () => {})
    await new Promise(resolve => pipe.write(endlessText(10_000), resolve))
    child.kill("SIGINT")
    await once(child, "exit")
    pipe.destroy()
    expect(JSON.parse((await output).join(""))).toMatchObject({
        text: ["U".repeat(16), "U".repeat(16)],
        truncated: true,
        notes: expect.arrayContaining([expect.stringContaining("interrupted")]),
    })
})

test.skipIf(process.platform !== "linux").each([
    ["--png full/old.png", "full/old.png: EFBIG"],
    ["--json >large.json", "standard output: EFBIG"],
    ["--json >/dev/full", "standard output: the disk is full"],
    [">/dev/full", "standard output: the disk is full"],
])("%s with no room is a message, and keeps the old file", (output, cause) => {
    mkdirSync(files.path("full"), { recursive: true })
    files.write("full/old.png", "earlier")
    const replay = [LCDSIM, "replay", files.write("hello.vcd", toVcd(trace)), ...MODULE]
    const limited = ["-c", `ulimit -f 1; "$@" ${output}`, "sh", process.execPath, ...replay]
    const { status, stderr } = spawnSync("sh", limited, { cwd: files.folder, encoding: "utf8" })
    expect([status, stderr]).toEqual([
        2,
        expect.stringMatching(`^error: cannot write ${cause}.*\n$`),
    ])
    expect(readdirSync(files.path("full"))).toEqual(["old.png"])
    expect(readFileSync(files.path("full/old.png"), "utf8")).toBe("earlier")
})

test("an output does not overwrite a file that the firmware imports", () => {
    const imported = files.write("words.ts", 'export const word = "Hi"')
    files.write(
        "main.ts",
        `import { word } from "./words"\n${programFile("await lcd.print(word)")}`,
    )
    const args = ["run", "main.ts", "--module", "asi-202bs", "--vcd", "words.ts"]
    expect(lcdsim(args, files.folder)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("it is the input"),
    })
    expect(readFileSync(imported, "utf8")).toContain("Hi")
})

test("a late capture is told of --running, which shades what it does not write", () => {
    const path = files.write(
        "late.vcd",
        vcdOf(traceOf({ ...USUAL_DRIVERS.HD44780, startUp: ["83"] })),
    )
    const late = lcdsim(["replay", path, ...MODULE])
    expect([late.status, late.stdout]).toEqual([
        1,
        expect.stringContaining("replay with --running"),
    ])
    const { status, stdout } = lcdsim(["replay", path, ...MODULE, "--running"])
    expect([status, stdout]).toEqual([0, expect.stringContaining("│░░░Hello, world!│")])
})
