import { existsSync } from "node:fs"
import fc from "fast-check"
import { encodeBlock } from "uf2"
import { expect, test } from "vitest"
import { loadUf2, readBootrom } from "../../../sim/hosts/rp2040/images.js"
import { FLASH_START } from "../../../sim/toolchain/uf2.js"
import { damaged, expectNoCrash } from "../../support/damage.js"
import { scratch } from "../../support/files.js"

const files = scratch()
const flash = new Uint8Array(1024)
const load = content => loadUf2(files.write("image.uf2", content), flash)
const uf2 = Buffer.concat(
    [0, 1, 2].map(blockNumber =>
        encodeBlock({
            flags: 0x2000,
            flashAddress: FLASH_START + blockNumber * 256,
            payload: new Uint8Array(256).fill(blockNumber + 1),
            blockNumber,
            totalBlocks: 3,
            boardFamily: 0xe48bff56,
        }),
    ),
)
const words = Uint32Array.from({ length: 4096 }, (_, i) => 0x10000000 + i * 65537)
const listing = `export const bootrom = new Uint32Array([\n${[...words].map(word => `0x${word.toString(16)},\n`).join("")}])`
const readRom = content => readBootrom(files.write("bootrom", content))

test("a UF2 file is loaded, unless it has lost a block or one is too long", () => {
    load(uf2)
    expect([0, 256, 767, 768].map(at => flash[at])).toEqual([1, 2, 3, 0])
    expect(() => load(uf2.subarray(0, 1024))).toThrow("it has 2 of its 3 blocks")
    expect(() => load(Buffer.from(uf2).fill(0xff, 528, 530))).toThrow("bad block at byte 512")
})

test("a boot ROM is the same as a binary, a listing and a listing in UTF-16", () => {
    for (const content of [words, listing, Buffer.from(`\ufeff${listing}`, "utf16le")])
        expect(readRom(content)).toEqual(words)
})

test.skipIf(!existsSync("/dev/zero"))("an image without an end is refused", () => {
    expect(() => readBootrom("/dev/zero")).toThrow("larger than any board's image")
})

test("damage to a UF2 file gives a result or a named error", () =>
    expectNoCrash(damaged(uf2), load, { seed: 1, numRuns: 100 }))

test("damage to a boot ROM gives a result or a named error", () =>
    expectNoCrash(
        fc.oneof(damaged(listing, ["0x", "0x00000000,"]), damaged(words.buffer)),
        readRom,
        { seed: 1, numRuns: 40 },
    ))
