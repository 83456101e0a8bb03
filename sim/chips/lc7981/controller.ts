import { BIT, DATA, maskOf } from "../../bus/signals.js"
import type { ChipContext } from "../chip.js"
import { type Assembly, type Controller, type ModuleSpec, RC_RESET_NS } from "../controller.js"
import { GRAPHIC_LOOK } from "../looks.js"
import { LC7981 } from "./model.js"
import { lc7981Traffic } from "./traffic.js"

export const lc7981: Controller = {
    name: "lc7981",
    startNames: ["LC7981"],
    shows: "both",
    // prettier-ignore
    timing: {
        addressSetup: 140, addressHold: 10, dataSetup: 225, dataHold: 20, pulse: 450, pause: 450,
        cycle: 1000, access: 225, release: 20, powerOn: RC_RESET_NS, resetPulse: 1000,
    },
    traffic: lc7981Traffic,
    look: GRAPHIC_LOOK,
    sizes: {
        fits: (width, height) => width >= 16 && width <= 320 && height >= 8 && height <= 256,
        rule: "16x8 to 320x256",
    },
    variants: {},
    pinOptions: { RS: "rs", RW: "rw", E: "e", CS: "cs", RESET: "reset", DISPOFF: "dispOff" },
    lines: () => ({
        required: DATA | BIT.RS | BIT.E,
        optional: maskOf(["RW", "CS", "RESET", "DISPOFF"]),
    }),
    variantOfCall: () => ({}),
    assemble,
}

function assemble(module: ModuleSpec, _variant: unknown, context: ChipContext): Assembly {
    const { width, height } = module
    // The real module's datasheet does not say how much RAM it has, so it gets just one picture.
    const chip = new LC7981(context, module.real ? 2048 : width * height > 49152 ? 16384 : 8192)
    let panelOn = true
    return {
        ports: [{ chip, strobe: "E", selectMask: BIT.CS, selectLevels: 0 }],
        width,
        height,
        configure(levels) {
            panelOn = (levels & BIT.DISPOFF) !== 0
        },
        dotAt: (x, y, timeNs) => panelOn && chip.dotAt(x, y, timeNs),
        isKnown: (x, y) => !panelOn || chip.isKnown(x, y),
        resume() {
            const bytesPerRow = 2 * Math.ceil(width / 16)
            chip.resume(bytesPerRow, height)
            return `in graphic mode, with rows of ${bytesPerRow} bytes from address 0`
        },
        text: () => (panelOn ? chip.text(width, height) : undefined),
        displayOn: () => panelOn && chip.displayOn,
        mismatch: () =>
            chip.displayOn && chip.duty !== height
                ? `the duty is 1/${chip.duty}, but the screen has ${height} rows`
                : undefined,
    }
}
