import { simulate } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { runOnPico, WITHOUT_PICO } from "../../support/pico.js"

test("a program runs out of heap where it does on the runtime", async ({ skip }) => {
    skip(...WITHOUT_PICO)
    const source = `let head: unknown
        for (let bytes = 0; ; bytes += 200) {
            head = [head, Buffer.alloc(200)]
            if (bytes > 40_000) console.log(bytes)
        }`
    const options = { module: "asi-202bs", wiring: "pico", forMs: 3000 }
    const real = await runOnPico(source, options)
    const simulated = await simulate({ source }, { ...options, board: "pico" })
    for (const { error } of [real, simulated]) expect(error).toContain("OutOfMemory")
    const spare = Number(real.log.at(-1)) - Number(simulated.log.at(-1))
    expect(spare).toBeGreaterThanOrEqual(0)
    expect(spare).toBeLessThanOrEqual(1000)
})
