// A block of the manual that has imports and no start call, made into a program that runs.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { convertFont } from "../../sim/convert/font/convert-font.js"
import { convertImage } from "../../sim/convert/image/convert-image.js"
import { boardFirmware } from "../../sim/toolchain/board-firmware.js"

const FOLDER = "out/snippets"
const PICTURE = "docs/images/cloud.png"
const FONT = "node_modules/dseg/fonts/DSEG14-Modern/DSEG14Modern-BoldItalic.ttf"

/** The files that the manual's own `lcdsim` commands write. */
const CONVERTED = {
    cloud: () => convertImage(PICTURE, "cloud", { width: 60 }),
    shaded: () => convertImage(PICTURE, "shaded", { width: 60, dither: true }),
    clock: () => convertFont(FONT, "clock", { size: 22, chars: "0-9:AMP" }),
}

/** Returns the path of the program. */
export async function writeSnippet(code: string, module: string): Promise<string> {
    mkdirSync(FOLDER, { recursive: true })
    for (const [name, convert] of Object.entries(CONVERTED))
        if (code.includes(`"./${name}"`))
            writeFileSync(`${FOLDER}/${name}.ts`, (await convert()).source)
    const path = `${FOLDER}/main.ts`
    writeFileSync(path, boardFirmware({ module, board: "pico" }, { imports: [], body: [code] }))
    return path
}

/** A menu waits for its user, so a block that opens one is stopped. The others end by themselves. */
export function snippetMs(code: string): number | undefined {
    return code.includes("menu.open") ? 2000 : undefined
}

/** The blocks of a page that have a picture right after them. */
export function illustratedBlocks(page: string): { module: string; code: string; image: string }[] {
    const blocks = readFileSync(page, "utf8").matchAll(
        /^```ts ([\w-]+)\n((?:(?!```).*\n)+)```\n\n!\[.*\]\((.+)\)$/gm,
    )
    return [...blocks].map(([, module, code, image]) => ({ module, code, image }))
}

/** The programs of the guide, by their paths, as they are at its end. */
export function guideFiles(): Map<string, string> {
    const blocks = readFileSync("docs/guide.md", "utf8").matchAll(/^```ts (src\S+)\n(.*?)^```/gms)
    return new Map([...blocks].map(([, path, code]) => [path, code]))
}
