import { InputError } from "../support/errors.js"

// The limits of `writeSetting`, and of the packet that carries a key and its value.
const LONGEST_KEY = 13
const PACKET_BYTES = 236

/** What `readSetting` and `writeSetting` of `@devicescript/settings` keep. */
export class Settings {
    /** Each value as JSON. */
    readonly stored = new Map<string, string>()

    constructor(given: Record<string, unknown> = {}) {
        for (const [key, value] of Object.entries(given)) {
            const keyBytes = Buffer.byteLength(key)
            if (keyBytes < 1 || keyBytes > LONGEST_KEY || key.includes("\0"))
                throw new InputError(
                    `a setting's key has 1 to ${LONGEST_KEY} bytes, unlike ${JSON.stringify(key)}`,
                )
            const json = JSON.stringify(value) as string | undefined
            if (json === undefined || (typeof value === "number" && !Number.isFinite(value)))
                throw new InputError(
                    `setting ${key} must be a value that JSON has, not ${String(value)}`,
                )
            const room = PACKET_BYTES - keyBytes - 1
            if (Buffer.byteLength(json) > room)
                throw new InputError(`setting ${key} is too long: its JSON may have ${room} bytes`)
            this.stored.set(key, json)
        }
    }

    /** Follows the firmware. An empty text deletes the key. */
    written(key: string, json: string): void {
        if (json) this.stored.set(key, json)
        else this.stored.delete(key)
    }

    get values(): Record<string, unknown> {
        return Object.fromEntries([...this.stored].map(([key, json]) => [key, jsonOrText(json)]))
    }
}

export function jsonOrText(text: string): unknown {
    try {
        return JSON.parse(text)
    } catch {
        return text
    }
}
