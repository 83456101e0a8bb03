import { bundleText, evaluate, once } from "./cli-bundle.js"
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

/** Room for any board's program with the prelude. The VM's own is only a Pico's. */
const FLASH_BYTES = 288 * 1024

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
    vm.flashSize = FLASH_BYTES
    vm.dmesg = vm.sendPacket = () => {}
    return vm
}
