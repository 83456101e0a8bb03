import * as ds from "@devicescript/core"
import { checkInteger, shown } from "../../options/checks"
import { readItem } from "./read-items"
import { Controls, Input } from "./controls"
import { AnyMenuValue, Item, MenuOptions, MenuValue } from "./items"
import { checkFormat, saveValue } from "./saved-values"
import { digitsOf, fitted, stepped, within } from "./values"
import { Look, MenuView } from "./view"

/** A menu that has been started. While it is closed, the screen and the controls are yours. */
export interface Menu {
    /** Each item's value by its key. An edit gets here once the user keeps it. */
    readonly values: Record<string, AnyMenuValue>
    /** Whether it has the screen. */
    readonly isOpen: boolean
    /** Shows the first item. Returns, with a blank screen, when the user leaves the top list. */
    open(): Promise<void>
    /** Waits for at most `ms`. If `ok` is pressed, or has been since the last call, opens it. */
    openOnPress(ms: number): Promise<void>
    /** Makes `open` return, and drops any edit. */
    close(): void
    /** Changes a value, and saves it with `save`. A number goes to its nearest step. */
    set(key: string, value: MenuValue): Promise<void>
}

/** A list that the user is in. */
interface Level {
    list: Item
    /** The chosen row, and the first that shows. */
    index: number
    top: number
    outer?: Level
}

/** How often live rows are read. */
const REFRESH_MS = 500
const DAY_MS = 86400000

export async function createMenu(view: MenuView, options: MenuOptions): Promise<Menu> {
    const root = { label: options.title ?? "items", items: (options.items ?? []) as Item[] }
    checkInteger("idleMs", options.idleMs ?? 1, 1, DAY_MS)
    const values: Record<string, MenuValue> = {}
    if (options.save) await checkFormat()
    await readItem(root, values, options.save)
    return new RunningMenu(view, options, root, values)
}

/** @devsWhenUsed */
class RunningMenu implements Menu {
    private readonly controls: Controls
    isOpen = false
    /** Undefined once the menu is to close. */
    private level: Level
    /** The item that is being edited, and the value that it shows. */
    private edited: Item
    private draft: MenuValue
    /** What each place on the screen shows. Undefined if the whole screen is to be drawn. */
    private drawn: string[]
    private places = 0

    constructor(
        private readonly view: MenuView,
        private readonly options: MenuOptions,
        private readonly root: Item,
        readonly values: Record<string, MenuValue>,
    ) {
        this.controls = new Controls(options.controls)
    }

    async open(): Promise<void> {
        if (this.isOpen) {
            while (this.isOpen) await ds.sleep(REFRESH_MS)
            return
        }
        const controls = this.controls
        this.isOpen = true
        this.enter(this.root)
        try {
            await controls.listen([])
            await this.run()
            await this.endEdit(false)
            await this.view.clear()
        } finally {
            this.level = this.edited = this.drawn = undefined
            await controls.listen()
            this.isOpen = false
        }
    }

    async openOnPress(ms: number): Promise<void> {
        if (!this.isOpen && !this.controls.pressed) await this.controls.wait(ms)
        if (this.isOpen || this.controls.pressed) await this.open()
    }

    close(): void {
        this.level = undefined
        this.controls.wake()
    }

    async set(key: string, value: MenuValue): Promise<void> {
        const item = findItem(this.root, key)
        const taken = item && fitted(item, value)
        if (taken === undefined)
            throw new RangeError(`the menu cannot set ${key} to ${shown(value)}`)
        await this.store(item, taken)
        if (this.isOpen) this.controls.wake()
    }

    /** Handles all the input that there is, and only then draws. */
    private async run(): Promise<void> {
        const controls = this.controls
        const idleMs = this.options.idleMs ?? Infinity
        let usedMs = ds.millis()
        let previewed: MenuValue
        while (this.level) {
            const input = controls.queue.shift()
            if (input) {
                await this.handle(input)
                usedMs = ds.millis()
                continue
            }
            if (ds.millis() - usedMs >= idleMs) return
            if (!this.edited) previewed = undefined
            else if (previewed !== this.draft)
                await this.tell(this.options.onPreview, this.edited, (previewed = this.draft))
            if (this.level) await this.draw(this.level)
            if (this.level) await controls.wait(within(usedMs + idleMs - ds.millis(), REFRESH_MS))
        }
    }

