// A menu of twenty items, worked by buttons on real pins.
import * as ds from "@devicescript/core"
import { Display } from "@devicescript/graphics"
import { startButton } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { MenuItem, MenuOptions, startMenu } from "devicescript-lcd/ui"
import { logImage } from "./log-image"

const up = startButton({ pin: pins.GP20, name: "up" })
const down = startButton({ pin: pins.GP21, name: "down" })
const ok = startButton({ pin: pins.GP22, name: "ok" })

export function twentyItems(): MenuItem[] {
    const items: MenuItem[] = []
    // prettier-ignore
    for (const zone of "12345")
        items.push(
            { label: "Target", key: "t" + zone, value: 21.5, min: 5, max: 30, step: 0.5, unit: "°C" },
            { label: "Fan", key: "f" + zone, value: "auto", choices: ["auto", "on", "off"] },
            { label: "Light", key: "l" + zone, value: false },
            { label: "Reset", action: twentyItems },
        )
    return items
}

export function menuOptions(items: MenuItem[]): MenuOptions {
    return { title: "Zones", controls: { up, down, ok }, items }
}

/** Logs the time from the event of `down` to the end of the frame, for presses `first` to `last`. */
export async function timeMenu(
    name: string,
    lcd: Display,
    first: number,
    last: number,
): Promise<void> {
    let pressedMs: number
    let presses = 0
    const show = async (): Promise<void> => {
        await lcd.show()
        if (pressedMs !== undefined && ++presses >= first)
            console.log(`figure ${name}=${ds.millis() - pressedMs}`)
        pressedMs = undefined
    }
    const menu = await startMenu({ image: lcd.image, show } as Display, menuOptions(twentyItems()))
    const deliver = down._onPacket
    down._onPacket = async packet => {
        if (packet?.isEvent && packet.spec.name === "down") pressedMs = ds.millis()
        await deliver(packet)
    }
    menu.open.start()
    await ds.sleep(1000)
    for (let press = 1; press <= last; press++) {
        // The host works the button at these lines.
        console.log(`${name} press ${press}`)
        await ds.sleep(30)
        console.log(`${name} release ${press}`)
        while (presses < press) await ds.sleep(300)
        await ds.sleep(100)
    }
    await logImage(name, lcd.image)
    menu.close()
    while (menu.isOpen) await ds.sleep(100)
}
