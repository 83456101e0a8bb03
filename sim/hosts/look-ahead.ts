import { BACKPACK_START } from "../adapters/backpack/adapter.js"
import { FirmwareRun, type RunOptions } from "../run/firmware-run.js"
import { backpackOf } from "../run/other-backpacks.js"
import type { Firmware } from "../toolchain/compile.js"
import { VmHost } from "./vm/vm-host.js"

const LOOK_AHEAD_MS = 10_000

/**
 * Whether the firmware starts a backpack at the variant's address. If so, one that it starts
 * earlier is another display, and if not, a mistake. Only a run of its own can tell in time.
 */
export async function startsChosenBackpack(
    firmware: Firmware,
    options: RunOptions,
): Promise<boolean> {
    const {
        module,
        inputs,
        keptInputs,
        pinNs,
        board,
        settings,
        variant: { address } = {},
    } = options
    const usesBackpack = firmware.debug.functions.some(({ name }) => name.endsWith(BACKPACK_START))
    if (address === undefined || !usesBackpack) return false

    const found = new AbortController()
    const forMs = Math.min(options.forMs ?? Infinity, LOOK_AHEAD_MS)
    const run = new FirmwareRun({
        module,
        inputs,
        keptInputs,
        pinNs,
        board,
        settings,
        forMs,
        signal: found.signal,
        onStart(call) {
            const asked = backpackOf(call)
            if (asked && (asked.address ?? address) === address) found.abort()
        },
    })
    // Whatever goes wrong here does so again in the run itself.
    await new VmHost(firmware, run).execute().catch(() => {})
    return found.signal.aborted
}
