// Format 1 is one setting for each value that was changed: the item's key, and the value as JSON.
// It has no marker. A later format must put its number in the setting `menuFormat`.
import { readSetting, settings } from "@devicescript/settings"
import { Item, MenuValue } from "./items"
import { digitsOf, fitted } from "./values"

export const LONGEST_KEY = 13
const FORMAT = 1

/** Throws rather than misread, and then overwrite, what a later release has saved. */
export async function checkFormat(): Promise<void> {
    const format = await readSetting("menuFormat", FORMAT)
    if (format !== FORMAT)
        throw new TypeError(`the saved menu has format ${format}; update devicescript-lcd`)
}

/** The saved value if the item can still take it, or else its default. */
export async function loadValue(item: Item): Promise<MenuValue> {
    const value = await readSetting<MenuValue>(item.key, item.value)
    return fitted(item, value) === value ? value : item.value
}

export async function saveValue(item: Item, value: MenuValue): Promise<void> {
    // `JSON.stringify` keeps only seven digits of a fraction, and may garble all but ASCII.
    let json = digitsOf(item, value) ?? `${value}`
    if (typeof value === "string") {
        json = ""
        for (const character of value)
            json += character.byteLength > 1 ? character : JSON.stringify(character).slice(1, -1)
        json = `"${json}"`
    }
    await settings.set(item.key, Buffer.from(json))
}
