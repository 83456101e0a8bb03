// `npm run api`: writes docs/api/ from the source's comments. With --check it writes nothing, and
// fails if a page is stale. Either way it fails if a public signature has a type that is not exported.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { basename, join, resolve } from "node:path"
import {
    Application,
    DeclarationReflection,
    ParameterReflection,
    type ReferenceType,
    ReflectionFlag,
    type ProjectReflection,
    ReflectionKind,
    type TypeDocOptions,
} from "typedoc"

const FOLDER = "docs/api"

/** Every other class comes from a start function. */
const CONSTRUCTED = ["Readings"]

const OPTIONS = {
    plugin: ["typedoc-plugin-markdown"],
    logLevel: "Warn",
    readme: "none",
    sort: ["source-order"],
    groupOrder: [
        "Functions",
        "Classes",
        "Interfaces",
        "Type Aliases",
        "Constructors",
        "Properties",
    ],
    skipErrorChecking: true,
    disableSources: true,
    excludeExternals: true,
    excludeInternal: true,
    excludePrivate: true,
    excludeProtected: true,
    excludeTags: ["@devsWhenUsed"],
    validation: { notExported: true, invalidLink: true, notDocumented: true },
    requiredToBeDocumented: ["Function", "Class", "Interface", "TypeAlias"],
    outputFileStrategy: "modules",
    hideBreadcrumbs: true,
    hidePageHeader: true,
    useCodeBlocks: true,
    expandObjects: true,
    expandParameters: true,
    propertiesFormat: "table",
    typeDeclarationFormat: "table",
}

/** Sections that repeat a signature, or tell only how classes are built. */
const NOISE =
    /^#{4,} (Parameters|Returns|Type parameters|Implements|Implementation of|Inherited from|Overrides|Extended by)\n(?:(?!#|\*\*\*).*\n)*/gm

async function pagesOf(
    tsconfig: string,
    entries: string[],
    lists: string[] = [],
): Promise<Map<string, string>> {
    const app = await Application.bootstrapWithPlugins({
        ...(OPTIONS as Partial<TypeDocOptions>),
        // A type that is made from a list of names gives them in its comment.
        intentionallyNotExported: lists,
        tsconfig: resolve(tsconfig),
        entryPoints: entries.map(entry => resolve(entry)),
    })
    const project = await app.convert()
    if (!project) throw new Error(`TypeDoc could not read ${tsconfig}`)
    simplify(project)
    app.validate(project)
    if (app.logger.hasWarnings()) process.exitCode = 1
    const out = mkdtempSync(join(tmpdir(), "lcd-api-"))
    await app.generateDocs(project, out)
    const pages = entries.map((entry): [string, string] => {
        const name = entry.startsWith("sim/") ? "sim" : basename(entry, ".ts")
        const page = readFileSync(
            join(out, entries.length > 1 ? `${name}.md` : "README.md"),
            "utf8",
        )
        return [join(FOLDER, `${name}.md`), tidy(name, page)]
    })
    rmSync(out, { recursive: true })
    return new Map(pages)
}

/** Leaves what a user calls, with no trace of how it is put together. */
function simplify(project: ProjectReflection): void {
    const all = Object.values(project.reflections)
    const declarations = all.filter(
        each => each instanceof DeclarationReflection,
    ) as DeclarationReflection[]
    const hidden = new Set(declarations.filter(isHidden))
    for (const declaration of declarations) {
        for (const group of declaration.groups ?? [])
            group.children = group.children.filter(child => !hidden.has(child))
        declaration.groups = declaration.groups?.filter(group => group.children.length > 0)
        declaration.extendedTypes = declaration.kindOf(ReflectionKind.Class)
            ? declaration.extendedTypes?.filter(type => (type as ReferenceType).reflection)
            : undefined
        if (declaration.extendedTypes?.length === 0) declaration.typeHierarchy = undefined
        if (declaration.kindOf(ReflectionKind.Interface)) declaration.typeHierarchy = undefined
        declaration.inheritedFrom = declaration.overwrites = declaration.defaultValue = undefined
        declaration.implementedTypes = undefined
    }
    // TypeDoc does not follow a comment through a base class that is not exported.
    const textCalls = declarations.find(({ name }) => name === "TextDisplay")?.children ?? []
    for (const { name, signatures } of declarations)
        for (const signature of signatures ?? [])
            signature.comment ??= textCalls.find(call => call.name === name)?.signatures?.[0]
                .comment
    for (const declaration of hidden) project.removeReflection(declaration)
    for (const parameter of all)
        if (parameter instanceof ParameterReflection && parameter.defaultValue)
            parameter.setFlag(ReflectionFlag.Optional)
}

/** What a class has from one that is listed too, its bus, and the constructor of a mere type. */
function isHidden(member: DeclarationReflection): boolean {
    const owner = member.parent as DeclarationReflection
    if (!owner.kindOf(ReflectionKind.Class)) return false
    if (member.kindOf(ReflectionKind.Constructor)) return !CONSTRUCTED.includes(owner.name)
    const base = (owner.extendedTypes?.[0] as ReferenceType | undefined)?.reflection
    return member.name === "bus" || (base !== undefined && member.inheritedFrom !== undefined)
}

function tidy(name: string, page: string): string {
    const title = name === "index" ? "devicescript-lcd" : `devicescript-lcd/${name}`
    return page
        .replace(/^# .*/, `# \`${title}\`\n\n<!-- Written by \`npm run api\`. -->`)
        .replace(NOISE, "")
        .replaceAll("`abstract` ", "")
        .replaceAll(/^```ts\n(?:function|\w+\()[^`]*/gm, code =>
            code
                .replace(/\s*\n(?!$)\s*/g, (gap, at: number) => (at === 5 ? gap : " "))
                .replace("( ", "("),
        )
        .replaceAll("***\n\n", "")
        .replaceAll(/\((README|index|fonts|ui)\.md#/g, (link, file) =>
            file === name || file === "README" ? "(#" : link,
        )
        .replace(/\n*$/, "\n")
}

const { exports } = JSON.parse(readFileSync("package.json", "utf8")) as { exports: object }
const deviceEntries = Object.values(exports).filter(path =>
    String(path).endsWith(".ts"),
) as string[]
const pages = [
    ...(await pagesOf("src/tsconfig.json", deviceEntries)),
    ...(await pagesOf("sim/tsconfig.json", ["sim/index.ts"], ["SIGNALS", "SHIFT_INPUTS"])),
]
mkdirSync(FOLDER, { recursive: true })
for (const [path, page] of pages) {
    if (!process.argv.includes("--check")) writeFileSync(path, page)
    else if (!existsSync(path) || readFileSync(path, "utf8") !== page) {
        console.error(`${path} is stale: run npm run api`)
        process.exitCode = 1
    }
}
