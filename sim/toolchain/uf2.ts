import { closeSync, openSync, readSync } from "node:fs"
import { blockSize, decodeBlock, encodeBlock, type UF2BlockData, UF2Flags } from "uf2"
import { fileError, InputError } from "../support/errors.js"

export const FLASH_START = 0x10000000
export const FLASH_BYTES = 16 * 1024 * 1024
const RP2040_FAMILY = 0xe48bff56
const PAGE_BYTES = 256
export const SECTOR_BYTES = 4096
/** A UF2 of the RP2040's whole flash. */
const LARGEST_FILE_BYTES = 2 * FLASH_BYTES
const PIECE_BYTES = 1 << 16

/** Reads no further than the limit, since a device or a pipe has no size to check. */
export function readImage(path: string): Buffer {
    const pieces: Buffer[] = []
    let length = 0
    try {
        const file = openSync(path, "r")
        try {
            while (length <= LARGEST_FILE_BYTES) {
                const piece = Buffer.allocUnsafe(PIECE_BYTES)
                const count = readSync(file, piece)
                if (count === 0) return Buffer.concat(pieces)
                pieces.push(piece.subarray(0, count))
                length += count
            }
        } finally {
            closeSync(file)
        }
    } catch (error) {
        throw fileError("read", path, error)
    }
    throw new InputError(`${path} is larger than any board's image (32 MiB)`)
}

/** What a UF2 for the RP2040 writes, by offset in the flash. `path` names it in errors. */
export function decodeUf2(file: Buffer, path: string): [offset: number, bytes: Uint8Array][] {
    if (file.length === 0 || file.length % blockSize !== 0)
        throw new InputError(
            `${path} is not a whole UF2 file: its size is no multiple of ${blockSize}`,
        )
    const blocks = file.length / blockSize
    const pieces: [number, Uint8Array][] = []
    for (let offset = 0; offset < file.length; offset += blockSize) {
        const block = blockAt(file, offset, path)
        if (block.totalBlocks > blocks)
            throw new InputError(
                `${path} is not a whole UF2 file: it has ${blocks} of its ${block.totalBlocks} blocks`,
            )
        if (block.flags & UF2Flags.notMainFlash) continue
        const at = block.flashAddress - FLASH_START
        if (
            block.boardFamily !== RP2040_FAMILY ||
            at < 0 ||
            at + block.payload.length > FLASH_BYTES
        )
            throw new InputError(`${path} is not for the RP2040's flash`)
        pieces.push([at, block.payload])
    }
    return pieces
}

/** Takes whole sectors, by their offsets, as the boot ROM may lose a part of one (erratum E14). */
export function encodeUf2(flash: Uint8Array, sectors: number[]): Uint8Array {
    const pages = sectors.flatMap(sector =>
        Array.from({ length: SECTOR_BYTES / PAGE_BYTES }, (_, i) => sector + i * PAGE_BYTES),
    )
    return Buffer.concat(
        pages.map((at, blockNumber) =>
            encodeBlock({
                flags: UF2Flags.familyIDPresent,
                boardFamily: RP2040_FAMILY,
                flashAddress: FLASH_START + at,
                payload: flash.subarray(at, at + PAGE_BYTES),
                blockNumber,
                totalBlocks: pages.length,
            }),
        ),
    )
}

function blockAt(file: Buffer, offset: number, path: string): UF2BlockData {
    try {
        return decodeBlock(new Uint8Array(file.subarray(offset, offset + blockSize)))
    } catch {
        throw new InputError(`${path} is not a UF2 file: bad block at byte ${offset}`)
    }
}