    private async handle(input: Input): Promise<void> {
        const { control, count } = input
        const { level, edited } = this
        const item = level.list.items[level.index]
        if (control !== "ok" && control !== "back") {
            if (edited)
                this.draft = stepped(edited, this.draft, control === "down" ? -count : count)
            else
                level.index = within(
                    level.index + (control === "up" ? -count : count),
                    this.rowsOf(level),
                )
        } else if (edited) await this.endEdit(control === "ok")
        else if (control === "back" || !item) {
            this.level = level.outer
            this.drawn = undefined
        } else if (item.items) this.enter(item)
        else if (item.action) {
            const queue = this.controls.queue
            await this.controls.listen()
            await this.tell(item.action, item, undefined)
            await this.controls.listen(queue)
            this.drawn = undefined
        } else if (item.key) {
            this.edited = item
            this.draft = this.values[item.key]
            if (typeof this.draft !== "boolean") return
            this.draft = !this.draft
            await this.endEdit(true)
        }
    }

    private enter(list: Item): void {
        this.level = { list, index: 0, top: 0, outer: this.level }
        this.drawn = undefined
    }

    private rowsOf(level: Level): number {
        return level.list.items.length + (this.options.controls.back ? 0 : 1)
    }

    private async endEdit(keep: boolean): Promise<void> {
        const item = this.edited
        if (!item) return
        this.edited = undefined
        if (!keep || !(await this.store(item, this.draft)))
            return await this.tell(this.options.onPreview, item, this.values[item.key])
        await this.tell(this.options.onChange, item, this.draft)
        this.drawn = undefined // the program may have drawn, or turned the screen
    }

    /** Returns whether the value is a new one. */
    private async store(item: Item, value: MenuValue): Promise<boolean> {
        if (this.values[item.key] === value) return false
        this.values[item.key] = value
        if (this.options.save) await saveValue(item, value)
        return true
    }

    /** Calls one of the program's functions. An error goes to the log, and the menu goes on. */
    private async tell(
        listener: MenuOptions["onChange"],
        item: Item,
        value: MenuValue,
    ): Promise<AnyMenuValue> {
        try {
            if (listener) return await listener(item.key, value)
        } catch (error) {
            console.error(`menu item "${item.label}": ${(error as Error)?.message ?? error}`)
        }
    }

    private async draw(level: Level): Promise<void> {
        const { view, options } = this
        const count = this.rowsOf(level)
        if (!this.drawn) {
            this.drawn = []
            this.places = await view.begin(options.title && level.list.label, count)
        }
        const { places, drawn } = this
        const top = within(
            Math.min(Math.max(level.top, level.index + 1 - places), level.index),
            count + 1 - places,
        )
        level.top = top
        for (let row = top; row < Math.min(top + places, count); row++) {
            const item = level.list.items[row] ?? { label: options.words?.back ?? "Back" }
            let look = Look.Plain
            if (row === level.index) look = this.edited ? Look.Edited : Look.Chosen
            let value = item.value
            if (item.key) value = look === Look.Edited ? this.draft : this.values[item.key]
            else if (value) value = (await this.tell(value, item, undefined)) ?? "?"
            const text = this.textOf(item, value)
            const state = `${row} ${look} ${text}`
            if (drawn[row - top] === state) continue
            drawn[row - top] = state
            await this.controls.letCount()
            await view.row(row - top, top, item.label, text, look)
        }
        await this.controls.letCount()
        await view.show()
    }

    private textOf(item: Item, value: MenuValue): string {
        const words = this.options.words
        if (value === true) return words?.on ?? "On"
        if (value === false) return words?.off ?? "Off"
        if (value === undefined) return item.items ? this.view.arrow : ""
        return (digitsOf(item, value) ?? value) + (item.unit ?? "")
    }
}

function findItem(item: Item, key: string): Item | undefined {
    for (const child of item.items ?? []) {
        const found = findItem(child, key)
        if (found) return found
    }
    return item.key && item.key === key ? item : undefined
}
