// The host times a piece of work by GP28, which is high for its length.
import * as ds from "@devicescript/core"
import { Display } from "@devicescript/graphics"
import { pins } from "@dsboard/pico"
import { HIGH, LOW, SetMode } from "../../../src/bus/lines"
import { logImage } from "./log-image"

/** Announces a piece of work. Call the result with `HIGH` just before it and `LOW` just after. */
export async function begin(name: string): Promise<SetMode> {
    await ds.sleep(10)
    console.log(`begin ${name}`)
    await ds.sleep(2)
    return pins.GP28.setMode
}

/** Times one `show()`, and logs the image for the host to check the screen against. */
export async function timeShow(name: string, lcd: Display, logs = true): Promise<void> {
    const mark = await begin(name)
    mark(HIGH)
    await lcd.show()
    mark(LOW)
    if (logs) await logImage(name, lcd.image)
}

/** Logs the longest that a fiber which wants to run every millisecond is kept waiting by `work`. */
export async function timeLongestWait(name: string, work: () => Promise<void>): Promise<void> {
    let longestMs = 0
    let working = true
    async function watch(): Promise<void> {
        while (working) {
            const asleepMs = ds.millis()
            await ds.sleep(1)
            longestMs = Math.max(longestMs, ds.millis() - asleepMs)
        }
    }
    await ds.sleep(1)
    await ds.sleep(1)
    watch.start()
    await ds.sleep(2)
    await work()
    working = false
    await ds.sleep(5)
    console.log(`figure ${name}=${longestMs}`)
}
