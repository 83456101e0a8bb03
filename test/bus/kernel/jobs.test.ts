import fc from "fast-check"
import { expect, test } from "vitest"
import {
    compileKernel,
    compilerVersion,
    sourceHash,
} from "../../../scripts/kernel/compile-kernel.js"
import { KERNEL_CODE, KERNEL_COMPILER, KERNEL_SOURCE } from "../../../sim/kernel/code.js"
import {
    callKernel,
    DONE,
    MEASURE,
    newState,
    REFUSED,
    SEND_FRAME,
    SEND_STEPS,
    STUCK,
    TURN_FRAME,
    UNFINISHED,
} from "../../support/kernel-rig.js"

const [DATA, BLOCK, RUN, SELECT] = [0x1200, 0x40000, 0x80000, 0x100000]
const E = 1 << 9
const TIMES = { strobe: 60, byte: 700, lone: 1500, slow: 3000, turn: 400_000 }
const wiringOf = (polls = 0) => [
    [0, 1, 2, 3, 4, 5, 6, 7],
    [9],
    [10, 11],
    [2, 1],
    8,
    12,
    undefined,
    polls,
    0x2200,
    0x80,
    1,
    0,
    ...Object.values(TIMES),
]
const noise = length => Buffer.from(Array.from({ length }, (_, i) => (i * 151 + 7) & 0xff))
const WRITE = [0x22b8, 0x2240, DATA | BLOCK, 0, 0]
const JOBS = [
    () => [SEND_STEPS, noise(20), [SELECT | 1, DATA | BLOCK, 2, 20, 0x8000, DATA | RUN, 5, DATA]],
    () => [
        SEND_FRAME,
        noise(42),
        [...WRITE],
        Buffer.alloc(42),
        21,
        16,
        5,
        Buffer.alloc(36),
        4,
        6,
        1,
        1,
        0,
    ],
    () => [
        SEND_FRAME,
        noise(32),
        [...WRITE],
        Buffer.alloc(32),
        16,
        16,
        3,
        Buffer.alloc(72),
        8,
        0,
        0,
        1,
        0,
    ],
    ...[90, 180, 270].map(degrees => () => [
        TURN_FRAME,
        noise(degrees === 180 ? 42 : 48),
        0,
        Buffer.alloc(42),
        21,
        16,
        degrees,
    ]),
]

test("the committed bytes are made from the present source", () => {
    expect(KERNEL_SOURCE, "run: npm run kernel").toBe(sourceHash())
})

test("the compiler gives the committed bytes", ({ skip }) => {
    skip(compilerVersion() !== KERNEL_COMPILER, `needs arm-none-eabi-gcc ${KERNEL_COMPILER}`)
    expect(compileKernel().equals(KERNEL_CODE), "run: npm run kernel").toBe(true)
})

test("any other indexOf goes to the runtime", () => {
    expect(callKernel(newState(), [5]).wasJob).toBe(false)
    expect(callKernel(Buffer.alloc(16), [[MEASURE]]).wasJob).toBe(false)
    expect(callKernel(Buffer.concat([newState(), Buffer.of(0)]), [[MEASURE]]).wasJob).toBe(false)
})

test.each([48, 125, 133, 250])("a clock of %d MHz is measured, and never too low", cyclesPerUs => {
    const state = newState()
    callKernel(state, [[MEASURE]], { cyclesPerUs })
    expect(state.readUInt32LE(4) / 256 / cyclesPerUs).toSatisfy(ratio => ratio >= 1 && ratio < 1.01)
})

test("a job that lies touches no memory but its buffers, and no pin but its own", () => {
    const lie = fc.oneof(
        fc.integer({ min: -3, max: 70 }),
        fc.constantFrom(
            undefined,
            0.5,
            255,
            1024,
            2 ** 16,
            2 ** 24,
            2 ** 31 - 1,
            -(2 ** 31),
            DATA | BLOCK,
            DATA | RUN,
            SELECT | 3,
        ),
        fc.nat(50).map(noise),
        fc.array(fc.integer({ min: -1, max: 40 }), { maxLength: 9 }),
    )
    const lies = fc.array(fc.tuple(fc.nat(4), fc.nat(99), lie), { minLength: 1, maxLength: 3 })
    const outcomes = new Set()
    const property = fc.property(
        fc.constantFrom(...JOBS),
        fc.nat(1),
        lies,
        (makeJob, polls, changes) => {
            const [job, wiring] = [makeJob(), wiringOf(polls)]
            const values = [job, wiring, 0]
            const targets = [job, job, job[2] || job, wiring, values]
            for (const [which, at, value] of changes)
                targets[which][at % targets[which].length] = value
            const { strays, moved, outcome } = callKernel(newState(), values)
            const named = [values[1]]
                .flat()
                .slice(0, 7)
                .flat()
                .filter(gpio => gpio === (gpio & 31))
            expect(strays).toEqual([])
            expect(moved & ~named.reduce((mask, gpio) => mask | (1 << gpio), 0)).toBe(0)
            outcomes.add(outcome)
        },
    )
    fc.assert(property, { seed: 17, numRuns: 600 })
    expect([...outcomes]).toEqual(expect.arrayContaining([DONE, REFUSED]))
})

test("a job with any buffer a byte short is refused", () => {
    for (const makeJob of JOBS) {
        expect(callKernel(newState(), [makeJob(), wiringOf(), 0]).outcome).toBe(DONE)
        makeJob().forEach((value, at) => {
            if (!Buffer.isBuffer(value)) return
            const job = makeJob().with(at, value.subarray(1))
            expect(callKernel(newState(), [job, wiringOf(), 0])).toMatchObject({
                outcome: REFUSED,
                strays: [],
            })
        })
    }
})

test("a chip that stays busy is polled for one turn", () => {
    const job = [SEND_STEPS, undefined, [DATA | RUN, 500]]
    const { outcome, cycles } = callKernel(newState(), [job, wiringOf(1), 0], { input: () => 0x80 })
    expect(outcome).toBe(STUCK)
    expect(cycles).toBeLessThan(1.1 * TIMES.turn)
})

test("interrupts only lengthen times, and a long job is handed back and goes on where it was", () => {
    const state = newState()
    const stalls = fc.sample(fc.constantFrom(0, 0, 0, 40, 650, 2 ** 24 + 9), {
        seed: 3,
        numRuns: 97,
    })
    let [strobes, calls, events] = [0, 0, 0]
    do {
        let rose, fell
        function onPins(levels, cycles, core) {
            if (levels & E && rose === undefined) rose = cycles
            if (!(levels & E) && rose !== undefined) {
                expect(cycles - rose).toBeGreaterThanOrEqual(TIMES.strobe)
                expect(cycles - (fell ?? -Infinity)).toBeGreaterThanOrEqual(TIMES.byte)
                ;[rose, fell] = [undefined, cycles]
                strobes++
            }
            core.cycles += stalls[events++ % stalls.length]
        }
        callKernel(
            state,
            [[SEND_STEPS, undefined, [DATA | RUN, 1000]], wiringOf(), calls ? undefined : 0],
            { onPins },
        )
        calls++
    } while (state[8] === UNFINISHED)
    expect(strobes).toBe(1000)
    expect(calls).toBeGreaterThan(1)
})
