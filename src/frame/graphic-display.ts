import { Display, Image, Palette } from "@devicescript/graphics"
import { checkChoice, checkInteger } from "../options/checks"
import { FrameSender } from "../bus/frame"
import { Controller, Restorable } from "../controller/controller"
import { checkWiring, WiringPlan } from "../self-test/check-wiring"
import { drawTestPicture } from "../self-test/test-patterns"
import { shiftUp } from "./shift-up"
import { Rotation, TurnedFrame } from "./turned-frame"

export interface Panel {
    /** In dots. */
    width: number
    /** In dots: a multiple of 8. */
    height: number
    /** The colours of an unlit and a lit dot, as six bytes. Only dashboards use them. */
    colors?: Buffer
}

/**
 * A frame buffer whose changes `show()` sends. A subclass carries them to its controller.
 * @devsWhenUsed
 */
export abstract class GraphicDisplay<C extends Controller = Controller>
    implements Display, Restorable
{
    /** Draw here. `setRotation` replaces it when its size changes. */
    image: Image
    readonly palette: Palette
    /** @internal Called after each change, with the bus free. */
    mirror?: () => Promise<void>
    /** @internal A copy of what is on the screen. */
    readonly shown: Image
    /** False while the chip does not hold the shown frame, although it works. */
    protected loaded = false
    private everShown = false
    private sender: FrameSender
    private turned: TurnedFrame = null

    constructor(
        readonly controller: C,
        panel: Panel,
    ) {
        this.image = Image.alloc(panel.width, panel.height, 1)
        this.palette = new Palette(panel.colors ?? hex`c6d3b0 1c2418`)
        this.shown = this.image.clone()
        controller.display = this
        // eslint-disable-next-line no-self-assign -- a field is found much sooner than a missing member
        this.mirror = this.mirror
    }

    /** The bus's own way to send frames if it has one, and otherwise step lists. */
    protected abstract createSender(): FrameSender

    /** Gets the chip, in whatever state, to show a blank picture. */
    protected abstract loadBlank(): Promise<void>

    /** Scrolls the screen and the shown frame alike. */
    protected abstract scrollShown(rows: number): Promise<void>

    protected abstract wiringPlan(): WiringPlan

    /** Starts the chip afresh from any state, and puts back what it was showing. */
    async init(): Promise<void> {
        await this.controller.restart()
        if (this.mirror) await this.mirror()
    }

    /** Sends what has changed in `image`. */
    async show(): Promise<void> {
        const controller = this.controller
        const lock = controller.bus.lock
        await lock.acquire(controller)
        try {
            const picture = this.turned ? await this.turned.update() : this.image
            const shown = this.shown
            this.everShown = true
            if (!controller.ready || !this.loaded) {
                shown.buffer.blitAt(0, picture.buffer, 0, picture.buffer.length)
                await this.restoreFrame()
            } else if (!picture.equals(shown)) {
                controller.address = -1 // a bus's own sender moves it unseen
                await this.sender.update(picture)
            }
        } catch (error) {
            controller.fail()
            throw error
        } finally {
            await lock.release()
        }
        if (this.mirror) await this.mirror()
    }

    /**
     * Moves `image` up by `rows`, or down if negative, and shows it. The controller moves the
     * picture, so only the blank rows that come into view are sent, except at 90 and 270 degrees.
     */
    async scroll(rows: number): Promise<void> {
        const height = this.image.height
        checkInteger("rows", rows, -height, height)
        const self = this
        await this.controller.hold(async () => {
            shiftUp(self.image, rows)
            const glassRows = self.turned ? self.turned.scroll(rows) : rows
            if (glassRows !== 0 && self.controller.ready && self.loaded)
                await self.scrollShown(glassRows)
            await self.show()
        }, false)
    }

    /** Turns the picture clockwise, and leaves `image` blank. The screen changes at the next `show()`. */
    async setRotation(degrees: Rotation): Promise<void> {
        const sideways = checkChoice("rotation", degrees, [0, 90, 180, 270]) % 2 === 1
        const screen = this.shown
        const width = sideways ? screen.height : screen.width
        const height = sideways ? screen.width : screen.height
        const self = this
        await this.controller.hold(async () => {
            self.turned = null // makes room for the new frames
            if (self.image.width === width) self.image.fill(0)
            else self.image = Image.alloc(width, height, 1)
            if (degrees > 0)
                self.turned = new TurnedFrame(self.image, screen, degrees, self.controller.bus)
        }, false)
    }

    /** Checks the wiring if it can read, then shows a test picture. Returns the faults found. */
    async selfTest(): Promise<string[]> {
        const faults = await checkWiring(this.controller, this.wiringPlan())
        if (faults.length === 0) {
            drawTestPicture(this.image)
            await this.show()
        }
        return faults
    }

    /** @internal */
    async restore(): Promise<void> {
        await this.restoreFrame()
    }

    /** Sends the frame last shown, not `image`, which may be half drawn. */
    protected async restoreFrame(): Promise<void> {
        await this.loadBlank()
        this.sender = this.sender ?? this.createSender()
        if (this.everShown) await this.sender.resend()
        this.loaded = true
    }
}
