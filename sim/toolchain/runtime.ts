import { existsSync, mkdirSync } from "node:fs"
import { basename, dirname, join } from "node:path"
import { type Arch, type Board, decodeConfig } from "../devicescript/compiler.js"
import { storageBytes } from "../devicescript/storage.js"
import { fileError, InputError } from "../support/errors.js"
import { writeWhole } from "../support/whole-file.js"
import { decodeUf2, FLASH_START, readImage, SECTOR_BYTES } from "./uf2.js"

/** Shared with the DeviceScript CLI. */
const CACHE = join(".devicescript", "cache")
const DOWNLOAD_LIMIT_MS = 60_000
const CONFIG_MAGIC = "DCFG\n\x9b\xb4\xca"
const ESP_IMAGE_MAGIC = 0xe9
const ESP_HEADER_BYTES = 24

export interface BoardAndArch {
    board: Board
    arch: Arch
}

/** The DeviceScript runtime for one board, as it lies in flash. */
export interface Runtime {
    /** From the start of the flash to the end of the program's place. What is unused is 0xff. */
    flash: Buffer
    /** The offsets of the sectors that its UF2 writes. */
    sectors: Set<number>
}

export function isRp2040({ archId }: Board): boolean {
    return archId.startsWith("rp2040")
}

/** For an address of `Arch`. An RP2040's count from where its flash is mapped. */
export function flashOffset(address: number | string = 0): number {
    return Number(address) % FLASH_START
}

/** From `path` if that is given, and otherwise from the project's cache or the network. */
export async function loadRuntime(
    target: BoardAndArch,
    root: string,
    path?: string,
): Promise<Runtime> {
    if (path !== undefined) return runtimeIn(readImage(path), path, target)
    const { id, $fwUrl: url } = target.board
    if (!url) throw new InputError(`no runtime is published for ${id}: pass yours with --runtime`)
    const cached = join(root, CACHE, basename(url))
    let damage = ""
    try {
        if (existsSync(cached)) return runtimeIn(readImage(cached), cached, target)
    } catch (error) {
        damage = `${(error as Error).message}\n`
    }
    try {
        const file = await download(url)
        const runtime = runtimeIn(file, "the download", target)
        store(cached, file)
        return runtime
    } catch (error) {
        const { message, cause } = error as Error & { cause?: { code?: string } }
        throw new InputError(
            `${damage}cannot download the DeviceScript runtime for ${id} (${cause?.code ?? message}). ` +
                `Check the network, or get ${url} some other way and pass it with --runtime`,
        )
    }
}

async function download(url: string): Promise<Buffer> {
    const response = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_LIMIT_MS) })
    if (!response.ok) throw new Error(`HTTP ${response.status}`)
    return Buffer.from(await response.arrayBuffer())
}

function store(path: string, file: Buffer): void {
    try {
        mkdirSync(dirname(path), { recursive: true })
    } catch (error) {
        throw fileError("write", path, error)
    }
    writeWhole(path, file)
}

/** A runtime is known by the board's configuration in it, whatever the file is called. */
function runtimeIn(file: Buffer, path: string, { board, arch }: BoardAndArch): Runtime {
    const refusal = (reason: string): InputError =>
        new InputError(
            `${path} is not a runtime for ${board.id}: ${reason}` +
                (board.$fwUrl ? `. The right file is ${board.$fwUrl}` : ""),
        )
    const isUf2 = file.toString("latin1", 0, 4) === "UF2\n"
    const pieces = isUf2
        ? decodeUf2(file, path)
        : [[flashOffset(arch.binFlashOffset), file] as const]
    // Searched for, as the runtime of another chip has it elsewhere.
    const config = configIn(Buffer.concat(pieces.map(([, bytes]) => bytes)))
    if (!config) throw refusal("it holds no DeviceScript runtime that is set up for a board")
    if (Number(config.productId) !== Number(board.productId))
        throw refusal(`it is for the ${config.devName}`)

    const flash = Buffer.alloc(flashOffset(arch.fstorOffset) + storageBytes(arch), 0xff)
    const sectors = new Set<number>()
    for (const [offset, bytes] of pieces) {
        if (offset + bytes.length > flash.length) throw refusal("it is too large")
        flash.set(bytes, offset)
        sectors.add(offset - (offset % SECTOR_BYTES))
    }
    const inPlace = flash.indexOf(CONFIG_MAGIC, flashOffset(arch.dcfgOffset), "latin1")
    if (isUf2 !== isRp2040(board) || inPlace !== flashOffset(arch.dcfgOffset))
        throw refusal("it is not laid out as the published file is")
    const application = flashOffset(arch.binGenericFlashOffset) - flashOffset(arch.binFlashOffset)
    if (!isUf2 && isCutShort(file.subarray(application))) throw refusal("it is cut short")
    return { flash, sectors }
}

/** The runtime's code holds the magic number too, where no name follows it. */
function configIn(bytes: Buffer): Pick<Board, "devName" | "productId"> | undefined {
    for (let at = -1; (at = bytes.indexOf(CONFIG_MAGIC, at + 1, "latin1")) >= 0;) {
        try {
            const config = decodeConfig(bytes.subarray(at, at + 0x10000)) as Partial<Board>
            if (config.devName && config.productId) return config as Board
        } catch {
            continue
        }
    }
    return undefined
}

/** An ESP32 application is a header that counts its segments, each with an address and a length. */
function isCutShort(application: Buffer): boolean {
    let end = ESP_HEADER_BYTES
    for (let left = application[0] === ESP_IMAGE_MAGIC ? application[1] : 0; left > 0; left--)
        end += 8 + (end + 8 <= application.length ? application.readUInt32LE(end + 4) : 0)
    return end > application.length
}
