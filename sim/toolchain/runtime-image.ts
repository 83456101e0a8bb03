import { existsSync, mkdirSync, readFileSync } from "node:fs"
import { basename, extname, join } from "node:path"
import { fileError, InputError } from "../support/errors.js"
import { writeWhole } from "../support/whole-file.js"
import { type Board, buildConfig } from "../devicescript/compiler.js"
import { bundleWithRuntime } from "../devicescript/vm.js"

/** Shared with the DeviceScript CLI. */
const CACHE = join(".devicescript", "cache")
const DOWNLOAD_LIMIT_MS = 60_000

/** One file with the runtime and the program, and the ending that its name must have. */
export async function buildImage(
    bytecode: Uint8Array,
    boardId: string,
    runtimePath?: string,
): Promise<{ image: Uint8Array; suffix: string }> {
    const config = buildConfig(process.cwd())
    const board = config.boards[boardId]
    const url = board.$fwUrl ?? ""
    // An ESP32 image has its flash offset in its name, where the CLI looks for it.
    const suffix = /-0x[0-9a-f]+\.bin$/.exec(url)?.[0] ?? extname(url)
    const path = runtimePath ?? (await cachedRuntime(board, url))
    try {
        readFileSync(path)
    } catch (error) {
        throw fileError("read", path, error)
    }
    try {
        if (!path.endsWith(suffix)) throw new Error(`its name does not end in ${suffix}`)
        return { image: await bundleWithRuntime(bytecode, path, config, board), suffix }
    } catch (error) {
        throw new InputError(`${path} is not a runtime for ${boardId}: ${(error as Error).message}`)
    }
}

async function cachedRuntime(board: Board, url: string): Promise<string> {
    const path = join(CACHE, basename(url))
    if (existsSync(path)) return path
    try {
        const response = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_LIMIT_MS) })
        if (!response.ok) throw new Error(`HTTP ${response.status}`)
        const bytes = Buffer.from(await response.arrayBuffer())
        mkdirSync(CACHE, { recursive: true })
        writeWhole(path, bytes)
        return path
    } catch (error) {
        throw new InputError(
            `cannot download the DeviceScript runtime for ${board.id} (${(error as Error).message}). ` +
                `Check the network, or get ${url} some other way and pass it with --runtime`,
        )
    }
}
