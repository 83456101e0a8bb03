import type { Stats } from "node:fs"
import { open, stat } from "node:fs/promises"
import { InputError } from "../../support/errors.js"
import { type CaptureEnd, type CaptureSink, LARGEST_CAPTURE_BYTES, SIZE_LIMIT } from "../capture.js"
import { exportAdvice } from "./foreign-formats.js"
import { readSigrok } from "./sigrok-reader.js"
import { textPieces } from "./text-pieces.js"
import { looksLikeVcd, readVcd } from "./vcd-reader.js"

const NOT_A_CAPTURE =
    "it is neither a VCD file nor a sigrok session, nor CSV with a column of 0 and 1 for each channel. Export the digital channels themselves, not analog ones and not a decoder's table"

/** The content decides the format, not the name. */
export async function readCapture(path: string, sink: CaptureSink): Promise<CaptureEnd> {
    const stats = await stat(path)
    if (stats.size > LARGEST_CAPTURE_BYTES) throw new InputError(`it is larger than ${SIZE_LIMIT}`)
    if (stats.isFile() && (await isZip(path))) return readSigrok(path, stats.size, sink)
    return readText(path, stats, sink)
}

async function isZip(path: string): Promise<boolean> {
    const file = await open(path)
    try {
        const { buffer } = await file.read(Buffer.alloc(3))
        return buffer.toString("latin1", 0, 2) === "PK" && buffer[2] < 0x09
    } finally {
        await file.close()
    }
}

async function readText(path: string, stats: Stats, sink: CaptureSink): Promise<CaptureEnd> {
    const rest = textPieces(path, stats, sink)
    try {
        const start = (await rest.next()).value ?? ""
        async function* pieces(): AsyncGenerator<string> {
            yield start
            yield* rest
        }
        if (!start) throw new InputError("it is empty")
        if (start.startsWith("PK\x03\x04"))
            throw new InputError(
                "it is a zip file, such as a session, which cannot be read from a pipe",
            )
        if (looksLikeVcd(start)) return await readVcd(pieces(), sink)

        const { findLayout } = await import("./csv-layout.js")
        const { readCsv } = await import("./csv-reader.js")
        const layout = findLayout(start, sink.givenSampleNs !== undefined)
        if (!layout) throw new InputError(exportAdvice(path, { start }) ?? NOT_A_CAPTURE)
        return await readCsv(pieces(), layout, sink)
    } finally {
        await rest.return()
    }
}
