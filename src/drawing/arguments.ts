// A call costs as much as drawing a character, so callers test inline and come here only to throw.
import { Image } from "@devicescript/graphics"
import { shown } from "../options/checks"

export function checkType(name: string, value: unknown, type: string): void {
    if (typeof value === type) return
    const given = typeof value === "string" ? `"${shown(value)}"` : value
    throw new TypeError(`${name} must be ${type[0] === "o" ? "an" : "a"} ${type}, not ${given}`)
}

export function checkDrawing(image: Image, numbers: Record<string, number>, name = "image"): void {
    if (!(image instanceof Image))
        throw new TypeError(`${name} must be an Image, not ${shown(image)}`)
    for (const key of Object.keys(numbers)) checkType(key, numbers[key], "number")
}
