/** Throws unless `value` is a whole number from `min` to `max`. */
export function checkInteger(name: string, value: number, min: number, max: number): void {
    if (value !== (value | 0) || value < min || value > max)
        throw new RangeError(`${name} must be a whole number from ${min} to ${max}, not ${value}`)
}

/** The position of `value` among `choices`. Throws if it is not one of them. */
export function checkChoice<T>(name: string, value: T, choices: T[]): number {
    const index = choices.indexOf(value)
    if (index < 0) throw new RangeError(`${name} must be ${choices.join(" or ")}, not ${value}`)
    return index
}

/** Returns its length. */
export function checkBytes(bytes: Buffer): number {
    if (!(bytes instanceof Buffer)) throw new TypeError(`bytes must be a Buffer, not ${bytes}`)
    return bytes.length
}
