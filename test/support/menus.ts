import { assertClean } from "devicescript-lcd/sim"
import { build } from "./firmware.js"

const BEFORE = `
    import { startButton, startRotaryEncoder } from "@devicescript/servers"
    import { readSetting, settings, writeSetting } from "@devicescript/settings"
    import { largeFont, smallFont } from "devicescript-lcd/fonts"
    import { MenuItem, startMenu, startTextMenu } from "devicescript-lcd/ui"
    const knob = startRotaryEncoder({ pin0: pins.GP16, pin1: pins.GP17, name: "knob" })
    const ok = startButton({ pin: pins.GP18, name: "ok" })
    const up = startButton({ pin: pins.GP19, name: "up" })
    const down = startButton({ pin: pins.GP20, name: "down" })
    const back = startButton({ pin: pins.GP21, name: "back" })
    const onChange = (key: string, value: unknown) => console.log(key + "=" + value)`
const FIRST_MS = 1500
const STEP_MS = 400

export const OVEN = `[
    { label: "Target", key: "target", value: 21.5, min: 5, max: 30, step: 0.5, unit: "°C" },
    { label: "Fan", key: "fan", value: "auto", choices: ["auto", "on", "off"] },
    { label: "Light", key: "light", value: false },
    { label: "Service", items: [{ label: "Reset", action: () => console.log("reset") }] },
]`

/**
 * Compiles a program with all the controls, and returns a function that works them. A step is the
 * name of a button, the clicks of a turn, "wait", or a function from its time to inputs. The
 * result's `after(n)` is the screen after `n` steps.
 */
export function withControls(module, body, setup = {}) {
    const run = build(module, body, { ...setup, before: BEFORE })
    return async (...steps) => {
        let position = 0
        const inputs = steps.flatMap((step, i) => {
            const at = FIRST_MS + i * STEP_MS
            if (typeof step === "function") return step(at)
            if (typeof step === "number") return { name: "knob", value: (position += step), at }
            return step === "wait"
                ? []
                : [1, 0].map(value => ({ name: step, value, at: at + 50 * (1 - value) }))
        })
        const moments = [0, ...steps].map((_, i) => FIRST_MS + i * STEP_MS - 10)
        const result = await run({ inputs, moments, forMs: moments.at(-1) + 5 })
        assertClean(result)
        return { ...result, after: count => result.at(moments[count]) }
    }
}
