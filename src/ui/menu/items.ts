// How a program describes a menu.
import { AsyncValue, Button, RotaryEncoder } from "@devicescript/core"

/** What an item of a menu can hold. */
export type MenuValue = number | string | boolean

/** A value as the program gets it back. Only the program knows which type a key has. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type AnyMenuValue = any

/** A row whose value the user can change. */
export interface ValueItem<Value extends MenuValue> {
    label: string
    /** Its name in `menu.values`, and with `save` in the settings, which allow 13 bytes. */
    key: string
    /** The default. */
    value: Value
}

/** A number that moves in steps from `min`, and stops at both ends. */
export interface NumberItem extends ValueItem<number> {
    min: number
    max: number
    /** The default is 1. The number shows as many decimals as its steps need, up to six. */
    step?: number
    /** Follows the number as it is, so start it with a space if you want one. */
    unit?: string
}

/** One of a list. */
export interface ChoiceItem extends ValueItem<string | number> {
    choices: (string | number)[]
    /** Follows the choice as it is. */
    unit?: string
}

/** A switch, which `ok` toggles. */
export type BooleanItem = ValueItem<boolean>

/** A row that runs a function, which has the screen and the controls until it returns. */
export interface ActionItem {
    label: string
    /** Runs when the row is chosen. */
    action: () => unknown
}

/** A row that enters another list. */
export interface ListItem {
    label: string
    items: MenuItem[]
}

/** A row that only shows something. */
export interface LiveItem {
    label: string
    /** Called at each redraw while the row shows, which is at least twice a second. */
    value: () => AsyncValue<MenuValue>
    /** Follows the value as it is. */
    unit?: string
}

/** A row of a menu. */
export type MenuItem = NumberItem | ChoiceItem | BooleanItem | ActionItem | ListItem | LiveItem

/** `ok`, with `knob` or with `up` and `down`. */
export interface MenuControls {
    knob?: RotaryEncoder
    up?: Button
    down?: Button
    ok: Button
    /** Drops an edit, or leaves a list. Without it, each list ends in a row that leaves it. */
    back?: Button
}

/** The words that a menu adds to its items. */
export interface MenuWords {
    /** The default is "On". */
    on?: string
    /** The default is "Off". */
    off?: string
    /** The default is "Back". */
    back?: string
}

/** A menu, for any display. */
export interface MenuOptions {
    /** Shown above the top list, if there is room. A nested list then shows its label there. */
    title?: string
    controls: MenuControls
    items: MenuItem[]
    /** Keeps each value under its key, in DeviceScript's settings. */
    save?: boolean
    /** Closes the menu after this many milliseconds with no input, and drops any edit. */
    idleMs?: number
    words?: MenuWords
    /** Called when the user keeps a new value, after it has been saved. */
    onChange?: (key: string, value: AnyMenuValue) => unknown
    /** Called with each value that shows during an edit, and with the old one if it is dropped. */
    onPreview?: (key: string, value: AnyMenuValue) => unknown
}

/** @internal An item of any kind, which its fields tell. */
export interface Item extends Partial<
    Omit<NumberItem & ChoiceItem & ActionItem & ListItem, "value" | "items">
> {
    value?: AnyMenuValue
    items?: Item[]
}
