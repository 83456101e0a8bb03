import { findModule } from "../../sim/modules/catalog.js"
import { simulate } from "../../sim/hosts/simulate.js"
import { boardFirmware } from "../../sim/toolchain/board-firmware.js"
import { compileForBoard } from "../../sim/toolchain/compile.js"

const PRINT = 'await lcd.print("x")'
const DASHBOARD = 'import "devicescript-lcd/dashboard"'
const YARDSTICK_BYTES = 16_000
const FILL_HEAP = `
    let ballast: unknown[]
    for (let count = 1; ; count++) {
        ballast = [ballast, Buffer.alloc(8)]
        console.log("" + count)
        await ds.sleep(0)
    }`

/** Starts the module and updates it once, with no font or drawing code of the program's own. */
export function smallestFirmware(module: string, more: string[] = [], shift = false): string {
    const characters = findModule(module).controller.shows === "text"
    const update = characters ? 'await lcd.print("x")' : "lcd.image.fill(1)\nawait lcd.show()"
    return boardFirmware(
        { module, board: "pico", shift },
        { imports: ['import * as ds from "@devicescript/core"'], body: [update, ...more] },
    )
}

/** The bytecode that the library adds to a program. */
export function bytecodeBytes(module: string, more: string[] = [], shift = false): number {
    const size = (source: string): number => compileForBoard({ source }).bytecode.length
    return size(smallestFirmware(module, more, shift)) - size("")
}

/** The heap that the library keeps, found by filling the rest of it until the VM runs out. */
export async function heapBytes(
    module: string,
    more: string[] = [],
    shift = false,
): Promise<number> {
    const room = async (source: string): Promise<number> => {
        const { log } = await simulate({ source }, { module })
        return Number(log.filter(line => /^\d+$/.test(line)).at(-1))
    }
    const bare = 'import * as ds from "@devicescript/core"\nimport "@devicescript/graphics"\n'
    const empty = await room(bare + FILL_HEAP)
    const yardstick = await room(
        `${bare}export const held = Buffer.alloc(${YARDSTICK_BYTES})${FILL_HEAP}`,
    )
    const library = await room(smallestFirmware(module, [...more, FILL_HEAP], shift))
    return Math.round(((empty - library) * YARDSTICK_BYTES) / (empty - yardstick))
}

export async function footprintRows(
    modules: string[],
): Promise<[string, (number | undefined)[]][]> {
    const heap: number[] = []
    const shiftHeap: number[] = []
    for (const module of modules) {
        heap.push(await heapBytes(module))
        shiftHeap.push(await heapBytes(module, [], true))
    }
    const withText = (module: string): number | undefined =>
        findModule(module).controller.shows === "both" ? bytecodeBytes(module, [PRINT]) : undefined
    return [
        ["Bytecode", modules.map(module => bytecodeBytes(module))],
        ["Bytecode with hardware text too", modules.map(withText)],
        ["Bytecode with the dashboard import", modules.map(id => bytecodeBytes(id, [DASHBOARD]))],
        ["Bytecode with a shift register", modules.map(id => bytecodeBytes(id, [], true))],
        ["Heap", heap],
        ["Heap with a shift register", shiftHeap],
    ]
}
