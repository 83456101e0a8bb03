import { compileFirmware } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { scratch } from "../../support/files.js"

const [first, second] = [scratch(), scratch()]

test("a compile takes nothing from one in another project", () => {
    const source = `
        import { startLed } from "@devicescript/drivers"
        import { startRelay } from "@devicescript/servers"
        import { gpio, LedStripLightType } from "@devicescript/core"
        await startLed({ length: 1, hwConfig: { type: LedStripLightType.WS2812B_GRB, pin: gpio(2) } })
        await startRelay({ pin: gpio(1) }).enabled.write(true)`
    for (const project of [first, second]) {
        project.write("devsconfig.json", "{}")
        const { debug } = compileFirmware(project.write("main.ts", source))
        expect(debug.sources.filter(({ path }) => path.includes("lcd-test-"))).toEqual([])
    }
})
