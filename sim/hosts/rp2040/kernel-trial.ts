// The kernel patches a runtime that it has never seen, so an image is tried before it is trusted.
import type { Board } from "../../devicescript/compiler.js"
import { KernelError } from "../../kernel/image.js"
import { FirmwareRun } from "../../run/firmware-run.js"
import { compileForBoard, pinsOf } from "../../toolchain/compile.js"
import { Rp2040Host } from "./rp2040-host.js"

const TEXT = "Kernel!!"
/** The runtime starts a program after about 1.2 s. */
const LONGEST_MS = 4000

/**
 * Boots an image that `imageOf` makes of a small program, in which the kernel drives a display.
 * Throws a `KernelError` unless all is as it should be.
 */
export async function tryKernel(
    board: Board,
    imageOf: (bytecode: Uint8Array) => Promise<Uint8Array>,
): Promise<void> {
    const [RS, E, D4, D5, D6, D7] = new Set(Object.values(pinsOf(board)))
    if (D7 === undefined) throw new KernelError(`${board.id} has too few pins to try it on`)
    const source = `
        import { gpio } from "@devicescript/core"
        import { startHD44780 } from "devicescript-lcd"
        import { KernelBus } from "devicescript-lcd/src/bus/kernel/kernel-bus"
        const data = [gpio(${D4}), gpio(${D5}), gpio(${D6}), gpio(${D7})]
        const lcd = await startHD44780({ data, rs: gpio(${RS}), e: gpio(${E}), columns: 8, rows: 1 })
        await lcd.print("${TEXT}")
        console.log(\`\${lcd.controller.bus instanceof KernelBus} \${Buffer.from("abc").indexOf(0x63)}\`)`
    const image = await imageOf(compileForBoard({ source }).bytecode)

    const done = new AbortController()
    const run = new FirmwareRun({
        module: "hd44780-8x1",
        wiring: { RS, E, D4, D5, D6, D7 },
        forMs: LONGEST_MS,
        signal: done.signal,
        onLog: () => done.abort(),
    })
    const fail = (reason: string): never => {
        throw new KernelError(`in a trial in the emulator, ${reason}`)
    }
    const { error, violations, log, text } = await new Rp2040Host(Buffer.from(image), run)
        .execute()
        .catch((crash: Error) => fail(crash.message))
    const [found, index] = log[0]?.split(" ") ?? fail(error ?? "the program did not finish")
    if (found !== "true") fail("the program did not find it")
    if (index !== "2") fail("Buffer.indexOf no longer worked")
    if (violations.length > 0) fail(violations[0].message)
    if (text?.[0] !== TEXT) fail("the display showed the wrong text")
}
