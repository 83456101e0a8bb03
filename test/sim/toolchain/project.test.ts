import { mkdirSync } from "node:fs"
import { simulate } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { lcdsim, programFile, scratch } from "../../support/files.js"

const files = scratch()

test("a project without devsconfig.json is told so, and still gets its settings", async () => {
    mkdirSync(files.path("src"))
    files.write("package.json", "{}")
    files.write(".env.defaults", "TARGET=21")
    const main = files.write("src/main.ts", programFile(""))
    const advice = /there is no devsconfig.json.* with {} in it/

    const { notes, settings } = await simulate(main, { module: "asi-202bs", board: "pico" })
    expect([notes, settings]).toEqual([[expect.stringMatching(advice)], { TARGET: 21 }])
    expect(lcdsim(["build", "src/main.ts"], files.folder)).toMatchObject({
        status: 0,
        stderr: expect.stringMatching(advice),
    })

    files.write("devsconfig.json", "{}")
    expect((await simulate(main, { module: "asi-202bs" })).notes).toEqual([])
})
