import * as fs from "node:fs"
import { afterEach, describe, expect, test, vi } from "vitest"
import { flashEsp32 } from "../../../sim/flash/esptool.js"
import { flashPico, mountPoints } from "../../../sim/flash/pico-drive.js"
import { commandLine } from "../../../sim/support/shell.js"
import { scratch } from "../../support/files.js"
import { mockDrive, mockEsptool } from "../../support/flashing.js"

vi.mock("node:fs", async original => {
    const real = await original()
    return { ...real, fsyncSync: vi.fn(real.fsyncSync) }
})

const files = scratch()
const image = files.write("my app.uf2", Buffer.alloc(2048, 7))

afterEach(() => {
    vi.unstubAllEnvs()
    vi.mocked(fs.fsyncSync).mockReset()
})

describe("a Pico", () => {
    const search = (root, platform = "linux", more = {}) =>
        flashPico(image, {
            say() {},
            folders: () => mountPoints(platform, files.path(root)),
            ...more,
        })

    test.each([
        ["linux", "media/ann/RPI-RP2"],
        ["linux", "run/media/ann/RPI-RP21"],
        ["linux", "media/usb0"],
        ["linux", "mnt/e"],
        ["darwin", "Volumes/NO NAME"],
    ])("is found on %s at %s, beside another board", async (platform, folder) => {
        const root = folder.replaceAll("/", "-")
        const drive = mockDrive(files.path(`${root}/${folder}`))
        const other = mockDrive(`${drive}-other`, "RP2350")
        expect(await search(root, platform)).toBe(fs.realpathSync(drive))
        expect(fs.readFileSync(`${drive}/my app.uf2`)).toEqual(fs.readFileSync(image))
        expect(fs.readdirSync(other)).toEqual(["INFO_UF2.TXT"])
    })

    test("is looked for by drive letter on Windows", () => {
        expect(mountPoints("win32")).toEqual(expect.arrayContaining(["D:\\", "Z:\\"]))
    })

    test("is waited for, with one line of advice", async () => {
        const say = vi.fn(() => setTimeout(() => mockDrive(files.path("late/media/pico")), 300))
        expect(await search("late", "linux", { say })).toMatch(/pico$/)
        expect(say.mock.calls).toEqual([[expect.stringContaining("Hold BOOTSEL")]])
    })

    test("that never comes, or is one of several, is to be named", async () => {
        await expect(search("none", "linux", { patienceMs: 1 })).rejects.toThrow(
            /--drive\n.*\n {2}cp '.*app.uf2' /,
        )
        for (const name of "ab") mockDrive(files.path(`two/media/${name}`))
        await expect(search("two")).rejects.toThrow(
            /several Picos are ready: .*a, .*b\. .* --drive/,
        )
    })

    test("is not any folder", async () => {
        const drive = mockDrive(files.path("pico2"), "RP2350")
        for (const folder of [drive, files.folder, files.path("missing")])
            await expect(flashPico(image, { drive: folder })).rejects.toThrow(
                "is not an RP2040's drive",
            )
        expect(fs.readdirSync(drive)).toEqual(["INFO_UF2.TXT"])
    })

    const vanishAtSync = (count, drive) =>
        vi.mocked(fs.fsyncSync).mockImplementation(() => {
            if (--count > 0) return
            fs.rmSync(drive, { recursive: true })
            throw new Error("EIO: i/o error")
        })

    test("may vanish at the last block, but no sooner", async () => {
        const drive = mockDrive(files.path("vanishing"))
        vanishAtSync(2, drive)
        expect(await flashPico(image, { drive })).toBe(drive)
        vanishAtSync(1, mockDrive(drive))
        await expect(flashPico(image, { drive })).rejects.toThrow(
            /EIO.*\n.*\n {2}cp .* \S+vanishing$/,
        )
    })
})

describe("an ESP32", () => {
    function flashWith(name, version, target, status = 0) {
        const tool = mockEsptool(files.path(`${name}${version}-${status}`), name, version, status)
        vi.stubEnv("PATH", tool.folder)
        flashEsp32(image, target)
        return tool.lastArguments()
    }

    test.each([
        ["esptool.py", "esptool.py v4.8.1", [], "write_flash"],
        ["esptool", "esptool v5.0.2", [], "write-flash"],
        ["py", "esptool v5.1.0", ["-m", "esptool"], "write-flash"],
    ])("is flashed by %s, which says %s", (name, version, first, verb) => {
        expect(flashWith(name, version, { chip: "esp32", offset: 4096, port: "COM3" })).toEqual([
            ...first,
            ...`--chip esp32 --port COM3 --baud 460800 ${verb} 0x1000`.split(" "),
            image,
        ])
    })

    test("that fails, or has no esptool of today, gets the command to run by hand", () => {
        const target = { chip: "esp32s3", offset: 0 }
        const tail = `--chip esp32s3 --baud 460800`
        expect(() => flashWith("esptool.py", "esptool.py v4.5", target, 2)).toThrow(
            new RegExp(`Hold BOOT[^]*\n  esptool.py ${tail} write_flash 0x0 '${image}'$`),
        )
        expect(() => flashWith("esptool", "esptool.py v3.3", target)).toThrow(
            new RegExp(`pip install[^]*\n  esptool ${tail} write-flash 0x0 `),
        )
    })
})

test("a command is quoted for the system's shell", () => {
    expect(commandLine(["cp", "it's $HOME", "A=1,B=2"], "linux")).toBe(
        `cp 'it'\\''s $HOME' A=1,B=2`,
    )
    expect(commandLine(["copy", "out\\a b.uf2", "E:\\"], "win32")).toBe('copy "out\\a b.uf2" E:\\')
})
