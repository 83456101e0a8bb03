import { TextDisplay } from "../../text/text-grid"
import { MenuOptions } from "./items"
import { createMenu, Menu } from "./menu"
import { Look, MenuView } from "./view"

/** Checks a menu for character cells, and loads its saved values. It takes no glyph slot. */
export async function startTextMenu(display: TextDisplay, options: MenuOptions): Promise<Menu> {
    if (!display?.print) throw new TypeError("display must have character cells")
    return await createMenu(new TextView(display), options)
}

const ROWS_FOR_TITLE = 4

class TextView implements MenuView {
    readonly arrow = "→"
    /** The first row below the title. */
    private top: number
    private count: number

    constructor(private readonly display: TextDisplay) {}

    async begin(title: string | undefined, count: number): Promise<number> {
        const display = this.display
        this.top = title && display.rows >= ROWS_FOR_TITLE ? 1 : 0
        this.count = count
        if (this.top > 0) {
            // Dashes on both sides tell it from an item.
            if (title.length + 2 < display.columns) title = ` ${title} `
            while (title.length < display.columns) title = `-${title}-`
            await display.print(title, 0, 0, { align: "left" })
        }
        for (let row = this.top + count; row < display.rows; row++)
            await display.print("", 0, row, { align: "left" })
        return display.rows - this.top
    }

    async row(place: number, top: number, label: string, value: string, look: Look): Promise<void> {
        const { display, count } = this
        const { columns } = display
        const places = display.rows - this.top
        // Brackets take the place of the scroll marks, as an edit does not scroll.
        let end = ""
        if (look === Look.Edited) end = "]"
        else if (place === places - 1 && top + places < count) end = " ↓"
        else if (place === 0 && top > 0) end = " ↑"
        else if (count > places) end = "  "
        // The label gives way first, as a number that is cut would mislead.
        if (look === Look.Edited) value = "[" + value
        if (value) value = " " + value.slice(0, columns - (columns >> 2) - end.length)
        const width = columns - value.length - end.length
        const row = this.top + place
        await display.print((look === Look.Plain ? " " : ">") + label, 0, row, { width })
        if (width < columns) await display.print(value + end, width, row, { align: "right" })
    }

    async show(): Promise<void> {}

    async clear(): Promise<void> {
        await this.display.clear()
    }
}
