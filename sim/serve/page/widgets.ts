import { element } from "./dom.js"
import { ExactField } from "./exact-field.js"
import type { KeyAction, Keys } from "./keys.js"
import type { Control } from "./protocol.js"

/** An input's value, as a widget reads and sets it. */
export interface Value {
    get(): number
    set(value: number): void
}

export interface Widget {
    parts: Node[]
    /** While it has text, it takes the caption's place. */
    remark?: Node
    show(value: number): void
}

type MakeWidget = (control: Control, value: Value, keys: Keys) => Widget

/** A key moves a sensor by about this part of its range. */
const KEY_STEPS = 100

export const WIDGETS: Record<Control["kind"], MakeWidget> = {
    button({ name }, value, keys) {
        const push = pushButton(name, keys, { down: () => value.set(1), up: () => value.set(0) })
        return { parts: [push], show: level => push.classList.toggle("down", level === 1) }
    },

    /** A pin may have a button or a switch on it, so it gets both. */
    pin({ name }, value, keys) {
        let resting = value.get()
        const push = pushButton(name, keys, {
            down: () => value.set(1 - (resting = value.get())),
            up: () => value.set(resting),
        })
        const level = toggle(`${name} level`, ["low", "high"], value)
        return { ...level, parts: [...level.parts, push] }
    },

    switch({ name }, value, keys) {
        const state = toggle(name, ["off", "on"], value)
        const key = keys.bind(name, { down: () => value.set(1 - value.get()), up() {} })
        const [word, box] = state.parts
        return { ...state, parts: [word, element("label", {}, box, ...key)] }
    },

    encoder({ name }, value, keys) {
        const [less, more] = stepButtons(name, keys, clicks => value.set(value.get() + clicks))
        const position = element("output", {})
        return { parts: [less, position, more], show: clicks => (position.value = `${clicks}`) }
    },

    sensor(control, value, keys) {
        const { name, min, max, step, unit = "" } = control
        const keyStep = Math.max(step ?? 0, 10 ** Math.round(Math.log10((max - min) / KEY_STEPS)))
        const move = (steps: number): void =>
            value.set(Math.min(max, Math.max(min, tidy(value.get() + steps * keyStep))))
        const field = new ExactField(control, typed => value.set(typed), move)
        const slider: HTMLInputElement = element("input", {
            type: "range",
            ariaLabel: `${name} slider`,
            min: `${min}`,
            max: `${max}`,
            step: `${step ?? keyStep / 10}`,
            oninput: () => value.set(slider.valueAsNumber),
        })
        const [less, more] = stepButtons(name, keys, move)
        const track = element("div", { className: "track" }, less, slider, more)
        return {
            parts: [field.input, element("span", { className: "unit" }, unit), track],
            remark: field.refusal,
            show(reading) {
                slider.value = `${reading}`
                field.show(tidy(reading))
            },
        }
    },
}

/** A button for less and one for more, each with its key. */
function stepButtons(name: string, keys: Keys, change: (steps: number) => void): Node[] {
    const [less, more] = keys.bindPair(change)
    const button = (word: string, steps: number, ...content: (Node | string)[]): Node =>
        element(
            "button",
            { className: "step", ariaLabel: `${name} ${word}`, onclick: () => change(steps) },
            ...content,
        )
    return [button("down", -1, "−", ...less), button("up", 1, "+", ...more)]
}

/** A button that is down for as long as a finger, the mouse or a key holds it. */
function pushButton(name: string, keys: Keys, action: Required<KeyAction>): HTMLButtonElement {
    let held = false
    const hold = (down: boolean): void => {
        if (down === held) return
        held = down
        if (down) action.down()
        else action.up()
    }
    const label = keys.bind(name, { down: () => hold(true), up: () => hold(false) })
    const button = element("button", { className: "push", ariaLabel: name }, "Press", ...label)
    button.onpointerdown = event => {
        if (event.button !== 0) return
        button.setPointerCapture(event.pointerId)
        hold(true)
    }
    button.onlostpointercapture = button.onblur = () => hold(false)
    button.onkeydown = button.onkeyup = event => {
        if (event.key !== " " && event.key !== "Enter") return
        event.preventDefault()
        hold(event.type === "keydown")
    }
    // A screen reader or a script clicks with neither a pointer nor a key.
    button.onclick = event => {
        if (event.detail === 0) [true, false].forEach(hold)
    }
    return button
}

function toggle(ariaLabel: string, words: [string, string], value: Value): Widget {
    const box = element("input", { type: "checkbox", ariaLabel })
    const word = element("output", {})
    box.onchange = () => value.set(Number(box.checked))
    return {
        parts: [word, box],
        show(level) {
            box.checked = level === 1
            word.value = words[level]
        },
    }
}

/** Drops the noise of binary fractions. */
function tidy(value: number): number {
    return Number(value.toPrecision(10))
}
