import * as fs from "node:fs"
import { basename, dirname, extname } from "node:path"
import { InputError } from "../support/errors.js"
import { linkTarget, WholeFile } from "../support/whole-file.js"

const STANDARD_OUTPUT = 1
const SIGNATURES = { PNG: "\x89PNG", VCD: "$" }

/** A file that is checked before the work starts, and not touched until it is complete. */
export class OutputFile extends WholeFile {
    private readonly others: OutputFile[] = []

    /** `inputs` are the files that the command reads. */
    constructor(path: string, ...inputs: (string | undefined)[]) {
        super(path)
        this.spare(inputs)
        this.attempt(() => {
            const stats = fs.statSync(path, { throwIfNoEntry: false })
            if (stats?.isDirectory()) throw new Error("it is a folder")
            if (stats) fs.accessSync(path, fs.constants.W_OK)
            if (stats?.isFile() ?? true) fs.accessSync(dirname(linkTarget(path)), fs.constants.W_OK)
        })
        if (this.is(idOf(fs.fstatSync(STANDARD_OUTPUT, { bigint: true }))))
            throw new InputError(`cannot write ${path}: standard output goes to the same file`)
    }

    /** Refuses to replace a file that is of this format neither by its name nor by its start. */
    spareUnless(format: keyof typeof SIGNATURES): void {
        this.attempt(() => {
            const stats = fs.statSync(this.path, { throwIfNoEntry: false })
            if (!stats?.isFile() || stats.size === 0) return
            if (extname(linkTarget(this.path)).toUpperCase() === `.${format}`) return
            if (startOf(this.path).startsWith(SIGNATURES[format])) return
            throw new Error(`it exists, and is not a ${format} file. Choose another name`)
        })
    }

    /** Refuses to be one of these inputs, under any name. */
    spare(inputs: readonly (string | undefined)[]): void {
        const input = inputs.find(path => path && fs.existsSync(path) && this.is(identity(path)))
        if (input === undefined) return
        const name = input === this.path ? "" : ` ${input}`
        throw new InputError(`cannot write ${this.path}: it is the input${name}`)
    }

    /** Refuses to be the same file as another output of the command. */
    keepApartFrom(other: OutputFile | undefined): void {
        if (!other) return
        this.others.push(other)
        other.others.push(this)
        this.checkOthers()
    }

    override close(): void {
        // Again, because only a file that exists shows that A.png and a.png are one.
        this.checkOthers()
        super.close()
    }

    private checkOthers(): void {
        const other = this.others.find(({ path }) => this.is(identity(path)))
        if (other)
            throw new InputError(
                `cannot write ${this.path}: another output, ${other.path}, is the same file`,
            )
    }

    private is(id: string | undefined): boolean {
        return id !== undefined && id === identity(this.path)
    }
}

/** The same for every name of one file, even one that is still to be made. */
function identity(path: string): string | undefined {
    try {
        const stats = fs.statSync(path, { bigint: true, throwIfNoEntry: false })
        if (stats) return idOf(stats)
        const target = linkTarget(path)
        const folder = fs.statSync(dirname(target), { bigint: true })
        return `${folder.dev}:${folder.ino}/${basename(target)}`
    } catch {
        return undefined
    }
}

/** A device or a pipe has none: writing to it twice loses nothing. */
function idOf(stats: fs.BigIntStats): string | undefined {
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined
}

function startOf(path: string): string {
    const start = Buffer.alloc(4)
    const descriptor = fs.openSync(path, "r")
    fs.readSync(descriptor, start)
    fs.closeSync(descriptor)
    return start.toString("latin1")
}
