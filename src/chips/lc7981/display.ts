import { bytesPerRow, layoutOf, LC7981 } from "./controller"
import { Panel } from "../../frame/graphic-display"
import { shiftUp } from "../../frame/shift-up"
import { CELL_HEIGHT, TextGraphicDisplay } from "../../frame/text-graphic-display"
import { WiringPlan } from "../../self-test/check-wiring"
import { LC7981Text } from "./text"

/** Graphics always use whole bytes: fewer to send, and 128x128 fits the smallest RAM fitted. */
const DOTS_PER_BYTE = 8
const ADDRESS_MASK = 0xffff

/**
 * A graphic module with an LC7981. It shows either `image` or text: whichever of `show()` and
 * `print()` came last.
 * @devsWhenUsed
 */
export class LC7981Display extends TextGraphicDisplay<LC7981, LC7981Text> {
    private showsText = false

    constructor(
        controller: LC7981,
        panel: Panel,
        private readonly fontWidth: number,
    ) {
        super(controller, panel, fontWidth)
        this.layout = layoutOf(this.shown, bytesPerRow(panel.width, DOTS_PER_BYTE))
    }

    /** Switches the panel's drivers with /DISPOFF. RAM and settings are kept. */
    setPanelOn(on: boolean): void {
        this.controller.bus.setPanelOn(on)
    }

    /** @internal Turns the display off and sets the chip up for text or for graphics. */
    async beginMode(text: boolean): Promise<void> {
        const controller = this.controller
        const pitch = text ? this.fontWidth : DOTS_PER_BYTE
        this.showsText = text
        this.loaded = false
        if (this.grid) this.grid.loaded = false
        if (controller.ready) await controller.setDisplayOn(false)
        else await controller.reset()
        await controller.setPitch(pitch, CELL_HEIGHT)
        await controller.setBytesPerRow(bytesPerRow(this.shown.width, pitch))
        await controller.setStartAddress(0)
        this.layout.home = 0
        controller.ready = true
    }

    protected async loadBlank(): Promise<void> {
        await this.beginMode(false)
        await this.controller.setGraphicMode()
        await this.controller.fillRam(0, this.layout.stride * this.shown.height, 0)
        await this.controller.setDisplayOn(true)
    }

    /** @internal */
    override async restore(): Promise<void> {
        if (this.showsText) await this.grid.load()
        else await this.restoreFrame()
    }

    protected async scrollShown(rows: number): Promise<void> {
        // RAM repeats through the address range, so the start address can move on for ever.
        const { controller, layout } = this
        const exposed = rows > 0 ? this.shown.height : rows
        const address = (layout.home + exposed * layout.stride) & ADDRESS_MASK
        await controller.fillRam(address, Math.abs(rows) * layout.stride, 0)
        layout.home = (layout.home + rows * layout.stride) & ADDRESS_MASK
        await controller.setStartAddress(layout.home)
        shiftUp(this.shown, rows)
    }

    protected wiringPlan(): WiringPlan {
        return { chips: ["CS"], addressBits: 8, chipBase: 0 }
    }

    protected createGrid(): LC7981Text {
        return new LC7981Text(this, this.fontWidth)
    }
}
