import { existsSync, readFileSync, realpathSync } from "node:fs"
import { dirname, join, relative, resolve } from "node:path"
import { PACKAGE_ROOT } from "../support/package-root.js"
import type { SourceFiles } from "../devicescript/compiler.js"

const LIBRARY = "node_modules/devicescript-lcd"

function findUp(folder: string, name: string): string | undefined {
    if (existsSync(join(folder, name))) return folder
    return dirname(folder) === folder ? undefined : findUp(dirname(folder), name)
}

/** The nearest folder with a `devsconfig.json`, or else with a `package.json`, or else `folder`. */
export function projectRoot(folder: string): string {
    return findUp(folder, "devsconfig.json") ?? findUp(folder, "package.json") ?? folder
}

/** For an npm project that lacks the file. A lone program needs none. */
export function adviceOnConfig(root: string): string | undefined {
    if (existsSync(join(root, "devsconfig.json")) || !existsSync(join(root, "package.json")))
        return undefined
    return `there is no devsconfig.json, which devs and VS Code need: create ${join(root, "devsconfig.json")} with {} in it`
}

function withSlashes(path: string): string {
    return path.replaceAll("\\", "/")
}

/** A file that the compiler asked the disk for. */
export interface SourceRead {
    path: string
    /** What the compiler's messages call it. */
    name: string
    /** Absent if there is no such file. */
    text?: string
}

/**
 * A project as the compiler sees it. Nothing is written: the built-in packages come from memory,
 * and where `devicescript-lcd` is not installed, this copy of it is the fallback.
 */
export class ProjectFiles implements SourceFiles {
    /** The files of the project and its libraries, in the order in which they were read. */
    readonly sources = new Set<string>()
    /** The files that were read from the disk. */
    readonly paths = new Set<string>()
    onRead?: (file: SourceRead) => void
    private readonly virtual = new Map<string, string>()
    private readonly fallback?: string

    constructor(
        readonly root: string,
        private readonly builtIn: Record<string, string>,
    ) {
        if (!findUp(root, LIBRARY)) this.fallback = withSlashes(join(root, LIBRARY))
    }

    /** Adds a file that is not on disk, and returns its full path. */
    add(path: string, text: string): string {
        this.virtual.set(this.resolve(path), text)
        return this.resolve(path)
    }

    read(path: string): string {
        const full = this.resolve(path)
        const builtIn = this.builtIn[this.relative(full)] as string | undefined
        if (builtIn !== undefined) return builtIn
        const text = this.virtual.get(full) ?? this.readDisk(full)
        this.sources.add(full)
        return text
    }

    resolve(path: string): string {
        let full = withSlashes(resolve(this.root, path))
        const builtInAt = full.lastIndexOf("node_modules/@devicescript/")
        if (builtInAt >= 0) return withSlashes(join(this.root, full.slice(builtInAt)))
        if (this.fallback && full.startsWith(`${this.fallback}/`))
            full = join(PACKAGE_ROOT, full.slice(this.fallback.length))
        return withSlashes(existsSync(full) ? realpathSync(full) : full)
    }

    relative(path: string): string {
        return withSlashes(relative(this.root, resolve(this.root, path)))
    }

    private readDisk(path: string): string {
        let text: string | undefined
        try {
            text = decode(readFileSync(path))
            this.paths.add(path)
            return text
        } finally {
            this.onRead?.({ path, name: this.relative(path), text })
        }
    }
}

/** Editors save with a byte-order mark, and Windows PowerShell redirects as UTF-16. */
function decode(bytes: Buffer): string {
    return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(
        bytes,
    )
}
