import { type BuildConfig, buildConfig, type Compiled } from "../devicescript/compiler.js"
import { storageWith } from "../devicescript/storage.js"
import { flashOffset, isRp2040, loadRuntime } from "./runtime.js"
import { encodeUf2, SECTOR_BYTES } from "./uf2.js"

interface Project extends Pick<Compiled, "settings"> {
    root: string
    config: BuildConfig
}

/** One file with the runtime and the program, and the ending that its name must have. */
export async function buildImage(
    bytecode: Uint8Array,
    boardId: string,
    runtimePath?: string,
    { root, config, settings }: Project = { root: ".", config: buildConfig("."), settings: {} },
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
    // Blank sectors of the storage are written too, to erase what an earlier program left there.
    const written: number[] = []
    for (let at = 0; at < flash.length; at += SECTOR_BYTES) {
        const isBlank = flash.subarray(at, at + SECTOR_BYTES).every(byte => byte === 0xff)
        if (!isBlank || sectors.has(at) || at >= storageAt) written.push(at)
    }
    return { image: encodeUf2(flash, written), suffix: ".uf2" }
}
