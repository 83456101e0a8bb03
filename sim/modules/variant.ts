import { BACKPACKS, type BackpackName } from "../bus/backpack.js"
import { InputError } from "../errors.js"
import type { ControllerName, ModuleSpec } from "./catalog.js"

/** What a module's id does not say. A run takes what is left out from the firmware's start call. */
export interface Variant {
    /** HD44780: the character ROM. */
    rom?: "A00" | "A02"
    /** HD44780: one row that is wired as two half lines. */
    splitRow?: boolean
    /** HD44780: "5x10" for glass with tall cells. */
    font?: "5x8" | "5x10"
    /** HD44780: the I2C backpack that it sits behind. */
    backpack?: BackpackName
    /** HD44780: the backpack's I2C address. */
    address?: number
    /** KS0108: as the start option of the same name. */
    chipSelect?: "active-low" | "active-high" | number[][]
    /** T6963C: how FS is strapped. */
    fontWidth?: 6 | 8
    /** T6963C: the columns that MD2 and MD3 are strapped for. */
    columns?: 32 | 40 | 64 | 80
}

const CHOICES: Record<keyof Variant, readonly unknown[]> = {
    rom: ["A00", "A02"],
    splitRow: [true, false],
    font: ["5x8", "5x10"],
    backpack: Object.keys(BACKPACKS),
    address: ["an I2C address"],
    chipSelect: ["active-low", "active-high"],
    fontWidth: [6, 8],
    columns: [32, 40, 64, 80],
}

export function isVariantValue(key: string, value: unknown): boolean {
    if (key === "address")
        return Number.isInteger(value) && Number(value) >= 0 && Number(value) < 0x80
    if (key === "chipSelect" && Array.isArray(value)) return value.every(Array.isArray)
    return Object.hasOwn(CHOICES, key) && CHOICES[key as keyof Variant].includes(value)
}

const KEYS: Record<ControllerName, (keyof Variant)[]> = {
    hd44780: ["rom", "splitRow", "font", "backpack", "address"],
    ks0108: ["chipSelect"],
    lc7981: [],
    t6963c: ["fontWidth", "columns"],
}

export function checkVariant(variant: Variant, module: ModuleSpec): void {
    const keys: string[] = KEYS[module.controller]
    for (const [key, value] of Object.entries(variant)) {
        if (!keys.includes(key))
            throw new InputError(
                `${module.id} has no variant "${key}"; it has ${keys.join(", ") || "none"}`,
            )
        if (!isVariantValue(key, value))
            throw new InputError(
                `variant ${key} must be ${CHOICES[key as keyof Variant].join(" or ")}, not ${String(value)}`,
            )
    }
}
