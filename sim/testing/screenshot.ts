import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs"
import { dirname } from "node:path"
import { PNG } from "pngjs"
import type { Screen } from "../render/lighting.js"
import { toPng } from "../render/png.js"
import { writeWhole } from "../support/whole-file.js"

const UPDATE = "UPDATE_SCREENSHOTS"
const RED = [255, 0, 0, 255]

/**
 * Throws unless the screen looks as in the PNG file at `path`, and then writes the actual picture
 * and the difference beside it. A missing file is written, except in CI. With the environment
 * variable UPDATE_SCREENSHOTS=1, so is one that differs.
 */
export function assertScreenshot(screen: Screen, path: string): void {
    if (!/\.png$/i.test(path))
        throw new Error(`a screenshot's name must end in .png, unlike ${path}`)
    const [actualPath, diffPath] = ["actual", "diff"].map(kind =>
        path.replace(/\.png$/i, `.${kind}.png`),
    )
    for (const earlier of [actualPath, diffPath]) rmSync(earlier, { force: true })
    const picture = toPng(screen)
    const exists = existsSync(path)
    if (!exists && isSet("CI") && !isSet(UPDATE))
        throw new Error(
            `there is no screenshot ${path}. Run the test outside CI, and commit the file that it writes`,
        )

    const difference = exists ? compare(readFileSync(path), PNG.sync.read(picture)) : undefined
    if (exists && !difference) return
    mkdirSync(dirname(path), { recursive: true })
    if (!difference || isSet(UPDATE)) return writeWhole(path, picture)

    writeWhole(actualPath, picture)
    if (difference.picture) writeWhole(diffPath, difference.picture)
    throw new Error(
        `the screen is not as in ${path}: ${difference.reason}. See ${actualPath}` +
            `${difference.picture ? ` and ${diffPath}` : ""}. If it is right, run again with ${UPDATE}=1`,
    )
}

function isSet(variable: string): boolean {
    return !["", "0", "false"].includes(process.env[variable] ?? "")
}

/** By pixels, so that a file may be compressed in any way. The picture is pale, with them in red. */
function compare(file: Buffer, actual: PNG): { reason: string; picture?: Buffer } | undefined {
    let expected: PNG
    try {
        expected = PNG.sync.read(file)
    } catch {
        return { reason: "that file is damaged, or is no PNG" }
    }
    const [was, is] = [expected, actual].map(({ width, height }) => `${width}x${height}`)
    if (was !== is) return { reason: `the picture is ${is}, not ${was}` }

    let count = 0
    const { data } = actual
    for (let at = 0; at < data.length; at += 4) {
        if (data.readUInt32LE(at) === expected.data.readUInt32LE(at)) {
            data.fill(160 + data[at + 1] / 3, at, at + 3)
        } else {
            data.set(RED, at)
            count++
        }
    }
    return count > 0
        ? { reason: `${count} pixels differ`, picture: PNG.sync.write(actual) }
        : undefined
}
