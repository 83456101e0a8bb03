import { randomUUID } from "node:crypto"
import * as fs from "node:fs"
import { dirname, isAbsolute, sep } from "node:path"
import { fileError } from "./errors.js"

/** A file that is written beside its place and then renamed, so that a failure keeps the old one. */
export class WholeFile {
    private descriptor?: number
    private draft?: string

    constructor(readonly path: string) {}

    write(content: string | Uint8Array): void {
        this.attempt(() => fs.writeFileSync((this.descriptor ??= this.open()), content))
    }

    /** Puts what has been written in its place. */
    close(): void {
        this.attempt(() => {
            if (!this.draft) return
            // Some file systems report a full disk only now.
            fs.fsyncSync(this.descriptor!)
            fs.renameSync(this.draft, linkTarget(this.path))
        })
        this.discard()
    }

    protected attempt(action: () => void): void {
        try {
            action()
        } catch (error) {
            this.discard()
            throw fileError("write", this.path, error)
        }
    }

    private open(): number {
        const old = fs.statSync(this.path, { throwIfNoEntry: false })
        // A device or a pipe must not be replaced.
        if (old && !old.isFile()) return fs.openSync(this.path, "w")
        const draft = `${dirname(linkTarget(this.path))}${sep}.lcdsim-${randomUUID()}.tmp`
        const descriptor = fs.openSync(draft, "wx", old?.mode)
        this.draft = draft
        process.on("exit", this.discard)
        return descriptor
    }

    private readonly discard = (): void => {
        process.off("exit", this.discard)
        if (this.descriptor !== undefined) fs.closeSync(this.descriptor)
        if (this.draft) fs.rmSync(this.draft, { force: true })
        this.descriptor = this.draft = undefined
    }
}

export function writeWhole(path: string, content: string | Uint8Array): void {
    const file = new WholeFile(path)
    file.write(content)
    file.close()
}

/** The file that a write reaches. `realpath` fails on a link to one that is still to be made. */
export function linkTarget(path: string): string {
    let target: string
    try {
        target = fs.readlinkSync(path)
    } catch {
        return path
    }
    // Not `join`, which would cancel a ".." against a folder that is itself a link.
    return linkTarget(isAbsolute(target) ? target : dirname(path) + sep + target)
}
