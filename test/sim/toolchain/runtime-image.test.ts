import { existsSync, readFileSync, writeFileSync } from "node:fs"
import { afterEach, beforeEach, expect, test, vi } from "vitest"
import { roomForProgram, storageBytes, storageWith } from "../../../sim/devicescript/storage.js"
import { createVm } from "../../../sim/devicescript/vm.js"
import { loadUf2 } from "../../../sim/hosts/rp2040/images.js"
import { BOARD_IDS } from "../../../sim/pinout/boards.js"
import { compileForBoard } from "../../../sim/toolchain/compile.js"
import { buildImage } from "../../../sim/toolchain/runtime-image.js"
import { uf2Of } from "../../support/bare-metal.js"
import { scratch } from "../../support/files.js"
import { boardAndArch, cli, mockRuntime } from "../../support/runtimes.js"

const files = scratch()
const { bytecode, config } = compileForBoard({ source: 'console.log("hello")' })
const project = { root: files.folder, config, settings: {} }
const build = (board, runtime?) => buildImage(bytecode, board, runtime, project)

const serve = answer => vi.stubGlobal("fetch", vi.fn(answer))
beforeEach(() => void serve(() => Promise.reject(new Error("offline"))))
afterEach(() => void vi.unstubAllGlobals())

function flashOf(uf2) {
    const flash = Buffer.alloc(1 << 20, 0xff)
    loadUf2(files.write("image.uf2", uf2), flash)
    return flash
}

test.each(BOARD_IDS)("the image for %s is the one that the DeviceScript CLI makes", async id => {
    const [board, arch] = boardAndArch(id)
    const runtime = await mockRuntime(files, id)
    const { image, suffix } = await build(id, runtime)
    const storage = storageWith(bytecode, {}, arch)
    const theirs = await cli().patchFstorToBoard(runtime, board, arch, storage)
    const contents = suffix === ".uf2" ? flashOf : Buffer.from
    expect(contents(image).equals(contents(theirs))).toBe(true)
    expect(board.$fwUrl.slice(-suffix.length)).toBe(suffix)
    // An image serves as a runtime too.
    expect(Buffer.compare((await build(id, files.write("again", image))).image, image)).toBe(0)
})

test("a UF2 holds whole sectors, and all of the storage", async () => {
    const { image } = await build("pico", await mockRuntime(files, "pico"))
    expect(image.length / 512 / 16).toBe(1 + 1 + 32)
})

test.each([
    ["pico", 110_464],
    ["esp32c3_bare", 225_152],
])("the runtime of %s stores a program of %i bytes, and no more", async (id, limit) => {
    const [, arch] = boardAndArch(id)
    const deploy = async program => {
        const vm = await createVm(() => 1)
        let saved
        Object.assign(vm, { flashSize: storageBytes(arch), flashSave: bytes => (saved = bytes) })
        vm.devsInit()
        if (vm.devsDeploy(program) !== 0) throw new Error("refused")
        return Buffer.from(saved)
    }
    expect(roomForProgram(arch)).toBe(limit)
    await expect(deploy(Buffer.concat([bytecode], limit + 32))).rejects.toThrow()

    const largest = Buffer.concat([bytecode], limit)
    const [ours, theirs] = [storageWith(largest, {}, arch), await deploy(largest)]
    // The VM fills what it has not erased with 0x37, and does not save its last byte.
    expect(theirs.filter((byte, i) => byte !== ours[i] && byte !== 0x37)).toHaveLength(0)
    expect([...ours.subarray(theirs.length, theirs.length + 2)]).toEqual([0, 0xff])
})

test("settings that the runtime could not hold are refused", () => {
    const store = settings => () => storageWith(bytecode, settings, boardAndArch("pico")[1])
    expect(store({ a: Buffer.alloc(9000) })).toThrow("take over 8192 bytes")
    expect(store({ FIFTEEN_LETTERS: Buffer.of(49) })).toThrow("over 14 bytes")
})

test.each([
    ["pico", "pico_w", /pico_w.uf2 is not a runtime for pico: it is for the Raspberry Pi Pico W/],
    ["pico", "esp32c3_bare", /it is for the Espressif ESP32-C3.* right file is \S+pico.uf2$/],
    ["esp32s3_devkit_m", "pico", /it is for the Raspberry Pi Pico\./],
    ["esp32_devkit_c", "esp32s3_devkit_m", /it is for the Espressif ESP32-S3/],
])("%s refuses the runtime of %s", async (board, other, message) => {
    await expect(build(board, await mockRuntime(files, other))).rejects.toThrow(message)
})

test("a file that is no runtime, or only a part of one, is refused by name", async () => {
    for (const content of ["", "<html>", uf2Of(), "DCFG\n\x9b\xb4\xca"])
        await expect(
            build("pico", files.write("x.uf2", Buffer.from(content, "latin1"))),
        ).rejects.toThrow(/x.uf2 is not a runtime for pico: it holds no DeviceScript runtime/)
    for (const [id, message] of [
        ["pico", "part is not a whole UF2 file"],
        ["esp32_devkit_c", "part is not a runtime for esp32_devkit_c: it is cut short"],
    ]) {
        const whole = readFileSync(await mockRuntime(files, id))
        const part = files.write("part", whole.subarray(0, id === "pico" ? -512 : -8192))
        await expect(build(id, part)).rejects.toThrow(message)
    }
})

test("the runtime is downloaded once, and only a sound one is kept", async () => {
    const cached = files.path(".devicescript/cache/devicescript-rp2040-pico.uf2")
    await expect(build("pico")).rejects.toThrow(
        /for pico \(offline\)\. Check the network, or get https:\S+rp2040-pico.uf2 .* --runtime/,
    )
    serve(async () => new Response("<html>Sign in to this network</html>"))
    await expect(build("pico")).rejects.toThrow("the download is not a runtime")
    expect(existsSync(cached)).toBe(false)

    const runtime = readFileSync(await mockRuntime(files, "pico"))
    serve(async () => new Response(runtime))
    await build("pico")
    await build("pico")
    expect(fetch).toHaveBeenCalledTimes(1)
    writeFileSync(cached, runtime.subarray(0, 1000))
    await build("pico")
    expect(readFileSync(cached).equals(runtime)).toBe(true)
})
