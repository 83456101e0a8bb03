import type { Signal } from "../bus/signals.js"

/** One pin of a module's connector: the datasheet's name, and its signal or what to do with it. */
export type ConnectorPin = { name: string; signal: Signal } | { name: string; use: string }

const VSS = { name: "VSS", use: "ground" }
const VDD = { name: "VDD", use: "5 V" }
const V0 = { name: "V0", use: "wiper of the contrast pot" }
const DATA = Array.from({ length: 8 }, (_, bit) => line(`DB${bit}`, `D${bit}` as Signal))

function line(name: string, signal: Signal): ConnectorPin {
    return { name, signal }
}

function negative(name: string): ConnectorPin {
    return { name, use: "negative output, only for the contrast pot" }
}

function led(anode: string, cathode: string): ConnectorPin[] {
    return [
        { name: anode, use: "LED supply, through a resistor" },
        { name: cathode, use: "ground" },
    ]
}

/** From pin 1. */
// prettier-ignore
export const CONNECTORS: Record<string, ConnectorPin[]> = {
    "asi-202bs": [VSS, VDD, V0, line("RS", "RS"), line("R/W", "RW"), line("E", "E"), ...DATA, ...led("A", "K")],
    wg12864a: [
        VSS, VDD, V0, line("D/I", "RS"), line("R/W", "RW"), line("E", "E"), ...DATA,
        line("/CS1", "CS1"), line("/CS2", "CS2"), line("/RES", "RESET"), negative("Vout"), ...led("A", "K"),
    ],
    "asi-b-1286gs": [
        VDD, VSS, V0, ...DATA, line("/CS1", "CS1"), line("/CS2", "CS2"), line("/RST", "RESET"),
        line("R/W", "RW"), line("D/I", "RS"), line("E", "E"), negative("Vee"),
        { name: "A", use: "leave open (EL backlight)" }, { name: "K", use: "leave open (EL backlight)" },
    ],
    "asi-12812as": [
        ...DATA, line("RS", "RS"), line("R/W", "RW"), line("E", "E"), line("/CS", "CS"), line("/RESET", "RESET"),
        negative("Vee"), VDD, VSS, V0, line("/DISPOFF", "DISPOFF"), ...led("LED+", "LED-"),
    ],
    "asi-b-24012bs": [
        VSS, VDD, V0, line("C/D", "CD"), line("/RD", "RD"), line("/WR", "WR"), ...DATA, line("/CE", "CE"),
        line("/RESET", "RESET"), negative("Vee"), line("MD2", "MD2"), line("FS", "FS"), { name: "n.c.", use: "leave open" },
    ],
}
