// Files with the layout of a DeviceScript runtime and none of its code, made by the CLI's own patcher.
import { writeFileSync } from "node:fs"
import { bundleText, evaluate, once } from "../../sim/devicescript/cli-bundle.js"
import { buildConfig } from "../../sim/devicescript/compiler.js"
import { uf2Of } from "./bare-metal.js"

export const cli = once(() =>
    evaluate(`${bundleText()}\n;return { patchCustomBoard, patchFstorToBoard }`, {
        console: { ...console, log() {} },
    }),
)

export function boardAndArch(id) {
    const { boards, archs } = buildConfig(".")
    return [boards[id], archs[boards[id].archId]]
}

/** A boot loader and an application, which has one segment of 8 KB. */
function espImage(arch) {
    const application = arch.binGenericFlashOffset - arch.binFlashOffset
    const image = Buffer.alloc(application + 32 + 8192, 0xff).fill(0x55, application)
    for (const at of [0, application]) image.set([0xe9, 1], at)
    image.writeUInt32LE(8192, application + 28)
    return image
}

export async function mockRuntime(files, id) {
    const [board, arch] = boardAndArch(id)
    const isPico = id.startsWith("pico")
    const path = files.write(`${id}.${isPico ? "uf2" : "bin"}`, isPico ? uf2Of() : espImage(arch))
    writeFileSync(path, await cli().patchCustomBoard(path, structuredClone(board), arch))
    return path
}
