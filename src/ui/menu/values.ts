// The values that an item can take. Numbers are stepped as whole multiples of their last decimal,
// so that no error can add up.
import { Item, MenuValue } from "./items"

const FINEST = 1000000

/** The power of ten that makes every value of a number item whole. */
function scaleOf(item: Item): number {
    let scale = 1
    for (const value of [item.step ?? 1, item.min, item.max, item.value])
        while (scale < FINEST && Math.abs(Math.round(value * scale) - value * scale) > 1e-7)
            scale *= 10
    return scale
}

/** The value `clicks` steps or choices after `value`. With 0, the nearest that is on a step. */
export function stepped(item: Item, value: MenuValue, clicks: number): MenuValue {
    const choices = item.choices
    if (choices) return choices[within(choices.indexOf(value as string) + clicks, choices.length)]
    const scale = scaleOf(item)
    const min = Math.round(item.min * scale)
    const step = Math.round((item.step ?? 1) * scale)
    const steps = (Math.round((value as number) * scale) - min) / step
    // From between two steps, as at a `max` that is on none, one click goes to the next.
    let whole = Math.round(steps)
    if ((whole - steps) * clicks > 0) whole -= clicks > 0 ? 1 : -1
    return Math.min((min + Math.max(whole + clicks, 0) * step) / scale, item.max)
}

/** The index nearest to `index` in a list of `count`. */
export function within(index: number, count: number): number {
    return Math.max(Math.min(index, count - 1), 0)
}

/** The value that the item takes for `value`, or undefined if it is of no use. */
export function fitted(item: Item, value: MenuValue): MenuValue | undefined {
    if (item.choices) return item.choices.indexOf(value as string) < 0 ? undefined : value
    if (typeof value !== typeof item.value) return undefined
    if (typeof value === "boolean") return value
    if (!(value >= item.min && value <= item.max)) return undefined
    return value === item.max || value === item.value ? value : stepped(item, value, 0)
}

/** A number with its item's decimals. Otherwise undefined. */
export function digitsOf(item: Item, value: MenuValue): string | undefined {
    if (item.min === undefined) return undefined
    // `formatNumber` would add a kilobyte, for cases that steps do not have.
    const scale = scaleOf(item)
    const size = Math.round(Math.abs(value as number) * scale)
    const whole = Math.floor(size / scale)
    const fraction = `${scale + size - whole * scale}`.slice(1)
    return `${value < 0 ? "-" : ""}${whole}${fraction ? "." : ""}${fraction}`
}
