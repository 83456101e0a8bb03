// Programs for the RP2040 that hold no DeviceScript, as steps of Thumb code.
import { encodeBlock } from "uf2"

const TIMER_US = 0x40054028
const GPIO_OUT = 0xd0000010
const GPIO_OE_SET = 0xd0000024
const SIO_FUNCTION = 5
const PAD_PULL_UP = 0x5a
const I2C0 = 0x40044000

const halves = (...words) => words.flatMap(word => [word & 0xffff, word >>> 16])

/** ldr r0; ldr r1; str r1, [r0]; and a branch over the two words. */
export const store = (address, value) => [0x4801, 0x4902, 0x6001, 0xe003, ...halves(address, value)]

/** ldr r0, r1 and r2; then wfi, ldr r3, [r0], ands r3, r1 and cmp r3, r2 while `branch` is taken. */
function poll(branch, ...words) {
    return [0x4804, 0x4905, 0x4a05, 0xbf30, 0x6803, 0x400b, 0x4293, branch, 0xe006, 0xbf00].concat(
        halves(...words),
    )
}

export const until = (address, mask, value) => poll(0xd1fa, address, mask, value)
export const untilMs = ms => poll(0xd3fa, TIMER_US, 0xffffffff, ms * 1000)
/** One sleep, which lasts 100 µs. */
const pause = until(TIMER_US, 0, 0)

/** Looks a function up through the pointers at 0x14 and 0x18 of the boot ROM, and calls it. */
export const callRom = code =>
    [0x2314, 0x8818, 0x889a, 0x4901, 0x4790, 0xe001]
        .concat(halves(Buffer.from(code).readUint16LE()))
        .concat(0x4780, 0xbf00)

export const pullUp = gpio => store(0x4001c004 + 4 * gpio, PAD_PULL_UP)

/** An HD44780 on six pins. `start` takes the first 40 ms. */
export function characterModule({ rs, e, data }) {
    const all = [rs, e, ...data]
    const nibble = (register, bits) => {
        const levels = data.reduce(
            (sum, gpio, i) => sum | (((bits >> i) & 1) << gpio),
            register << rs,
        )
        return [levels, levels | (1 << e), levels].flatMap(out => [store(GPIO_OUT, out), pause])
    }
    const byte = (register, value) => [nibble(register, value >> 4), nibble(register, value & 15)]
    return {
        start: [
            all.map(gpio => store(0x40014004 + 8 * gpio, SIO_FUNCTION)),
            store(
                GPIO_OE_SET,
                all.reduce((mask, gpio) => mask | (1 << gpio), 0),
            ),
            [20, 25, 26].map(ms => [untilMs(ms), nibble(0, 3)]),
            nibble(0, 2),
            [0x28, 0x0c, 0x06, 0x01].map(command => byte(0, command)),
            untilMs(40),
        ],
        print: text => [...text].map(letter => byte(1, letter.charCodeAt(0))),
    }
}

/** One byte to an I2C address, on GP4 and GP5. */
export const i2cWrite = (address, byte) => [
    [4, 5].map(gpio => store(0x40014004 + 8 * gpio, 3)),
    store(I2C0 + 0x04, address),
    store(I2C0 + 0x6c, 1),
    store(I2C0 + 0x10, 0x200 | byte),
]

/** As the Pico SDK waits after each byte. */
export const untilI2cEmpty = until(I2C0 + 0x34, 0x10, 0x10)

/** A UF2 that takes the steps, and then sleeps. */
export function uf2Of(...steps) {
    const code = Buffer.from(Uint16Array.from([...steps.flat(Infinity), 0xbf30, 0xe7fd]).buffer)
    const totalBlocks = Math.ceil(code.length / 256)
    return Buffer.concat(
        Array.from({ length: totalBlocks }, (_, blockNumber) =>
            encodeBlock({
                flags: 0x2000,
                boardFamily: 0xe48bff56,
                flashAddress: 0x10000000 + 256 * blockNumber,
                payload: code.subarray(256 * blockNumber, 256 * (blockNumber + 1)),
                blockNumber,
                totalBlocks,
            }),
        ),
    )
}
