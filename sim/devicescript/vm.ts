import { InputError } from "../support/errors.js"
import { bundleScope, bundleText, evaluate, once } from "./cli-bundle.js"
import type { Arch, Board, BuildConfig } from "./compiler.js"
import { locatePattern } from "./patch.js"

/** The Emscripten module of the DeviceScript VM. */
export interface Vm {
    HEAPU8: Uint8Array
    HEAPU16: Uint16Array
    HEAPU32: Uint32Array
    dmesg(line: string): void
    sendPacket(packet: Uint8Array): void
    panicHandler(code: number): void
    sockOpen(): number
    sockClose(): number
    sockWrite(pointer: number, length: number): number
    flashSize: number
    flashLoad(): Uint8Array
    flashSave(flash: Uint8Array): void
    devsInit(): void
    devsDeploy(bytecode: Uint8Array): number
    /** Runs what is due, and returns the microseconds until it should be called again. */
    _jd_em_process(): number
    /** Queues a Jacdac frame, and returns 0 if there was room. */
    _jd_em_frame_received(pointer: number): number
    _malloc(bytes: number): number
    _free(pointer: number): void
}

interface Bundler {
    patchFstorToBoard(
        path: string,
        board: Board,
        arch: Arch,
        flash: Uint8Array,
    ): Promise<Uint8Array>
}

const vmGlue = once(() => {
    const head = 'devicescript-vm.js"(exports, module2) {'
    const start = locatePattern(bundleText(), head, "the VM") + head.length
    return bundleText().slice(start, locatePattern(bundleText(), "\n  }\n});", "its end", start))
})

/** A fresh VM whose only clock is `nowMs`, and which prints nothing. */
export async function createVm(nowMs: () => number): Promise<Vm> {
    const module = {} as { exports: (settings: object) => Promise<Vm> }
    evaluate(vmGlue(), {
        module2: module,
        Date: { now: nowMs },
        console: { log() {}, error() {} },
    })
    const vm = await module.exports({
        // By default, an exit of the VM would set this process's status.
        quit(_status: number, reason: unknown) {
            throw reason
        },
    })
    vm.dmesg = vm.sendPacket = () => {}
    return vm
}

/** Puts a program into a runtime image, as `devs bundle` does, but without opening any port. */
export async function bundleWithRuntime(
    bytecode: Uint8Array,
    runtimePath: string,
    config: BuildConfig,
    board: Board,
): Promise<Uint8Array> {
    const arch = config.archs[board.archId]
    const vm = await createVm(() => 1)
    let flash = new Uint8Array(0)
    vm.flashSize = arch.fstorPages * (arch.flashPageSize ?? 4096)
    vm.flashLoad = () => flash.slice()
    vm.flashSave = saved => (flash = new Uint8Array(saved))
    vm.devsInit()
    if (vm.devsDeploy(bytecode) !== 0)
        throw new InputError("the program does not fit the board's flash")
    return await (bundleScope() as Bundler).patchFstorToBoard(runtimePath, board, arch, flash)
}
