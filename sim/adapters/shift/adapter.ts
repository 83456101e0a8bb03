import { BIT, DATA, signalsIn } from "../../bus/signals.js"
import type { ModuleLines } from "../../chips/controller.js"
import { InputError } from "../../support/errors.js"
import type { Adapter } from "../adapter.js"
import { SHIFT_INPUTS, ShiftRegister } from "./shift-register.js"

export const shift: Adapter = {
    inputs: SHIFT_INPUTS,
    isUsed: wiring => SHIFT_INPUTS.some(input => input in wiring),
    lines,
    check,
    build: (driven, _variant, scramble) => new ShiftRegister(driven, scramble),
}

function lines({ required }: ModuleLines): number {
    return DATA | (required & (BIT.E | BIT.WR))
}

function check(module: ModuleLines, direct: number): void {
    const refuse = (mask: number, reason: string): void => {
        if (mask) throw new InputError(`wiring: ${reason} ${signalsIn(mask).join(", ")}`)
    }
    refuse(direct & lines(module), "with SCK, MOSI and SYNC, the shift register drives")
    refuse(direct & (BIT.RW | BIT.RD), "a shift register is write-only, so it has no use for")
    refuse(
        module.required & BIT.E2,
        "a shift register makes one strobe, and this module also needs",
    )
}
