import { readdirSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import ts from "typescript"
import { expect, test } from "vitest"

const FILES = readdirSync("sim", { recursive: true }).filter(file => file.endsWith(".ts"))

function importsOf(file) {
    return ts
        .preProcessFile(readFileSync(file, "utf8"))
        .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
        .map(({ fileName }) => join(dirname(file), fileName.replace(/(\.js)?$/, ".ts")))
}

test("no file in sim/ comes back to itself through its imports", () => {
    const done = new Set()
    const visit = (file, path) => {
        expect(path, "a cycle").not.toContain(file)
        if (done.has(file)) return
        for (const next of importsOf(file)) visit(next, [...path, file])
        done.add(file)
    }
    for (const file of FILES) visit(join("sim", file), [])
    expect(done.size).toBe(FILES.length)
})

test("the linter gives each folder of sim/ its layer", () => {
    const layers = /SIM_LAYERS = ([^]*?)\n\]/.exec(readFileSync("eslint.config.js", "utf8"))[1]
    const folders = FILES.flatMap(file => /^\w+(?=[\\/])/.exec(file) ?? [])
    expect(new Set(layers.match(/\w+/g))).toEqual(new Set(folders))
})
