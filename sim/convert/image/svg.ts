import { readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { runInNewContext } from "node:vm"
import type { Resvg, ResvgRenderOptions } from "@resvg/resvg-wasm"
import { InputError } from "../../support/errors.js"
import { textOf } from "../input-file.js"
import type { Format, Pixels, Size } from "./format.js"

/** What it is drawn at: fine enough for thin lines to be there when the pixels become dots. */
const LONG_SIDE = { least: 1280, most: 3200 }
const MAX_SECONDS = 5

/** resvg is given no fonts, and opens no other file or address. */
const LEFT_OUT: [RegExp, string][] = [
    [/<(\w+:)?(text|flowRoot)[\s>]/, "its text is left out; turn the text into paths"],
    [/<(\w+:)?image\s[^<>]*href\s*=\s*["'](?!data:)/, "its linked picture is left out; embed it"],
]

let resvg: typeof import("@resvg/resvg-wasm") | undefined

export const SVG_FORMAT: Format = {
    name: "SVG",
    signature: /^(?![^]*?<(?:html|font-face[^>]*units-per-em))\s*(?:<[?!][^]*?)?<(?:\w+:)?svg[\s>]/,
    isVector: true,
    async load() {
        if (resvg) return
        const library = await import("@resvg/resvg-wasm")
        const wasm = createRequire(import.meta.url).resolve("@resvg/resvg-wasm/index_bg.wasm")
        await library.initWasm(readFileSync(wasm))
        resvg = library
    },
    size,
    decode,
}

function size(bytes: Buffer): Size {
    const { width, height } = inTime(() => open(bytes))
    return { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(height)) }
}

function decode(bytes: Buffer): Pixels {
    const own = size(bytes)
    const side = Math.max(own.width, own.height)
    // At a whole zoom, what was drawn on a grid stays sharp.
    const zoom = Math.min(Math.ceil(LONG_SIDE.least / side), LONG_SIDE.most / side)
    const fitTo = { mode: "zoom", value: zoom } as const
    const { width, height, pixels: data } = inTime(() => open(bytes, { fitTo }).render())
    // resvg's colours are multiplied by their alpha.
    for (let at = 0; at < data.length; at++)
        if (at % 4 < 3 && data[at]) data[at] = (data[at] * 0xff) / data[at | 3]
    const text = textOf(bytes)
    const warnings = LEFT_OUT.filter(([part]) => part.test(text)).map(([, warning]) => warning)
    return { width, height, data, warnings }
}

function open(bytes: Buffer, options?: ResvgRenderOptions): InstanceType<typeof Resvg> {
    const text = textOf(bytes).trimStart()
    // An icon that was copied out of a web page has no namespace.
    const source = text.replace(
        /<svg(?![^<>]*\sxmlns\s*=)(?=[\s>])/,
        '$& xmlns="http://www.w3.org/2000/svg"',
    )
    // Without a dpi, a size in millimetres or points is not read.
    return new resvg!.Resvg(source, { dpi: 96, ...options })
}

/** A few lines of filters or nested copies can take hours to draw. */
function inTime<T>(work: () => T): T {
    try {
        return runInNewContext("work()", { work }, { timeout: MAX_SECONDS * 1000 }) as T
    } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error
        throw new InputError(`the SVG takes more than ${MAX_SECONDS} s to draw; export it as a PNG`)
    }
}
