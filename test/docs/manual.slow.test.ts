import { assertClean } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { snippetMs, writeSnippet } from "../../scripts/docs/snippets.js"
import { codeBlocks, PAGES } from "../support/docs.js"
import { run, simulateHealthy } from "../support/firmware.js"

/** A block that does not start the display goes on from a start call. */
async function runBlock(code, module) {
    if (!code.includes("import ")) return run(module, code, { reads: true })
    const starts = /\bstart[A-Z]{2}\w+\(/.test(code)
    return simulateHealthy(starts ? { source: code } : await writeSnippet(code, module), {
        module,
        forMs: snippetMs(code),
    })
}

// The guide's blocks are files of one project, which test/package/install.slow.test.ts makes.
test.each(PAGES.filter(page => page !== "docs/guide.md").flatMap(codeBlocks))(
    "block $index of $page compiles and runs",
    async ({ module, code }) => {
        const result = await runBlock(code, module)
        assertClean(result)
        expect(result.busWrites).toBeGreaterThan(0)
    },
)

test("DeviceScript differs from JavaScript as the manual says", async () => {
    const { log } = await run(
        "asi-202bs",
        `let half = 0.5, odd = 5.5, low = -2.5, a = "a", nothing: any
        const woken = ds.millis()
        for (let i = 0; i < 1000; i++) pins.GP20.setMode(ds.GPIOMode.OutputLow)
        console.log(JSON.stringify([half || 1, Math.min(7, odd, 1), odd % 2, Math.round(low), a < "b", (a + "😀").length, ds.millis() - woken]))
        await refused(async () => nothing?.b?.c)`,
    )
    expect(log).toEqual(["[1,5.5,1,-3,false,2,0]", expect.stringMatching(/^refused: /)])
})
