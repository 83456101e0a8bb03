// What the simulator assumes of the inside of the DeviceScript CLI and its VM.
import { compileFirmware } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { bundleScope, bundleText, checkCliVersion } from "../../../sim/devicescript/cli-bundle.js"
import { COMPILER_PATCHES } from "../../../sim/devicescript/compiler-patches.js"
import { Fibers } from "../../../sim/devicescript/fibers.js"
import { applyPatch } from "../../../sim/devicescript/patch.js"
import { createVm } from "../../../sim/devicescript/vm.js"
import { compileForBoard } from "../../../sim/toolchain/compile.js"

test("another version of the CLI is refused by name", () => {
    expect(() => checkCliVersion("2.17.0")).toThrow(
        "needs @devicescript/cli 2.16.4, but 2.17.0 is installed",
    )
})

test.for(COMPILER_PATCHES)("the patch for $name applies, or else says so", patch => {
    expect(applyPatch(bundleText(), patch) === bundleText()).toBe(false)
    expect(() => applyPatch("another bundle", patch)).toThrow(`no place for ${patch.name}`)
})

test("the bundle has a value for each name that is taken from it", () => {
    expect(Object.entries(bundleScope()).filter(([, value]) => !value)).toEqual([])
})

test("a compile leaves nothing behind in the files that the next one reuses", () => {
    const source = `import { formatNumber } from "devicescript-lcd"; console.log(formatNumber(1))`
    const first = compileForBoard({ source })
    compileForBoard("examples/bar-graph.ts")
    expect(compileForBoard({ source })).toEqual(first)
})

test("the VM's memory shows its fibers, timers and servers", async () => {
    const { bytecode, debug } = compileForBoard({
        source: `import * as ds from "@devicescript/core"
            ;(ds as any)._socketOpen("test", 1)
            async function napper() { await ds.sleep(5000) }
            napper.start()
            setTimeout(() => {}, 5000)
            await ds.suspend()`,
    })
    let fibers
    let nowMs = 1
    const vm = await createVm(() => nowMs)
    vm.sockOpen = () => ((fibers = new Fibers(vm, debug)), 0)
    vm.sockClose = () => 0
    vm.devsInit()
    vm.devsDeploy(bytecode)
    for (; nowMs < 1000; nowMs += 10) vm._jd_em_process()

    expect(fibers.list()).toMatchObject([
        { id: 1, name: "main", waitsIn: "suspend", timed: false, builtIn: false },
        { name: "napper", waitsIn: "sleep", timed: true, builtIn: false },
        { name: "timeoutWorker", builtIn: true },
    ])
    expect(fibers.lineOf(fibers.list()[1])).toBe("src/inline-firmware.ts:3")
    expect([fibers.timers, fibers.hasServers]).toEqual([1, false])
})

test("the board is the one that is imported, and none that a comment or a text names", () => {
    const { arch, pins } = compileFirmware({
        source: `// import { pins } from "@dsboard/esp32s3_devkit_m"
                /* import "@dsboard/esp32_devkit_c" */
                import "@devicescript/drivers"
                console.log('import "@dsboard/pico_w"')
                import { pins } from "@dsboard/esp32c3_bare"
                console.log(pins.P4)`,
    })
    expect(arch).toBe("esp32c3")
    expect(Object.keys(pins).filter(name => /^(GP4|P4|P45)$/.test(name))).toEqual(["P4"])
})
