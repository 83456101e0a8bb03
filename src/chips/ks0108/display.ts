import { CHIP_DOTS, FrameSender } from "../../bus/frame"
import { PageSender } from "../../frame/page-sender"
import { KS0108 } from "./controller"
import { GraphicDisplay } from "../../frame/graphic-display"
import { WiringPlan } from "../../self-test/check-wiring"

/**
 * A graphic module with one to three KS0108 chips.
 * @devsWhenUsed
 */
export class KS0108Display extends GraphicDisplay<KS0108> {
    private readonly layout = this.controller.layoutOf(this.shown)

    protected createSender(): FrameSender {
        const bus = this.controller.bus
        return (bus.pageSender && bus.pageSender(this.layout)) ?? new PageSender(bus, this.layout)
    }

    protected async loadBlank(): Promise<void> {
        const controller = this.controller
        await controller.reset()
        this.layout.home = 0
        // Chip by chip, so that the wrong select polarity shows as swapped halves and not as noise.
        await controller.bus.send(controller.fillSteps([], 0, false))
        await controller.setDisplayOn(true)
        controller.ready = true
    }

    protected async scrollShown(rows: number): Promise<void> {
        // RAM is a ring: what leaves at the top comes back at the bottom, until `show` erases it.
        const turn = rows & (CHIP_DOTS - 1)
        const shown = this.shown
        const before = shown.clone()
        shown.drawImage(before, 0, -turn)
        shown.drawImage(before, 0, CHIP_DOTS - turn)
        this.layout.home = (this.layout.home + turn) % CHIP_DOTS
        await this.controller.setStartLine(this.layout.home)
    }

    protected wiringPlan(): WiringPlan {
        return {
            chips: ["CS1", "CS2", "CS3"].slice(0, this.controller.chips),
            addressBits: 6,
            chipBase: CHIP_DOTS,
        }
    }
}
