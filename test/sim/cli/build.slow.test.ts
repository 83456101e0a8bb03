import { existsSync, mkdirSync, readFileSync } from "node:fs"
import { assertClean, compileFirmware, simulate } from "devicescript-lcd/sim"
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest"
import { addBuildCommand } from "../../../sim/cli/build-command.js"
import { addFlashCommand } from "../../../sim/cli/flash-command.js"
import { createProgram } from "../../../sim/cli/program.js"
import { lcdsim, programFile, scratch } from "../../support/files.js"
import { DATA4, isBlank } from "../../support/firmware.js"
import { mockDrive, mockEsptool } from "../../support/flashing.js"
import { mockRuntime } from "../../support/runtimes.js"
import { sample } from "../../support/sweep.js"

const files = scratch()
const out = files.path("out")
const main = files.write("main.ts", programFile('await lcd.print("Hello")'))
const onBoard = (board, source) => source.replace("@dsboard/pico", `@dsboard/${board}`)
const onEsp32 = source => onBoard("esp32s3_devkit_m", source).replaceAll("GP", "P")

beforeEach(() => void vi.stubGlobal("fetch", () => Promise.reject(new Error("offline"))))
afterEach(() => {
    vi.unstubAllGlobals()
    vi.unstubAllEnvs()
    vi.restoreAllMocks()
})

/** In this process, where the compiler is loaded already. Returns what it printed. */
async function command(...args) {
    const log = vi
        .spyOn(console, "log")
        .mockReset()
        .mockImplementation(() => {})
    const program = createProgram("lcdsim")
    addBuildCommand(program)
    addFlashCommand(program)
    await program.parseAsync([...args, "--out", out], { from: "user" })
    return log.mock.calls.join("\n")
}

test("--json prints one object, with the command that runs the UF2", async () => {
    const runtime = await mockRuntime(files, "pico")
    const { stdout, stderr } = lcdsim(
        ["build", "main.ts", "--runtime", runtime, "--json"],
        files.folder,
    )
    expect([JSON.parse(stdout), stderr]).toEqual([
        {
            board: "pico",
            files: ["out/main-pico.devs", "out/main-pico.uf2"],
            size: {
                code: expect.any(Number),
                codeLimit: 65535,
                total: readFileSync(`${out}/main-pico.devs`).length,
                totalLimit: 110464,
            },
            kernel: false,
            run: "lcdsim run out/main-pico.uf2 --module asi-202bs --wiring D4=4,D5=5,D6=6,D7=7,RS=8,RW=10,E=9",
        },
        expect.stringMatching(
            /^note: built without the kernel.* has no tables of built-in functions.*\n$/,
        ),
    ])
})

test.each([
    [
        `await startHD44780({ columns: 20, rows: 2, rom: "A02", ${DATA4}, rs: pins.GP0, e: pins.GP1 })`,
        /--module hd44780-20x2 --wiring D4=4,D5=5,D6=6,D7=7,RS=0,E=1 --variant rom=A02$/,
    ],
    [
        "await startHD44780Backpack({ columns: 16, rows: 2, address: 0x3f })",
        /uf2 --module hd44780-16x2 --variant backpack=common,address=63$/,
    ],
    ["console.log(pins.GP0.gpio)", /wrote \S+other-pico_w.uf2 \(\d+ bytes\)$/],
])("the command to run is that of the start call: %s", async (call, ending) => {
    const source = `import { pins } from "@dsboard/pico_w"\nimport { startHD44780, startHD44780Backpack } from "devicescript-lcd"\n${call}`
    const runtime = await mockRuntime(files, "pico_w")
    expect(await command("build", files.write("other.ts", source), "--runtime", runtime)).toMatch(
        ending,
    )
})

test("the board is the imported one, and only a program with none needs --board", async () => {
    expect(await command("build", main, "--board", "pico")).toMatch(
        /^code: .*\ntotal: .*\nwrote [^\n]*$/,
    )
    await expect(command("build", main, "--board", "pico_w")).rejects.toThrow(
        /--board is pico_w, but .* imports @dsboard\/pico$/,
    )
    const plain = files.write("plain.ts", "console.log(1)")
    await expect(command("build", plain)).rejects.toThrow(
        "imports no board, so name one with --board",
    )
    expect(await command("build", plain, "--board", "esp32c3_bare")).toContain("of 225,152 bytes")
})

test("with no network, the demo's source and bytecode are still written", async () => {
    const args = "build demo --module asi-202bs --board esp32c3_bare --reads --image".split(" ")
    await expect(command(...args)).rejects.toThrow("cannot download the DeviceScript runtime")
    const stem = `${out}/asi-202bs-esp32c3_bare-demo-reads`
    expect(readFileSync(`${stem}.ts`, "utf8")).toContain("rw: pins.P10")
    expect(readFileSync(`${stem}.devs`, "latin1")).toMatch(/^DevS/)
})

const SIZES =
    "hd44780-8x1 hd44780-16x2 hd44780-40x4 ks0108-64x64 ks0108-192x64 lc7981-16x8 lc7981-160x80 t6963c-240x64"

