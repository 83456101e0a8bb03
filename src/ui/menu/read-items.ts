import { pause } from "../../fibers/clock"
import { Item, MenuValue } from "./items"
import { loadValue, LONGEST_KEY } from "./saved-values"
import { fitted } from "./values"

/** Fills in the `values` of an item and of all below it. Throws at the first that is wrong. */
export async function readItem(
    item: Item,
    values: Record<string, MenuValue>,
    saved: boolean,
): Promise<void> {
    await pause()
    const fault = faultOf(item, values, saved)
    if (fault) throw new RangeError(`menu item "${item.label}": ${fault}`)
    if (item.key) values[item.key] = saved ? await loadValue(item) : item.value
    if (item.items) for (const child of item.items) await readItem(child, values, saved)
}

function faultOf(item: Item, values: Record<string, MenuValue>, saved: boolean): string {
    const { key, value, min, max } = item
    if (typeof item.label !== "string") return "label must be a string"
    if (item.items) return item.items.length > 0 ? "" : "the list is empty"
    if (typeof (item.action ?? value) === "function") return key ? "it takes no key" : ""
    if (typeof key !== "string" || !key) return "it needs a key, an action or items"
    if (values[key] !== undefined) return `the key ${key} is taken`
    if (saved && key.byteLength > LONGEST_KEY) return "a saved key has at most 13 bytes"
    if (item.choices) {
        if (item.choices.length === 0) return "the list is empty"
    } else if (typeof value !== "boolean") {
        if (typeof value !== "number" || !(max - min < Infinity))
            return "it needs choices, or a number with min and max"
        if (min > max) return "min is above max"
        if (!((item.step ?? 1) >= 1e-6)) return "step must be at least 0.000001"
    }
    return fitted(item, value) === undefined ? `${value} is not one of its values` : ""
}
