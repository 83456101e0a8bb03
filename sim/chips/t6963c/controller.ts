import { BIT, DATA, maskOf } from "../../bus/signals.js"
import type { ChipContext } from "../chip.js"
import {
    type Assembly,
    type Controller,
    type ModuleSpec,
    oneOf,
    RC_RESET_NS,
} from "../controller.js"
import { GRAPHIC_LOOK } from "../looks.js"
import { T6963C } from "./model.js"
import { t6963cTraffic } from "./traffic.js"

export interface T6963CVariant {
    /** T6963C: how FS is strapped. */
    fontWidth?: 6 | 8
    /** T6963C: the columns that MD2 and MD3 are strapped for. */
    columns?: 32 | 40 | 64 | 80
}

export const t6963c: Controller<T6963CVariant> = {
    name: "t6963c",
    startNames: ["T6963C"],
    shows: "both",
    // prettier-ignore
    timing: {
        addressSetup: 100, addressHold: 10, dataSetup: 80, dataHold: 40, pulse: 80, pause: 0,
        cycle: 0, access: 150, release: 50, powerOn: RC_RESET_NS, resetPulse: 1300,
    },
    traffic: t6963cTraffic,
    look: GRAPHIC_LOOK,
    sizes: {
        fits: (width, height) => width >= 16 && width <= 320 && height >= 8 && height <= 128,
        rule: "16x8 to 320x128",
    },
    variants: { fontWidth: oneOf(6, 8), columns: oneOf(32, 40, 64, 80) },
    pinOptions: { CD: "cd", WR: "wr", RD: "rd", CE: "ce", RESET: "reset", FS: "fs", MD2: "md2" },
    lines: () => ({
        required: DATA | BIT.CD | BIT.WR,
        optional: maskOf(["RD", "CE", "RESET", "FS", "MD2"]),
    }),
    variantOfCall: ({ options }) => ({ fontWidth: options.fontWidth }),
    assemble,
}

function assemble(module: ModuleSpec, variant: T6963CVariant, context: ChipContext): Assembly {
    const { width, height } = module
    const chip = new T6963C(context, height)
    const fontWidth = variant.fontWidth ?? 8
    const columns = variant.columns ?? [32, 40, 64].find(count => count * fontWidth >= width) ?? 80
    return {
        ports: [{ chip, strobe: "WR", selectMask: BIT.CE, selectLevels: 0 }],
        width,
        height,
        straps: (fontWidth === 6 ? BIT.FS : 0) | (columns % 32 === 0 ? BIT.MD2 : 0),
        configure(levels) {
            chip.screen.fontWidth = levels & BIT.FS ? 6 : 8
            // MD3, which modules do not bring out, doubles the count.
            chip.screen.columns = (levels & BIT.MD2 ? 32 : 40) * (columns > 40 ? 2 : 1)
        },
        dotAt: (x, y, timeNs) => chip.screen.dotAt(x, y, timeNs),
        isKnown: (x, y) => chip.screen.isKnown(x, y),
        resume() {
            const bytesPerRow = Math.ceil(width / fontWidth)
            chip.resume(bytesPerRow)
            return `with graphics alone, in rows of ${bytesPerRow} bytes from address 0`
        },
        text: () => chip.screen.text(width, height),
        displayOn: () => chip.displayOn,
    }
}
