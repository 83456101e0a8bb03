// The part of a board's flash that holds the program and the settings: the runtime's jd_fstor.c.
import { InputError } from "../support/errors.js"
import type { Arch } from "./compiler.js"

const STORAGE_MAGIC = [0x52545346, 0x6becea0a]
const PROGRAM_MAGIC = [0x8d8abd53, 0xb27c4b2b]
const PROGRAM_HEADER_BYTES = 128
/** The table of entries follows a header of its own size. Each is a key, an offset and a length. */
const ENTRY_BYTES = 24
const KEY_BYTES = 16
const FIRST_GENERATION = 1
const LONGEST_KEY = 14

/** The settings get a sixteenth of the pages, and have a spare copy. */
function settingsBytes(arch: Arch): number {
    return Math.floor(arch.fstorPages / 16) * arch.flashPageSize
}

export function storageBytes(arch: Arch): number {
    return arch.fstorPages * arch.flashPageSize
}

/** The runtime never uses the last page. */
export function roomForProgram(arch: Arch): number {
    return storageBytes(arch) - 2 * settingsBytes(arch) - arch.flashPageSize - PROGRAM_HEADER_BYTES
}

/**
 * Blank where it is unused. `devs bundle` has the VM save this instead, which drops the last byte
 * of a program that ends with a page.
 */
export function storageWith(
    bytecode: Uint8Array,
    settings: Record<string, Uint8Array>,
    arch: Arch,
): Buffer {
    const storage = Buffer.alloc(storageBytes(arch), 0xff)
    const putWords = (at: number, ...words: number[]): void =>
        words.forEach((word, i) => storage.writeUInt32LE(word, at + 4 * i))
    let entryAt = 0
    const put = (key: string, value: Uint8Array, at: number): void => {
        entryAt += ENTRY_BYTES
        storage.fill(0, entryAt, entryAt + KEY_BYTES).write(key, entryAt)
        putWords(entryAt + KEY_BYTES, at, value.length)
        storage.set(value, at)
    }
    const room = settingsBytes(arch)
    const pageCounts = arch.fstorPages | ((room / arch.flashPageSize) << 16)
    putWords(0, ...STORAGE_MAGIC, FIRST_GENERATION, arch.flashPageSize, pageCounts, 0)
    put("*prog", Buffer.concat([Buffer.alloc(PROGRAM_HEADER_BYTES), bytecode]), 2 * room)
    putWords(2 * room, PROGRAM_MAGIC[0], bytecode.length, PROGRAM_MAGIC[1], fnv1a(bytecode))

    // The entries grow from the start, and their values from the end.
    let valueAt = room
    for (const [key, value] of Object.entries(settings)) {
        if (Buffer.byteLength(key) > LONGEST_KEY)
            throw new InputError(`the setting "${key}" has a name of over ${LONGEST_KEY} bytes`)
        valueAt -= 8 * Math.max(Math.ceil(value.length / 8), 1)
        if (valueAt < entryAt + 3 * ENTRY_BYTES)
            throw new InputError(`the settings take over ${room} bytes`)
        put(`:${key}`, value, valueAt)
    }
    return storage
}

function fnv1a(bytes: Uint8Array): number {
    return bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0
}