test.each(sample(SIZES.split(" "), 3))("the demo and the self-test run on %s", async module => {
    for (const name of ["demo", "self-test"]) {
        await command("build", name, "--module", module, "--board", "pico")
        const result = await simulate(`${out}/${module}-pico-${name}.ts`, { module, forMs: 1500 })
        assertClean(result)
        expect(isBlank(result)).toBe(false)
    }
})

describe("a program's size", () => {
    const picture = (_, i) => `hex\`${i.toString(16).padStart(4, "0").repeat(1920)}\``
    const withPictures = count =>
        programFile(`console.log([${Array.from({ length: count }, picture)}].length)`)
    const withCode = count => {
        const lines = Array.from({ length: count }, (_, i) => `x = (x * ${i + 300} + ${i}) | 0`)
        return `import "@dsboard/pico"\nlet x = 1\nwhile (x === 1) {\n${lines.join("\n")}\n}`
    }

    test.each([
        [
            "data",
            withPictures(30),
            /too large for pico\n.*\ntotal: 13\d,\d+ of 110,464 .*\n.*\n +115,200 +hex literals in big.ts\n/,
        ],
        [
            "code",
            withCode(4300),
            /too much code for pico\ncode: +6\d,\d+ of 65,535 .*\n.*\n.*\n +6\d,\d+ +code in big.ts$/,
        ],
        [
            "in a literal",
            `console.log(hex\`${"00".repeat(61441)}\`)`,
            /literal has 61,441 bytes, and the limit is 61,440/,
        ],
    ])(
        "is refused by build and the simulator alike, with too much %s",
        async (_, source, message) => {
            const path = files.write("big.ts", source)
            await expect(command("build", path)).rejects.toThrow(message)
            expect(() => compileFirmware(path)).toThrow(message)
            expect(existsSync(`${out}/big-pico.devs`)).toBe(false)
        },
    )

    test("is the board's: an ESP32 runs what a Pico cannot, and shows its parts when nearly full", async () => {
        const path = files.write("esp.ts", onEsp32(withPictures(45)))
        expect(await command("build", path)).toMatch(
            /largest parts:\n +172,800 +hex literals in esp.ts/,
        )
        expect((await simulate(path, { module: "asi-202bs" })).log).toEqual(["45"])
    })
})

describe("flash", () => {
    test("copies a Pico's image to its drive", async () => {
        const drive = mockDrive(files.path("RPI-RP2"))
        await command(
            "flash",
            main,
            "--runtime",
            await mockRuntime(files, "pico"),
            "--drive",
            drive,
        )
        expect(
            readFileSync(`${drive}/main-pico.uf2`).equals(readFileSync(`${out}/main-pico.uf2`)),
        ).toBe(true)
    })

    test.each([
        ["esp32_devkit_c", "esp32", "0x1000"],
        ["esp32s3_devkit_m", "esp32s3", "0x0"],
        ["esp32c3_bare", "esp32c3", "0x0"],
    ])("gives esptool the image for %s", async (board, chip, offset) => {
        const tool = mockEsptool(files.path("bin"), "esptool", "esptool v5.0.2")
        vi.stubEnv("PATH", tool.folder)
        const program = files.write("plain.ts", `import "@dsboard/${board}"`)
        await command(
            "flash",
            program,
            "--runtime",
            await mockRuntime(files, board),
            "--port",
            "COM3",
        )
        expect(tool.lastArguments().join(" ")).toBe(
            `--chip ${chip} --port COM3 --baud 460800 write-flash ${offset} ${out}/plain-${board}-${offset}.bin`,
        )
        await expect(command("flash", program, "--drive", out)).rejects.toThrow("takes --port")
    })
})

test("--bootrom with a .ts file is said to be ignored", async () => {
    const { notes } = await simulate(main, { module: "asi-202bs", bootrom: "rom.bin" })
    expect(notes).toContainEqual(expect.stringContaining("--bootrom is ignored"))
})

test.for([
    ["pico", process.env.PICO_RUNTIME],
    ["pico_w", process.env.PICO_W_RUNTIME],
])(
    "a UF2 for %s runs by the printed command, and has its settings",
    async ([board, runtime], { skip }) => {
        skip(!runtime, "set PICO_RUNTIME and PICO_W_RUNTIME")
        const body = `import { readSetting, writeSetting } from "@devicescript/settings"
        await writeSetting("n", 1 / 8)
        await lcd.print(\`\${await readSetting("WORD")} \${await readSetting("n")}\`)`
        mkdirSync(files.path(board))
        files.write(`${board}/.env.defaults`, "WORD=Hello")
        const path = files.write(`${board}/main.ts`, onBoard(board, programFile(body)))
        const [, args] = (await command("build", path, "--runtime", runtime)).split("npx lcdsim ")
        const { status, stdout } = lcdsim([...args.split(" "), "--json"], files.folder)
        expect([status, JSON.parse(stdout).text[0].trim()]).toEqual([0, "Hello 0.125"])
    },
)
