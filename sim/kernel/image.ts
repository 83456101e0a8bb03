// Puts the kernel into a runtime's flash. Nothing here rests on an address in the runtime.
import { KERNEL_CODE } from "./code.js"

/** The kernel cannot be used with this runtime. The message says why. */
export class KernelError extends Error {}

export const FLASH_BASE = 0x10000000
/** Where the kernel keeps the runtime's own handler, and its name: see kernel.c. */
export const HANDLER_AT = 12
const NAME_AT = 16
const NAME = "lcd kernel"
/** Set aside for a kernel of any version, just below the runtime's configuration. */
const ROOM = 0x4000
const THUMB = 1

/** `fillAt`, `blitAt`, `rotate` and `indexOf`, each as the number of its name and of its arguments. */
const BUFFER_METHODS = [
    [25, 3],
    [16, 4],
    [219, 3],
    [182, 3],
]
const ENTRY_BYTES = 8

function bufferOf({ buffer, byteOffset, length }: Uint8Array): Buffer {
    return Buffer.from(buffer, byteOffset, length)
}

/** Where the table `devs_builtin_functions` has the handler of `Buffer.indexOf`. */
export function findHandler(memory: Uint8Array): number {
    const bytes = bufferOf(memory)
    const entries = BUFFER_METHODS.map(([name, count]) => Buffer.of(name, 0, count))
    const found: number[] = []
    for (let at = bytes.indexOf(entries[0]); at >= 0; at = bytes.indexOf(entries[0], at + 1)) {
        const isAt = (entry: Buffer, i: number): boolean =>
            entry.equals(bytes.subarray(at + i * ENTRY_BYTES).subarray(0, entry.length))
        const end = at + entries.length * ENTRY_BYTES
        if (at % 4 === 0 && end <= bytes.length && entries.every(isAt)) found.push(end - 4)
    }
    if (found.length === 1) return found[0]
    throw new KernelError(
        `the runtime has ${found.length || "no"} tables of built-in functions like that of version 2.16`,
    )
}

/** Gives a runtime that has a kernel its own bytes back. */
export function removeKernel(flash: Uint8Array, configAt: number): void {
    const bytes = bufferOf(flash)
    const at = configAt - ROOM
    if (bytes.toString("latin1", at + NAME_AT, at + NAME_AT + NAME.length) !== NAME) return
    bytes.writeUInt32LE(bytes.readUInt32LE(at + HANDLER_AT), findHandler(flash.subarray(0, at)))
    bytes.fill(0xff, at, configAt)
}

/** Changes one word of the runtime, and flash that was blank. If it throws, it has changed nothing. */
export function addKernel(flash: Uint8Array, configAt: number): void {
    const bytes = bufferOf(flash)
    const at = configAt - ROOM
    if (bytes.subarray(at, configAt).some(byte => byte !== 0xff))
        throw new KernelError("the runtime leaves no room below its configuration")
    const slot = findHandler(flash.subarray(0, at))
    const handler = bytes.readUInt32LE(slot)
    if (!(handler & THUMB) || handler < FLASH_BASE || handler >= FLASH_BASE + at)
        throw new KernelError("the runtime's Buffer.indexOf is not code in its flash")
    KERNEL_CODE.copy(bytes, at)
    bytes.writeUInt32LE(handler, at + HANDLER_AT)
    bytes.writeUInt32LE(FLASH_BASE + at + THUMB, slot)
}
