import { startsChosenBackpack } from "./look-ahead.js"
import { VmHost } from "./vm/vm-host.js"
import { FirmwareRun, type RunOptions, type RunResult } from "../run/firmware-run.js"
import { InputError } from "../support/errors.js"
import { compileFirmware, type Firmware, type FirmwareSource } from "../toolchain/compile.js"

export function isUf2(path: string): boolean {
    return /\.uf2$/i.test(path)
}

/**
 * Runs firmware against a module: a `.ts` file or source text on the DeviceScript VM, or a `.uf2`
 * file on an emulated RP2040. It throws only for bad input; what the firmware does wrong is in
 * the result's `violations` and `error`.
 */
export async function simulate(
    firmware: FirmwareSource | Firmware,
    options: RunOptions,
): Promise<RunResult> {
    if (typeof firmware === "string" && isUf2(firmware)) {
        if (options.board !== undefined && !/^pico(_w)?$/.test(options.board))
            throw new InputError(`a UF2 runs on a Pico, not on ${options.board}`)
        if (Object.keys(options.settings ?? {}).length > 0)
            throw new InputError("settings cannot be given to a UF2; run the .ts file")
        if (options.kernel === false)
            throw new InputError("a UF2 runs as it was built: give --no-kernel to lcdsim build")
        const { Rp2040Host } = await import("./rp2040/rp2040-host.js")
        return await new Rp2040Host(
            firmware,
            new FirmwareRun({ ...options, wiring: options.wiring ?? "pico" }),
        ).execute()
    }
    const run = new FirmwareRun(options)
    if (options.bootrom !== undefined)
        run.note("--bootrom is ignored: it is for a UF2, and a .ts file runs on the VM")
    const compiled =
        typeof firmware !== "string" && "compiled" in firmware
            ? firmware
            : compileFirmware(firmware)
    if (compiled.advice) run.note(compiled.advice)
    const host = new VmHost(compiled, run)
    options.onSources?.(compiled.paths)
    run.awaitsBackpack = await startsChosenBackpack(compiled, options)
    return await host.execute()
}
