import { execSync } from "node:child_process"
import {
    cpSync,
    existsSync,
    mkdirSync,
    mkdtempSync,
    readdirSync,
    readFileSync,
    writeFileSync,
} from "node:fs"
import { join, resolve } from "node:path"
import { pathToFileURL } from "node:url"
import { beforeAll, expect, onTestFinished, test } from "vitest"
import { startServing } from "../../scripts/serve/served-page.js"
import { codeBlocks } from "../support/docs.js"
import { scratch } from "../support/files.js"
import { mockDrive } from "../support/flashing.js"
import { mockRuntime } from "../support/runtimes.js"
import { connect, soon } from "../support/serve.js"
import { SWEEPING } from "../support/sweep.js"

const SLOW = 600_000
const files = scratch()
// As on a user's computer, where a missing screenshot is written.
const env = { ...process.env, CI: undefined }
const sh = (command, cwd) => execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" })

const OTHER_ENTRY_POINTS = `
    import "devicescript-lcd/dashboard"
    import { smallFont as packedFont } from "devicescript-lcd/fonts"
    import { cloud } from "./cloud"
    import { tiny } from "./tiny"
    console.log("sizes", packedFont().height, cloud().width, tiny().height)`

const CONVERSIONS = [
    "image node_modules/devicescript-lcd/docs/images/cloud.png --out src/cloud.ts --width 40",
    `font "${resolve("node_modules/@fontsource/tiny5/files/tiny5-latin-400-normal.woff2")}" --out src/tiny.ts --chars T`,
]

// A repository of the files as they are now, committed or not.
const repository = files.path("repository")
beforeAll(() => {
    for (const path of sh("git ls-files -z --cached --others --exclude-standard").split("\0"))
        if (existsSync(path)) cpSync(path, join(repository, path))
    sh(
        'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm "Copy"',
        repository,
    )
})

const TARBALL = `devicescript-lcd-${JSON.parse(sh("npm pkg get version"))}.tgz`

const SOURCES = {
    tarball() {
        sh(`npm pack --pack-destination "${files.folder}"`, repository)
        return files.path(TARBALL)
    },
    git: () => `git+${pathToFileURL(repository)}`,
}

async function expectServed(cwd, module) {
    const lcdsim = join(cwd, "node_modules/.bin/lcdsim")
    const served = await startServing(["src/main.ts", "--module", module, "--port", "0"], {
        cwd,
        lcdsim,
    })
    onTestFinished(() => served.stop())
    const html = await (await fetch(served.url)).text()
    expect(html).toContain("main.js")
    for (const [, file] of html.matchAll(/(?:href|src)="(.*?)"/g))
        expect([file, (await fetch(served.url + file)).status]).toEqual([file, 200])
    const page = await connect(served)
    await soon(() => page.state.pixels.join("")).toContain("1")
}

/** Writes the guide's files and runs its commands, in their order. */
async function followGuide(project, source) {
    // A mock runtime can be built on and flashed, but does not boot.
    const runtime = process.env.PICO_RUNTIME ?? (await mockRuntime(files, "pico"))
    const blocks = readFileSync("docs/guide.md", "utf8").matchAll(/^```(\w+) ?(\S*)\n(.*?)^```/gms)
    for (const [, language, path, code] of blocks) {
        if (language === "ts") writeFileSync(join(project, path), code)
        else
            for (const line of code.trim().split("\n")) {
                const drive = mockDrive(mkdtempSync(files.path("drive-")))
                const command = line
                    .replace(`../${TARBALL}`, `"${source}"`)
                    .replace("npm install", "$& --no-audit --no-fund --prefer-offline")
                    .replace("npx", "npx --no")
                    .replace(/ flash .*/, `$& --drive "${drive}"`)
                    .replace(/ flash .*| --image/, `$& --runtime "${runtime}"`)
                if (line.includes(" serve ")) await expectServed(project, "wg12864a")
                else if (process.env.PICO_RUNTIME || !line.includes(".uf2")) sh(command, project)
                if (line.includes(" flash "))
                    expect(readdirSync(drive)).toContainEqual(expect.stringMatching(/\.uf2$/))
            }
    }
    for (const path of ["hello.png", "test/fan-on.png", "out/main-pico.uf2"])
        expect([path, existsSync(join(project, path))]).toEqual([path, true])
}

// To install from git, npm packs a tarball too.
test.each(SWEEPING ? Object.keys(SOURCES) : ["git"])(
    "installed from a %s source, the guide can be followed, and the README's firmware runs",
    { timeout: SLOW },
    async kind => {
        const project = files.path(kind)
        mkdirSync(project)
        await followGuide(project, SOURCES[kind]())

        const [{ code, module }] = codeBlocks("README.md")
        writeFileSync(join(project, "src/main.ts"), `${OTHER_ENTRY_POINTS}\n${code}`)
        for (const command of CONVERSIONS) sh(`npx --no lcdsim ${command}`, project)
        sh("npx --no devs build", project)
        expect(existsSync(join(project, ".devicescript/bin/bytecode.devs"))).toBe(true)
        const result = JSON.parse(
            sh(`npx --no lcdsim run src/main.ts --module ${module} --json`, project),
        )
        expect([result.violations, result.pixels.join("").includes("1")]).toEqual([[], true])
        expect(result.log).toContain("sizes 8 40 5")
        const fonts = readdirSync(join(project, "node_modules/devicescript-lcd/src/fonts"))
        for (const name of ["basic", "small", "text", "large", "digit"])
            expect(fonts).toEqual(expect.arrayContaining([`${name}.ts`, `${name}.LICENSE.txt`]))
    },
)
