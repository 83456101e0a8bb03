import * as fs from "node:fs"
import { basename, join } from "node:path"
import { setTimeout as sleep } from "node:timers/promises"
import { fileError, InputError } from "../support/errors.js"
import { commandLine } from "../support/shell.js"

const POLL_MS = 250
const PATIENCE_MS = 120_000
const VANISH_MS = 2000
const BLOCK_BYTES = 512
const HOLD_BOOTSEL = "Hold BOOTSEL while you plug the Pico in"

export interface DriveOptions {
    /** The drive's folder, if it is not to be searched for. */
    drive?: string
    say: (line: string) => void
    /** Lists the folders to search. */
    folders?: () => string[]
    patienceMs?: number
}

/** Copies a UF2 to a Pico that is in its boot loader, and returns the drive. */
export async function flashPico(file: string, options: DriveOptions): Promise<string> {
    let { drive } = options
    let target = process.platform === "win32" ? "E:\\" : "/path/to/RPI-RP2"
    try {
        drive ??= await waitForDrive(options)
        if (!isPicoDrive(drive))
            throw new InputError(
                `${drive} is not an RP2040's drive: it has no INFO_UF2.TXT that names RPI-RP2. ${HOLD_BOOTSEL}`,
            )
        await copy(file, (target = drive))
        return drive
    } catch (error) {
        if (!(error instanceof InputError)) throw error
        const command = commandLine([process.platform === "win32" ? "copy" : "cp", file, target])
        throw new InputError(
            `${error.message}\nTo flash by hand, copy ${file} to the Pico's RPI-RP2 drive:\n  ${command}`,
        )
    }
}

/** Where the system mounts USB drives. On Linux, /mnt also has those of Windows under WSL. */
export function mountPoints(platform = process.platform, root = "/"): string[] {
    if (platform === "win32") return [..."DEFGHIJKLMNOPQRSTUVWXYZ"].map(letter => `${letter}:\\`)
    if (platform === "darwin") return within(join(root, "Volumes"))
    const users = ["media", "run/media"].flatMap(folder => within(join(root, folder)))
    return [...users, ...users.flatMap(within), join(root, "mnt"), ...within(join(root, "mnt"))]
}

function within(folder: string): string[] {
    try {
        return fs.readdirSync(folder).map(name => join(folder, name))
    } catch {
        return []
    }
}

/** Other boards' boot loaders have this file too, the RP2350's among them. */
function isPicoDrive(folder: string): boolean {
    try {
        const path = join(folder, "INFO_UF2.TXT")
        return (
            fs.statSync(path).isFile() &&
            /^Board-ID: *RPI-RP2\s*$/m.test(fs.readFileSync(path, "latin1"))
        )
    } catch {
        return false
    }
}

async function waitForDrive(options: DriveOptions): Promise<string> {
    const { say, folders = mountPoints, patienceMs = PATIENCE_MS } = options
    for (let waitedMs = 0; waitedMs < patienceMs; waitedMs += POLL_MS) {
        const drives = [
            ...new Set(
                folders()
                    .filter(isPicoDrive)
                    .map(path => fs.realpathSync(path)),
            ),
        ]
        if (drives.length === 1) return drives[0]
        if (drives.length > 1)
            throw new InputError(
                `several Picos are ready: ${drives.join(", ")}. Name one with --drive`,
            )
        if (waitedMs === 0) say(`${HOLD_BOOTSEL}. Waiting for its RPI-RP2 drive (Ctrl-C stops)`)
        await sleep(POLL_MS)
    }
    throw new InputError("no Pico's drive has appeared. If it is mounted, name it with --drive")
}

/** The Pico restarts at the last block, so from then on an error with the drive gone is success. */
async function copy(file: string, drive: string): Promise<void> {
    const image = fs.readFileSync(file)
    const path = join(drive, basename(file))
    let atLastBlock = false
    try {
        const descriptor = fs.openSync(path, "w")
        try {
            fs.writeFileSync(descriptor, image.subarray(0, -BLOCK_BYTES))
            // Or a cable that is pulled now would look like the restart.
            fs.fsyncSync(descriptor)
            atLastBlock = true
            fs.writeFileSync(descriptor, image.subarray(-BLOCK_BYTES))
            fs.fsyncSync(descriptor)
        } finally {
            fs.closeSync(descriptor)
        }
    } catch (error) {
        if (!atLastBlock || !(await vanishes(drive))) throw fileError("write", path, error)
    }
}

async function vanishes(drive: string): Promise<boolean> {
    for (let waitedMs = 0; waitedMs < VANISH_MS && isPicoDrive(drive); waitedMs += POLL_MS)
        await sleep(POLL_MS)
    return !isPicoDrive(drive)
}
