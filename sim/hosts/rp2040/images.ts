import { InputError } from "../../support/errors.js"
import { decodeUf2, readImage } from "../../toolchain/uf2.js"

const BOOTROM_BYTES = 16384

/** Takes the 16 KiB binary, or the `bootrom.ts` listing that rp2040js publishes. */
export function readBootrom(path: string): Uint32Array {
    const file = readImage(path)
    if (file.length === BOOTROM_BYTES) return new Uint32Array(new Uint8Array(file).buffer)
    // Without its zero bytes, a listing in UTF-16 is the same listing.
    const words =
        file
            .toString("latin1")
            .replaceAll("\0", "")
            .match(/0x[0-9a-f]{8}\b/gi) ?? []
    if (words.length * 4 === BOOTROM_BYTES) return Uint32Array.from(words, Number)
    throw new InputError(
        `${path} is not the RP2040 boot ROM: expected ${BOOTROM_BYTES} bytes, or rp2040js's bootrom.ts`,
    )
}

/** From its path, or its bytes. */
export function loadUf2(uf2: string | Buffer, flash: Uint8Array): void {
    const pieces =
        typeof uf2 === "string" ? decodeUf2(readImage(uf2), uf2) : decodeUf2(uf2, "the image")
    for (const [offset, bytes] of pieces) flash.set(bytes, offset)
}
