import { byId, element, showRows } from "./dom.js"
import type { Output } from "./protocol.js"

interface Reading {
    text: string
    /** How brightly its lamp glows, from 0 to 1. */
    level: number
    color?: string
}

const percent = (value: number): Reading => ({
    text: value === 0 ? "off" : `${Number((value * 100).toFixed(1))}%`,
    level: Math.abs(value),
})
const onOrOff = (value: number): Reading => ({ text: value ? "on" : "off", level: value })

const READINGS: Record<string, ((value: number) => Reading) | undefined> = {
    pin: value => ({ text: value ? "high" : "low", level: value }),
    lightBulb: value => (value === 1 ? onOrOff(value) : percent(value)),
    motor: percent,
    servo: value => ({ text: `${value}°`, level: 1 }),
    buzzer: value => (value ? { text: `${value} Hz`, level: 1 } : onOrOff(0)),
    led(value) {
        const color = `#${value.toString(16).padStart(6, "0")}`
        return value ? { text: color, level: 1, color } : onOrOff(0)
    },
}

export function showOutputs(outputs: Output[]): void {
    byId("outputs-panel").hidden = outputs.length === 0
    showRows(byId("outputs"), outputs.map(rowOf))
}

function rowOf({ name, service = "pin", value, changedMs }: Output): HTMLElement {
    const { text, level, color } = (READINGS[service] ?? onOrOff)(value)
    const lamp = element("i", { className: "lamp" })
    lamp.style.setProperty("--glow", level > 0 ? `${30 + 70 * level}%` : "0%")
    if (color) lamp.style.color = color
    // The time also gives away a pulse that was too short to be drawn.
    const changed = changedMs === undefined ? [] : [`changed at ${(changedMs / 1000).toFixed(1)} s`]
    const caption = element(
        "small",
        {},
        [...(service === name ? [] : [service]), ...changed].join(", "),
    )
    const label = element("div", { className: "name" }, name, caption)
    return element("li", {}, label, element("samp", {}, text), lamp)
}
