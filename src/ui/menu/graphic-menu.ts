import { Display, Image } from "@devicescript/graphics"
import { checkDrawing } from "../../drawing/arguments"
import { BitmapFont } from "../../drawing/bitmap-font"
import { drawText, textWidth, usable } from "../../drawing/draw-text"
import { invertRect } from "../../drawing/invert"
import { fitting } from "../../drawing/typeset"
import { MenuOptions } from "./items"
import { createMenu, Menu } from "./menu"
import { Look, MenuView } from "./view"

/** A menu for a graphic display. */
export interface GraphicMenuOptions extends MenuOptions {
    /** The default is that of `drawText`. */
    font?: BitmapFont
}

/** Checks a menu for a graphic display, and loads its saved values. It draws nothing yet. */
export async function startMenu(display: Display, options: GraphicMenuOptions): Promise<Menu> {
    checkDrawing(display?.image, {}, "display.image")
    return await createMenu(new GraphicView(display, usable(options.font)), options)
}

const MARGIN = 3
const SCROLL_BAR = 4
const GAP = 5
/** An upright screen that is narrower than this many lines are high has each value below its label. */
const NARROW = 8

class GraphicView implements MenuView {
    readonly arrow = ">"
    private image: Image
    /** The first dot below the title. */
    private top: number
    private width: number
    private pitch: number
    /** How much lower a value stands than its label. */
    private drop: number
    private places: number
    private count: number

    constructor(
        private readonly display: Display,
        private readonly font: BitmapFont,
    ) {}

    async begin(title: string | undefined, count: number): Promise<number> {
        const image = (this.image = this.display.image)
        const { width, height } = image
        const line = this.font.height
        this.drop = width < Math.min(NARROW * line, height) ? line : 0
        const least = line + this.drop + 1
        image.fill(0)
        this.top = 0
        if (title && height >= line + 3 + 2 * least) {
            title = this.shortened(title, width)
            drawText(image, title, 0, 0, { font: this.font, width, align: "center" })
            image.fillRect(0, line + 1, width, 1, 1)
            this.top = line + 3
        }
        this.places = Math.max(Math.idiv(height - this.top, least), 1)
        this.pitch = Math.min(Math.idiv(height - this.top, this.places), least + MARGIN)
        this.count = count
        this.width = count > this.places ? width - SCROLL_BAR : width
        return this.places
    }

    async row(place: number, top: number, label: string, value: string, look: Look): Promise<void> {
        const { image, font, width, pitch } = this
        const y = this.top + place * pitch
        const textY = y + ((pitch - font.height - this.drop) >> 1)
        const drop = value === this.arrow ? 0 : this.drop
        let room = width - 2 * MARGIN
        // The label gives way first, as a number that is cut would mislead.
        value = this.shortened(value, drop > 0 ? room : room - (room >> 2))
        const valueX = width - MARGIN + 1 - textWidth(value, font)
        if (value && drop === 0) room = valueX - MARGIN - GAP

        image.fillRect(0, y, width, pitch, 0)
        drawText(image, this.shortened(label, room), MARGIN, textY, { font })
        if (value) drawText(image, value, valueX, textY + drop, { font })
        if (look !== Look.Plain) {
            // A bar over the chosen row shrinks to the value, and leaves a frame.
            const left = look === Look.Edited ? valueX - MARGIN : 0
            const above = left > 0 ? drop : 0
            invertRect(image, left, y + above, width - left, pitch - above)
            if (left > 0) image.drawRect(0, y, width, pitch, 1)
        }
        if (place === 0 && width < image.width) this.drawScrollBar(top)
    }

    async show(): Promise<void> {
        await this.display.show()
    }

    async clear(): Promise<void> {
        this.display.image.fill(0)
        await this.display.show()
    }

    private drawScrollBar(first: number): void {
        const { image, places, count, top } = this
        const x = image.width - 3
        const track = image.height - top
        const thumb = Math.max(Math.idiv(track * places, count), 3)
        image.fillRect(x, top, 3, track, 0)
        image.fillRect(x + 1, top, 1, track, 1)
        image.fillRect(x, top + Math.idiv((track - thumb) * first, count - places), 3, thumb, 1)
    }

    /** Cuts a text between two characters, and marks the cut. */
    private shortened(text: string, room: number): string {
        const font = this.font
        if (text.length * font.widest <= room || textWidth(text, font) <= room) return text
        let end = fitting(text, font, Math.max(room - textWidth("..", font), 0))
        if (text[end - 1] === " ") end--
        return text.slice(0, end) + ".."
    }
}
