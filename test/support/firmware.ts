import { assertClean, assertPicture, compileFirmware, simulate } from "devicescript-lcd/sim"
import { expect } from "vitest"
import { findModule } from "../../sim/modules/catalog.js"
import { loggedImage } from "../../scripts/bench/logged-image.js"

export const GRAPHIC_MODULES = ["wg12864a", "asi-b-1286gs", "asi-12812as", "asi-b-24012bs"]
export const ONE_OF_EACH = ["asi-202bs", "wg12864a", "asi-12812as", "asi-b-24012bs"]
export const ALL_MODULES = ["asi-202bs", ...GRAPHIC_MODULES]

export const DATA8 = `data: [${[0, 1, 2, 3, 4, 5, 6, 7].map(n => `pins.GP${n}`).join(", ")}]`
export const DATA4 = "data: [pins.GP4, pins.GP5, pins.GP6, pins.GP7]"

const CONTROL_PINS = {
    hd44780: "rs: pins.GP8",
    ks0108: "rs: pins.GP8, cs1: pins.GP10, cs2: pins.GP11",
    lc7981: "rs: pins.GP8",
    t6963c: "cd: pins.GP8",
}

export const IMPORTS = `
    import * as ds from "@devicescript/core"
    import { pins } from "@dsboard/pico"
    import { logImage } from "../scripts/bench/device/log-image"
    import {
        startASI202BS, startWG12864A, startASIB1286GS, startASI12812AS, startASIB24012BS,
        startHD44780, startHD44780Backpack, startKS0108, startLC7981, startT6963C, shiftRegister,
    } from "devicescript-lcd"

    async function refused(action: () => Promise<unknown>) {
        try {
            await action()
            console.log("not refused")
        } catch (error) {
            console.log("refused: " + (error as Error).message)
        }
    }
`

/** Uses 99% of the opcodes that a fiber may run without a pause. */
export const BUSY = "await ds.sleep(1); for (let i = 0; i < 14415; i++) {}"

export const SHIFT_PINS = "sck: pins.GP2, mosi: pins.GP3, sync: pins.GP4"

/** The start call for a module, wired to a Pico. `shift` is true, or the `byteUs` to use. */
export function startCall(id, { reads = false, wide = false, shift = false, options = "" } = {}) {
    const { controller: kind, width, height, real } = findModule(id)
    const controller = kind.name
    const characters = controller === "hd44780"
    const size = characters
        ? `columns: ${width}, rows: ${height}`
        : `width: ${width}, height: ${height}`
    const via = `via: shiftRegister({ ${SHIFT_PINS}${shift === true ? "" : `, byteUs: ${shift}`} })`
    const strobe = controller === "t6963c" ? "wr" : "e"
    const parts = [
        shift ? via : `${characters && !wide ? DATA4 : DATA8}, ${strobe}: pins.GP9`,
        CONTROL_PINS[controller],
        reads && `${controller === "t6963c" ? "rd" : "rw"}: pins.GP12`,
        !real && size,
        options,
    ]
    const name = (real ? id.replaceAll("-", "") : controller).toUpperCase()
    return `start${name}({ ${parts.filter(Boolean).join(", ")} })`
}

/** The `setup` for a module on a backpack, with the Pico's I2C pins configured. */
export function backpackStart(options = "", [columns, rows] = [16, 2]) {
    return {
        before: `
            import { configureHardware } from "@devicescript/servers"
            configureHardware({ i2c: { pinSDA: pins.GP26, pinSCL: pins.GP27 } })`,
        start: `startHD44780Backpack({ columns: ${columns}, rows: ${rows}, ${options} })`,
    }
}

/** The source of a firmware that runs `body` after a start call. */
export function firmwareSource(module, body, setup = {}) {
    const start = setup.start ?? startCall(module, setup)
    return `${IMPORTS}${setup.before ?? ""}\nconst lcd = await ${start}\n${body}`
}

/** It does nothing, but a run with a wire fault has to judge its wires by the traffic alone. */
const NO_FAULT = { kind: "swap", signals: ["D7", "D7"] }

/** Like `simulate`, and requires an empty diagnosis unless the run has `faults` or is `faulty`. */
export async function simulateHealthy(firmware, { faulty = false, ...options }) {
    if (faulty || options.faults) return simulate(firmware, options)
    const result = await simulate(firmware, { ...options, faults: [NO_FAULT] })
    expect(result.diagnosis, "the diagnosis of a healthy program").toEqual([])
    return result
}

/**
 * Compiles `body` after a start call, and returns a function that runs it. Every fixed line that
 * the body logs is a moment, so `result.at(line)` has a snapshot.
 */
export function build(module, body, setup = {}) {
    const firmware = compileFirmware({ source: firmwareSource(module, body, setup) })
    const moments = [...body.matchAll(/(?:console\.log|logImage)\("([^"]*)"[,)]/g)].map(
        match => match[1],
    )
    return (options = {}) => simulateHealthy(firmware, { module, moments, ...options })
}

/** Builds and runs once, and requires a clean run. */
export async function run(module, body, setup = {}, options = {}) {
    const result = await build(module, body, setup)(options)
    assertClean(result)
    return result
}

/** Requires that the screen showed the image at each `logImage`. */
export function expectImagesShown(result) {
    const names = new Set(result.log.flatMap(line => /^(.+)=[0-9a-f]+$/.exec(line)?.[1] ?? []))
    if (names.size === 0) throw new Error("the firmware logged no image")
    for (const name of names)
        assertPicture(result.at(name), loggedImage(result.log, name, result.pixels.length))
}

export function writesBetween(result, from, to) {
    return result.at(to).busWrites - result.at(from).busWrites
}

export function rows(snapshot) {
    return snapshot.text.map(row => row.trimEnd())
}

export function refusals(result) {
    return result.log
        .filter(line => line.includes("refused"))
        .map(line => line.replace("refused: ", ""))
}

export function rules(findings) {
    return findings.map(finding => finding.rule)
}

export function isBlank(snapshot) {
    return !snapshot.pixels.join("").includes("1")
}

/** The dots of a rectangle, with "#" for on. */
export function region(snapshot, x, y, width, height) {
    return snapshot.pixels.slice(y, y + height).map(row =>
        row
            .slice(x, x + width)
            .replaceAll("1", "#")
            .replaceAll("0", "."),
    )
}

/** Part of the first chip's RAM. */
export function ram(snapshot, from, count) {
    return Buffer.from(snapshot.memory[0].slice(from, from + count))
}
