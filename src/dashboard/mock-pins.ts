import * as ds from "@devicescript/core"
import type { BackpackOptions } from "../bus/backpack/backpack"
import { I2CRuntime } from "../bus/backpack/i2c"
import { SpiRuntime } from "../bus/shift/spi"
import type { StartListener } from "../options/announce-start"

/** @devsNative GPIO */
declare const GPIO: Record<string, MockPin>

/** @devsNative GPIO.prototype */
declare const GPIO_PROTOTYPE: object

/** A pin with nothing behind it. It reads against its pull, which every bus takes as "ready". */
class MockPin {
    value = 0
    mode: ds.GPIOMode

    constructor(readonly gpio: number) {}

    setMode(mode: ds.GPIOMode): void {
        this.mode = mode
        this.value = mode === ds.GPIOMode.InputPullDown ? 1 : 0
    }
}

/** False on a board, and in `lcdsim`, which has pins of its own and no dashboard. */
export function inStockSimulator(): boolean {
    if (!ds.isSimulator()) return false
    for (const name of Object.keys(GPIO)) if (GPIO[name].gpio !== undefined) return false
    return true
}

/** The simulator has no hardware: gives it the pins of the stock boards, an SPI and a backpack. */
export function installMockPins(): void {
    // For `write` and `subscribe`, which `@devicescript/gpio` builds on `setMode` and `value`.
    Object.setPrototypeOf(MockPin.prototype, GPIO_PROTOTYPE)
    // Shared between the two naming schemes, to spare the heap.
    for (let gpio = 0; gpio <= 48; gpio++) {
        const pin = (GPIO[`P${gpio}`] = new MockPin(gpio))
        if (gpio <= 28) GPIO[`GP${gpio}`] = pin
    }
    let gpio = 100
    const names =
        "A0 A1 A2 A3 A4_D24 A5_D25 D5 D6 D9 D10 D11 D12 D13 A0_D0 A1_D1 A2_D2 A3_D3 SDA_D4 SCL_D5 " +
        "TX_D6 RX_D7 SCK_D8 MISO_D9 MOSI_D10 RX_D0 TX_D1 MISO MOSI SCK SDI SDO RX TX"
    for (const name of names.split(" ")) GPIO[name] = new MockPin(gpio++)

    const host = ds as unknown as I2CRuntime & SpiRuntime & StartListener
    host.spiConfigure = () => {}
    host.spiXfer = host.spiSendImage = async () => await ds.sleep(0)
    // Any usual address answers, until a search must find only the backpacks that were started.
    let searching = false
    const started: number[] = []
    host._onLcdStart = (name, options) => {
        if (name !== "HD44780Backpack") return
        const address = (options as BackpackOptions).address ?? 0x27
        if (address === "auto") searching = true
        started.push(address === "auto" ? 0x27 : address)
    }
    host._i2cTransaction = async (address, _, read) =>
        (searching && read ? started.includes(address) : [0x20, 0x38].includes(address & 0x78))
            ? ds.I2CStatus.OK
            : ds.I2CStatus.NAckAddr
}
