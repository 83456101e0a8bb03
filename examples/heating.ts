// What both thermostats share: an SHT30 on GP20 and GP21, a knob with its button, and a relay.
import { startSHT30 } from "@devicescript/drivers"
import {
    configureHardware,
    startButton,
    startRelay,
    startRotaryEncoder,
} from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { formatNumber } from "devicescript-lcd"
import { Menu, MenuOptions, Readings } from "devicescript-lcd/ui"

configureHardware({ i2c: { pinSDA: pins.GP20, pinSCL: pins.GP21 } })
const knob = startRotaryEncoder({ pin0: pins.GP16, pin1: pins.GP17, name: "knob" })
const ok = startButton({ pin: pins.GP18, name: "ok" })
const heater = startRelay({ pin: pins.GP19, name: "heater" })
const { temperature } = await startSHT30()

export const room = { celsius: await temperature.reading.read(), heating: false }
export const history = new Readings(100)

export const settings: MenuOptions = {
    title: "Thermostat",
    controls: { knob, ok },
    save: true,
    idleMs: 20_000,
    items: [
        { label: "Target", key: "target", value: 20, min: 5, max: 30, step: 0.5, unit: "°C" },
        { label: "Heater", key: "mode", value: "auto", choices: ["auto", "on", "off"] },
        { label: "Band", key: "band", value: 0.2, min: 0.1, max: 2, step: 0.1, unit: "°C" },
        { label: "Room", value: () => formatNumber(room.celsius, 1), unit: "°C" },
    ],
}

/** Goes on while the menu is open. Within the band the heater stays as it is, to spare the relay. */
export function regulate({ values }: Menu): void {
    setInterval(async () => {
        room.celsius = await temperature.reading.read()
        history.add(room.celsius)
        const error = room.celsius - values["target"]
        if (values["mode"] !== "auto") room.heating = values["mode"] === "on"
        else if (Math.abs(error) > values["band"]) room.heating = error < 0
        await heater.enabled.write(room.heating)
    }, 600)
}
