import { join, resolve, sep } from "node:path"
import { isUf2 } from "../hosts/simulate.js"
import { InputError, TooLargeError } from "../support/errors.js"
import { PACKAGE_ROOT } from "../support/package-root.js"
import { compileObserved, type Firmware } from "../toolchain/compile.js"
import type { SourceRead } from "../toolchain/project-files.js"
import type { Excerpt, Failure } from "./page/protocol.js"

/** "src/main.ts(4,7): error" from the compiler, or " at main (src/main.ts:4:7)" from the VM. */
const PLACE = /^(.+?\.tsx?)\((\d+),\d+\)|^ at .*?\((.+\.tsx?):(\d+):\d+\)$/gm
const LINES_AROUND = 2

/** One attempt to compile a firmware, with the user's files as they were then. */
export class Build {
    /** For a UF2, its path. */
    readonly firmware?: Firmware | string
    readonly error?: string
    /** The error, if it is that the program does not fit. */
    readonly tooLarge?: string
    private readonly readAtMs = Date.now()
    private readonly files = new Map<string, SourceRead>()

    constructor(private readonly path: string) {
        try {
            this.firmware = isUf2(path)
                ? path
                : compileObserved(path, file => this.files.set(file.path, file))
        } catch (error) {
            if (!(error instanceof InputError)) throw error
            this.error = error.message
            if (error instanceof TooLargeError) this.tooLarge = error.message
        }
    }

    /** The files whose change calls for another build. */
    get sources(): { paths: string[]; readAtMs: number } {
        const own = [...this.files.keys()].filter(path => !path.includes("/node_modules/"))
        return { paths: [resolve(this.path), ...own], readAtMs: this.readAtMs }
    }

    failure(message: string): Failure {
        return { message, excerpt: this.excerpt(message) }
    }

    /** The first place in a message that is in the user's own code, rather than a library's. */
    private excerpt(message: string): Excerpt | undefined {
        for (const match of message.matchAll(PLACE)) {
            const [file, line] = [match[1] ?? match[3], Number(match[2] ?? match[4])]
            const source = [...this.files.values()].find(({ name }) => name === file)
            if (!source?.text || isLibrary(source.path)) continue
            const firstLine = Math.max(1, line - LINES_AROUND)
            const lines = source.text.split(/\r\n?|\n/).slice(firstLine - 1, line + LINES_AROUND)
            return { file, line, firstLine, lines }
        }
        return undefined
    }
}

/** In a clone of this package the drivers are not under `node_modules`. */
function isLibrary(path: string): boolean {
    const drivers = join(PACKAGE_ROOT, "src/").replaceAll(sep, "/")
    return (
        path.includes("/node_modules/") ||
        (path.startsWith(drivers) && path !== `${drivers}main.ts`)
    )
}
