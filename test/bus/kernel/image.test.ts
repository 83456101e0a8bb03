import { expect, test } from "vitest"
import { addKernel, removeKernel } from "../../../sim/kernel/image.js"

const CONFIG_AT = 0x20000
const TABLE = Buffer.from("19000300010100101000040011010010db00030021010010b600030031010010", "hex")

function runtime(...tablesAt) {
    const flash = Buffer.alloc(CONFIG_AT + 0x100, 0xff)
        .fill("code", 0, 0x9000)
        .fill("dcfg", CONFIG_AT)
    for (const at of tablesAt) TABLE.copy(flash, at)
    return flash
}

test.each([0x400, 0x8ab4])(
    "a table at %d gets the kernel, and no other byte of the runtime changes",
    at => {
        const [stock, flash] = [runtime(at), runtime(at)]
        addKernel(flash, CONFIG_AT)
        const changed = [...stock.keys()].filter(i => stock[i] !== 0xff && stock[i] !== flash[i])
        expect(changed.filter(i => i < at + 28 || i >= at + 32)).toEqual([])
        const kernelAt = flash.readUInt32LE(at + 28) - 0x10000001
        expect(flash.readUInt32LE(kernelAt + 12)).toBe(0x10000131)

        removeKernel(flash, CONFIG_AT)
        expect(flash.equals(stock)).toBe(true)
    },
)

test.each([
    ["has no tables", runtime()],
    ["has 2 tables", runtime(0x400, 0x800)],
    ["leaves no room", runtime(0x400).fill(0, CONFIG_AT - 1, CONFIG_AT)],
    ["is not code in its flash", runtime(0x400).fill(0x20, 0x400 + 31, 0x400 + 32)],
])("a runtime that %s is left as it is", (reason, flash) => {
    const before = Buffer.from(flash)
    removeKernel(flash, CONFIG_AT)
    expect(() => addKernel(flash, CONFIG_AT)).toThrow(reason)
    expect(flash.equals(before)).toBe(true)
})
