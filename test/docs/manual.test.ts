import { existsSync, readdirSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { expect, test } from "vitest"
import { PAGES } from "../support/docs.js"

const read = path => readFileSync(path, "utf8")
const REFERENCE = readdirSync("docs/api").map(name => `docs/api/${name}`)

/** As GitHub makes them from the headings. */
const anchorsOf = page =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
            .toLowerCase()
            .replace(/[^\w -]/g, "")
            .replaceAll(" ", "-"),
    )

const leadsNowhere = (path, anchor) =>
    !existsSync(path) || (anchor !== undefined && !anchorsOf(path).includes(anchor))

const linksOf = page =>
    [...read(page).matchAll(/(?:\]\(|src=")(?!https?:)([^)"#]*)(?:#([^)]+))?/g)].map(
        ([, path, anchor]) => [path ? join(dirname(page), path) : page, anchor],
    )

test("the manual has at most 18,000 words, without the generated reference", () => {
    expect(PAGES.map(read).join("\n").match(/\S+/g).length).toBeLessThanOrEqual(18_000)
})

test.each([...PAGES, ...REFERENCE])("the links of %s lead somewhere", page => {
    expect(linksOf(page).filter(link => leadsNowhere(...link))).toEqual([])
})

test("the README leads to every page, and every picture is shown", () => {
    const unlinked = (paths, pages) =>
        paths.filter(path => !pages.flatMap(linksOf).some(([target]) => target === join(path)))
    // The cloud is the input of an example.
    const pictures = readdirSync("docs/images").filter(name => name !== "cloud.png")
    expect(unlinked([...PAGES.slice(1), ...REFERENCE], ["README.md"])).toEqual([])
    expect(
        unlinked(
            pictures.map(name => `docs/images/${name}`),
            PAGES,
        ),
    ).toEqual([])
})

test("the pages that the source names exist", () => {
    const named = ["src", "sim", "scripts", "examples"]
        .flatMap(folder => readdirSync(folder, { recursive: true }).map(name => join(folder, name)))
        .filter(path => path.endsWith(".ts"))
        .flatMap(path => [...read(path).matchAll(/(docs\/[\w-]+\.md)(?:#([\w-]+))?/g)])
    expect(named).not.toEqual([])
    expect(named.filter(([, path, anchor]) => leadsNowhere(path, anchor)).map(String)).toEqual([])
})
