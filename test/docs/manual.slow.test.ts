import { existsSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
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

test.each(PAGES.flatMap(codeBlocks))(
    "block $index of $page compiles and runs",
    async ({ module, code }) => {
        if (!module) {
            expect(readFileSync("examples/menu.test.ts", "utf8")).toContain(code)
            return
        }
        const result = await runBlock(code, module)
        assertClean(result)
        expect(result.busWrites).toBeGreaterThan(0)
    },
)

test.each(PAGES)("the links of %s lead somewhere", page => {
    const targets = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#]+)/g)].map(
        match => match[1],
    )
    expect(targets.filter(target => !existsSync(join(dirname(page), target)))).toEqual([])
})

test.each(["hd44780", "ks0108", "lc7981", "t6963c"])(
    "the page for the %s lists every call of its driver",
    name => {
        const source = readFileSync(`src/chips/${name}/controller.ts`, "utf8").replace(
            /@internal.*?\n {4}}/gs,
            "",
        )
        const calls = [...source.matchAll(/^ {4}async (\w+)/gm)].map(match => match[1])
        const page = readFileSync(`docs/${name}.md`, "utf8")
        expect(calls.length).toBeGreaterThan(5)
        expect(calls.filter(call => !page.includes(`\`${call}(`))).toEqual([])
    },
)
