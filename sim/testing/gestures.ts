import type { InputSetting } from "../inputs/input.js"
import type { Moment } from "../run/schedule.js"

/** The inputs that press a button at a moment, and let go of it `holdMs` later. */
export function press(name: string, at: Moment, holdMs = 100): InputSetting[] {
    return [
        { name, value: 1, at },
        typeof at === "number"
            ? { name, value: 0, at: at + holdMs }
            : { name, value: 0, at, afterMs: holdMs },
    ]
}

/** The input that turns an encoder from where it stands: to the right, or with a minus to the left. */
export function turn(name: string, clicks: number, at: Moment): InputSetting[] {
    return [{ name, value: clicks, at, relative: true }]
}
