import { findModule } from "../modules/catalog.js"
import { checkVariant } from "../modules/variant.js"
import { fileError, InputError } from "../support/errors.js"
import { readCapture } from "./formats/read-capture.js"
import { Player, type ReplayOptions, type ReplayResult } from "./player.js"

/** Plays a VCD, CSV or sigrok file into a module. Throws an `InputError` if it cannot be read. */
export async function replay(path: string, options: ReplayOptions): Promise<ReplayResult> {
    const module = findModule(options.module)
    checkVariant(options.variant ?? {}, module)
    const { sampleRate = 1 } = options
    if (!(sampleRate > 0 && Number.isFinite(1e9 / sampleRate) && Number.isFinite(sampleRate)))
        throw new InputError(`sampleRate must be a number of hertz, not ${String(sampleRate)}`)
    const player = new Player(module, options)
    try {
        return player.result(await readCapture(path, player))
    } catch (error) {
        if ((error as NodeJS.ErrnoException).syscall) throw fileError("read", path, error)
        if (!(error instanceof InputError)) throw error
        const early = options.signal?.aborted
            ? "it was interrupted, and as far as it was read "
            : ""
        throw new InputError(`cannot replay ${path}: ${early}${error.message}`)
    }
}
