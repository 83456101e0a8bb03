const LONGEST_SHOWN = 24

/** Throws unless `value` is a whole number from `min` to `max`. */
export function checkInteger(name: string, value: number, min: number, max: number): void {
    if (value !== (value | 0) || value < min || value > max)
        throw new RangeError(
            `${name} must be a whole number from ${min} to ${max}, not ${shown(value)}`,
        )
}

/** The position of `value` among `choices`. Throws if it is not one of them. */
export function checkChoice<T>(name: string, value: T, choices: T[]): number {
    const index = choices.indexOf(value)
    if (index < 0)
        throw new RangeError(`${name} must be ${choices.join(" or ")}, not ${shown(value)}`)
    return index
}

/** Returns its length. */
export function checkBytes(bytes: Buffer): number {
    if (!(bytes instanceof Buffer))
        throw new TypeError(`bytes must be a Buffer, not ${shown(bytes)}`)
    return bytes.length
}

/** A user's value for a message. The console would end the line at a NUL or a newline. */
export function shown(value: unknown): string {
    let text = ""
    for (const character of `${value}`.slice(0, LONGEST_SHOWN)) {
        const code = character.charCodeAt(0)
        text += code < 0x20 ? `\\x${hexOf(code)}` : character
    }
    return text
}

export function hexOf(byte: number): string {
    return Buffer.from([byte]).toString("hex")
}
