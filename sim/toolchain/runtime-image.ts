import { type BuildConfig, buildConfig, type Compiled } from "../devicescript/compiler.js"
import { storageWith } from "../devicescript/storage.js"
import { addKernel, removeKernel } from "../kernel/image.js"
import { flashOffset, isRp2040, loadRuntime } from "./runtime.js"
import { encodeUf2, SECTOR_BYTES } from "./uf2.js"

interface ImageOptions extends Partial<Pick<Compiled, "settings">> {
    root?: string
    config?: BuildConfig
    /** For an RP2040. A runtime that cannot take it throws a `KernelError`. */
    kernel?: boolean
}

/** One file with the runtime and the program, and the ending that its name must have. */
export async function buildImage(
    bytecode: Uint8Array,
    boardId: string,
    runtimePath?: string,
    { root = ".", config = buildConfig(root), settings = {}, kernel }: ImageOptions = {},
): Promise<{ image: Uint8Array; suffix: string }> {
    const board = config.boards[boardId]
    const arch = config.archs[board.archId]
    const { flash, sectors } = await loadRuntime({ board, arch }, root, runtimePath)
    const storageAt = flashOffset(arch.fstorOffset)
    flash.set(storageWith(bytecode, settings, arch), storageAt)
    if (!isRp2040(board)) {
        // The offset is in the name, where the DeviceScript CLI looks for it.
        const offset = flashOffset(arch.binFlashOffset)
        return { image: flash.subarray(offset), suffix: `-0x${offset.toString(16)}.bin` }
    }
    removeKernel(flash, flashOffset(arch.dcfgOffset))
    if (kernel) addKernel(flash, flashOffset(arch.dcfgOffset))
    // Blank sectors of the storage are written too, to erase what an earlier program left there.
    const written: number[] = []
    for (let at = 0; at < flash.length; at += SECTOR_BYTES) {
        const isBlank = flash.subarray(at, at + SECTOR_BYTES).every(byte => byte === 0xff)
        if (!isBlank || sectors.has(at) || at >= storageAt) written.push(at)
    }
    return { image: encodeUf2(flash, written), suffix: ".uf2" }
}
