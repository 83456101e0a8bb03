import { existsSync, readFileSync, statSync } from "node:fs"
import { type Command, InvalidArgumentError } from "commander"
import type { Conversion } from "../convert/conversion.js"
import type { FontOptions } from "../convert/font/convert-font.js"
import { MAX_GLYPH_DOTS } from "../convert/font/face.js"
import type { ImageOptions } from "../convert/image/convert-image.js"
import { READ } from "../convert/other-formats.js"
import { authorOf, functionName } from "../convert/source-text.js"
import { drawDots, printable } from "../render/terminal.js"
import { fileError, InputError } from "../support/errors.js"
import { OutputFile } from "./output-file.js"

/** Larger than any file that a converter writes. */
const MAX_SOURCE_BYTES = 2 ** 20

// The converters are loaded on demand, so that their libraries do not slow the other commands.
export function addConvertCommands(program: Command): void {
    program
        .command("image")
        .description("turn a picture into a source file; dark, opaque pixels become lit dots")
        .argument("<picture>", READ.picture)
        .requiredOption("--out <file>", "the .ts file to write, which names the function")
        .option("--width <dots>", "scale it to this width", dots)
        .option("--dither", "show greys as patterns of dots")
        .option("--invert", "light the dots that would be dark")
        .action(async (path: string, options: ImageOptions & { out: string }) => {
            const { convertImage } = await import("../convert/image/convert-image.js")
            const name = functionName(options.out, "Image")
            await convert(path, options.out, name, () => convertImage(path, name, options))
        })

    program
        .command("font")
        .description("turn a font into a source file, for drawText")
        .argument("<font>", READ.font)
        .requiredOption("--out <file>", "the .ts file to write, which names the function")
        .option("--size <dots>", "dots to the em (default: a pixel font's own, or 16)", fontSize)
        .option(
            "--chars <text>",
            "the characters to take, such as 0-9A-F or U+2600 (default: all of a small font, or Latin-1)",
        )
        .option("--encoding <name>", "a BDF's code page, such as cp1251, or unicode")
        .action(async (path: string, options: FontOptions & { out: string }) => {
            const { convertFont } = await import("../convert/font/convert-font.js")
            const name = functionName(options.out, "Font")
            await convert(path, options.out, name, () => convertFont(path, name, options))
        })
}

async function convert(
    input: string,
    out: string,
    name: string,
    converter: () => Promise<Conversion>,
): Promise<void> {
    const file = new OutputFile(out, input)
    checkReplaceable(out)
    if (!/(?<!\.d)\.ts$/i.test(out)) throw new InputError(`--out must name a .ts file, not ${out}`)
    const { source, preview, summary, warnings } = await converter()
    file.write(source)
    file.close()

    console.log(drawDots(preview.toRows(), process.stdout.columns))
    console.log(printable(`${out}: ${name}(), ${summary}`))
    for (const warning of warnings) console.error(printable(`warning: ${warning}`))
}

function checkReplaceable(path: string): void {
    if (!existsSync(path)) return
    let author = authorOf("")
    try {
        const stats = statSync(path)
        if (stats.isFile() && stats.size < MAX_SOURCE_BYTES)
            author = authorOf(readFileSync(path, "utf8"))
    } catch (error) {
        throw fileError("read", path, error)
    }
    if (author === "converter") return
    const reason =
        author === "user" ? "lcdsim did not write it" : "it was edited after lcdsim wrote it"
    throw new InputError(`will not replace ${path}: ${reason}. Delete it, or choose another name`)
}

function dots(text: string): number {
    if (!/^\d+$/.test(text) || Number(text) === 0)
        throw new InvalidArgumentError("It must be a whole number above 0.")
    return Number(text)
}

function fontSize(text: string): number {
    const size = Number(text)
    if (!(size >= 4 && size <= MAX_GLYPH_DOTS))
        throw new InvalidArgumentError(`It must be a number from 4 to ${MAX_GLYPH_DOTS}.`)
    return size
}
