import { element } from "./dom.js"
import type { Control } from "./protocol.js"

/** With a point or a comma, and with a typographer's minus too. */
const NUMBER = /^[-+−]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i

/** A field for a number, which is sent only when it is complete: on Enter, or on leaving. */
export class ExactField {
    readonly input: HTMLInputElement
    /** Says why a value was refused, until there is another. */
    readonly refusal = element("small", { className: "refusal" })
    private value?: number
    private edited = false

    constructor(
        private readonly control: Control,
        private readonly send: (value: number) => void,
        step: (steps: number) => void,
    ) {
        const { name, min, max } = control
        const input = (this.input = element("input", {
            className: "exact",
            ariaLabel: name,
            ariaValueMin: `${min}`,
            ariaValueMax: `${max}`,
            autocomplete: "off",
            // A phone's keypad for numbers may lack a minus.
            inputMode: min < 0 ? "text" : "decimal",
        }))
        input.setAttribute("role", "spinbutton")
        this.refusal.setAttribute("role", "alert")
        input.oninput = () => {
            this.edited = true
            this.refuse("")
        }
        input.onblur = () => {
            this.commit()
            this.revert()
        }
        input.onkeydown = event => {
            const steps = { ArrowUp: 1, ArrowDown: -1 }[event.key]
            if (event.key === "Enter" || steps) this.commit()
            if (steps) {
                event.preventDefault()
                step(steps)
            } else if (event.key === "Escape") {
                this.revert()
                this.refuse("")
                input.blur()
            }
        }
    }

    show(value: number): void {
        if (value === this.value) return
        this.value = value
        this.input.ariaValueNow = `${value}`
        this.refuse("")
        if (!this.edited) this.revert()
    }

    private commit(): void {
        const text = this.input.value.trim()
        if (!this.edited || text === "") return
        const { min, max, step } = this.control
        const value = Number(text.replace(",", ".").replace("−", "-"))
        if (!NUMBER.test(text)) return this.refuse(`"${text}" is not a number`)
        if (value < min || value > max)
            return this.refuse(`${text} is out of range: ${min} to ${max}`)
        if (step && !Number.isInteger(value)) return this.refuse(`${text} is not a whole number`)
        this.send(value)
        this.revert()
    }

    private revert(): void {
        this.edited = false
        this.input.value = `${this.value}`
    }

    private refuse(reason: string): void {
        this.refusal.textContent = reason
        this.input.ariaInvalid = `${reason !== ""}`
    }
}
