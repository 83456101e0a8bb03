import * as ds from "@devicescript/core"

/** The seam between the library and a simulator, which sets this member of `ds`. A board has none. */
export interface StartListener {
    _onLcdStart?: (name: string, options: object) => void
}

/** Every start function calls this first, so that a simulator can wire its module to match. */
export async function announceStart(name: string, options: object): Promise<void> {
    await ds.sleep(0) // the program may have used nearly all its opcodes
    if (!options) throw new TypeError(`start${name} needs its options, not ${options}`)
    const listener = (ds as StartListener)._onLcdStart
    if (listener) listener(name, options)
}
