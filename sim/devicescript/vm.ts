import { InputError } from "../support/errors.js"
import { bundleText, evaluate, once } from "./cli-bundle.js"
import { type Costs, metering } from "./meter.js"
import { locatePattern } from "./patch.js"
import { type Rewrite, unsigned, WasmModule } from "./wasm.js"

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
    /** It is also called after each collection. */
    deployHandler?(): void
    // See `MORE_EXPORTS`.
    collect(collector: number): void
    allocateBlock(collector: number, tag: number, bytes: number): number
    /** Sends the packets that wait for the end of the main loop's turn. */
    flushPackets(): void
    storeSetting(key: number, value: number, length: number): number
    /** What a C pointer to a function is an index of. */
    functions: { get(index: number): unknown; set(index: number, exported: unknown): void }
}

/** Node's typings leave it out. */
declare const WebAssembly: {
    Module: new (binary: Uint8Array) => object
    Instance: new (module: object, imports: object) => { exports: Record<string, unknown> }
}

/** Room for any board's program with the prelude. The VM's own is only a Pico's. */
const FLASH_BYTES = 288 * 1024

const vmGlue = once(() => {
    const head = 'devicescript-vm.js"(exports, module2) {'
    const start = locatePattern(bundleText(), head, "the VM") + head.length
    return bundleText().slice(start, locatePattern(bundleText(), "\n  }\n});", "its end", start))
})

const MORE_EXPORTS = {
    collect: "devs_gc",
    allocateBlock: "jd_gc_any_try_alloc",
    flushPackets: "jd_tx_flush",
    storeSetting: "jd_settings_set_bin",
}

const stockModule = once(() => {
    const head = 'wasmBinaryFile = "data:application/octet-stream;base64,'
    const start = locatePattern(vmGlue(), head, "the VM's code") + head.length
    const text = vmGlue().slice(start, vmGlue().indexOf('"', start))
    return new WasmModule(new Uint8Array(Buffer.from(text, "base64")))
})

const compiled = new Map<Costs | undefined, object>()

function moduleFor(costs?: Costs): object {
    if (compiled.has(costs)) return compiled.get(costs)!
    const stock = stockModule()
    const callOf = (name: string): Buffer => Buffer.of(0x10, ...unsigned(stock.indexOf(name)))
    const meter = costs && metering(costs)
    const collect = callOf("devs_gc")
    // The only import with one argument and no effect, called with 0.
    const thenTell = Buffer.of(...collect, 0x41, 0, ...callOf("em_deploy_handler"))
    const rewrite: Rewrite = (name, code) => {
        const hooked = code.map(each =>
            each.name === "call" && collect.equals(each.bytes)
                ? { ...each, bytes: thenTell }
                : each,
        )
        return meter?.(name, hooked) ?? hooked.map(({ bytes }) => bytes)
    }
    const module = new WebAssembly.Module(stock.edited(Object.values(MORE_EXPORTS), rewrite))
    compiled.set(costs, module)
    return module
}

/** A fresh VM whose only clock is `nowMs`, and which prints nothing. With `costs`, it is metered. */
export async function createVm(nowMs: () => number, costs?: Costs): Promise<Vm> {
    let exported!: Record<string, unknown>
    const module = {} as { exports: (settings: object) => Promise<Vm> }
    evaluate(vmGlue(), {
        module2: module,
        Date: { now: nowMs },
        console: { log() {}, error() {} },
    })
    const vm = await module.exports({
        instantiateWasm(imports: object, done: (instance: object) => object) {
            const instance = new WebAssembly.Instance(moduleFor(costs), imports)
            exported = instance.exports
            return done(instance)
        },
        // By default, an exit of the VM would set this process's status.
        quit(_status: number, reason: unknown) {
            throw reason
        },
    })
    vm.flashSize = FLASH_BYTES
    vm.functions = exported.__indirect_function_table as Vm["functions"]
    vm.dmesg = vm.sendPacket = () => {}
    for (const [name, inC] of Object.entries(MORE_EXPORTS))
        Object.assign(vm, { [name]: exported[inC] })
    return vm
}

type Handler = (context: number) => void

/** A module that only exports its import, `h.f`, as the VM's table takes no other kind of function. */
const PASS_ON = Buffer.from("0061736d0100000001050160017f0002070101680166000007050101660000", "hex")

/** Replaces the handler of a built-in function, given as a C pointer. Returns the one before. */
export function replaceHandler(vm: Vm, pointer: number, handler: Handler): Handler {
    const before = vm.functions.get(pointer) as Handler
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(PASS_ON), {
        h: { f: handler },
    })
    vm.functions.set(pointer, exports.f)
    return before
}

/** Stores a value as the runtime's settings service does. */
export function storeSetting(vm: Vm, key: string, json: string): void {
    const [name, value] = [`:${key}\0`, json].map(text => Buffer.from(text))
    const pointer = vm._malloc(name.length + value.length)
    vm.HEAPU8.set(Buffer.concat([value, name]), pointer)
    const failed = vm.storeSetting(pointer + value.length, pointer, value.length) !== 0
    vm._free(pointer)
    if (failed) throw new InputError(`the board has no room for the setting ${key}`)
}
