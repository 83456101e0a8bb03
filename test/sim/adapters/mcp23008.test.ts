import { expect, test } from "vitest"
import { Mcp23008 } from "../../../sim/adapters/backpack/mcp23008.js"

function write(chip, ...bytes) {
    chip.start()
    for (const byte of bytes) chip.write(byte)
}

function read(chip, register, count, pins = 0) {
    write(chip, register)
    chip.start()
    return Array.from({ length: count }, () => chip.read(pins))
}

test("it powers up with inputs, and its pointer runs on and rolls over", () => {
    const chip = new Mcp23008()
    expect(read(chip, 0, 12)).toEqual([0xff, ...Array(10).fill(0), 0xff])
    write(chip, 0x09, 0x55)
    expect([chip.high, chip.floating]).toEqual([0, 0xff])
    write(chip, 0x0a, 0x55, 0xf0)
    expect([chip.high, chip.floating]).toEqual([0x05, 0xf0])
})

test("SEQOP keeps a transfer on one register, and a write to GPIO sets OLAT", () => {
    const chip = new Mcp23008()
    write(chip, 0x05, 0xff)
    write(chip, 0x09, 1, 2, 3)
    expect([read(chip, 0x0a, 2), read(chip, 0x05, 1), read(chip, 0, 1)]).toEqual([
        [3, 3],
        [0x3e],
        [0xff],
    ])
})

test("pull-ups and inversion act on inputs only, and the interrupt registers are read-only", () => {
    const chip = new Mcp23008()
    write(chip, 0x00, 0x0f, 0xff, 0, 0, 0, 0, 0x33, 0xff, 0xff)
    expect([chip.high, chip.floating]).toEqual([0x03, 0x0c])
    expect(read(chip, 0x07, 3, 0x03)).toEqual([0, 0, 0x0c])
})
