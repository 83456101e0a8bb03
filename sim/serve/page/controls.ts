import { byId, element } from "./dom.js"
import type { Keys } from "./keys.js"
import type { Control } from "./protocol.js"
import { type Widget, WIDGETS } from "./widgets.js"

/** For this long after a change, the server's word on a value may be older than the user's. */
const ECHO_MS = 300

type Send = (name: string, value: number) => void

class Row {
    readonly item: HTMLElement
    private readonly widget: Widget
    private value: number
    private reported: number
    private echo?: number

    constructor(control: Control, keys: Keys, send: Send) {
        const { name, kind } = control
        this.value = this.reported = control.value
        const set = (value: number): void => {
            send(name, value)
            this.show(value)
            clearTimeout(this.echo)
            this.echo = setTimeout(() => {
                this.echo = undefined
                this.show(this.reported)
            }, ECHO_MS)
        }
        this.widget = WIDGETS[kind](control, { get: () => this.value, set }, keys)
        const caption = element("small", {}, captionOf(control))
        const label = element("div", { className: "name" }, name, this.widget.remark ?? "", caption)
        this.item = element("li", {}, label, ...this.widget.parts)
        this.show(control.value)
    }

    report(value: number): void {
        this.reported = value
        if (this.echo === undefined) this.show(value)
    }

    private show(value: number): void {
        this.value = value
        this.widget.show(value)
    }
}

function captionOf({ name, kind, description, min, max }: Control): string {
    if (description !== name) return description
    return kind === "sensor" ? `${min} to ${max}` : ""
}

/** A control for each of the firmware's inputs. */
export class Controls {
    private rows: Row[] = []
    private shape = ""

    constructor(
        private readonly keys: Keys,
        private readonly send: Send,
    ) {}

    show(controls: Control[]): void {
        const shape = JSON.stringify(controls.map(control => ({ ...control, value: 0 })))
        if (shape !== this.shape) this.rebuild(controls)
        this.shape = shape
        controls.forEach(({ value }, i) => this.rows[i].report(value))
    }

    private rebuild(controls: Control[]): void {
        // A button that vanishes under the mouse would never be let go.
        for (const button of byId("controls").querySelectorAll(".push"))
            button.dispatchEvent(new Event("blur"))
        this.keys.unbindAll()
        this.rows = []
        // Buttons choose their keys first, since one named "up" has the best claim to an arrow.
        for (const kind of Object.keys(WIDGETS))
            controls.forEach((control, i) => {
                if (control.kind === kind) this.rows[i] = new Row(control, this.keys, this.send)
            })
        byId("controls").replaceChildren(...this.rows.map(row => row.item))
    }
}
