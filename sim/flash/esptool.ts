import { spawnSync } from "node:child_process"
import { InputError } from "../support/errors.js"
import { commandLine } from "../support/shell.js"

/** Its name in version 5 and in version 4, and then as a module, for a pip that is not on the path. */
const WAYS_TO_CALL = [
    ["esptool"],
    ["esptool.py"],
    ...["python3", "python", "py"].map(python => [python, "-m", "esptool"]),
]
const OLDEST_VERSION = 4
const BAUD = "460800"
const ANSWER_MS = 20_000

export interface EspTarget {
    /** As esptool's `--chip` takes it, such as "esp32s3". */
    chip: string
    offset: number
    /** Without it, esptool tries each serial port. */
    port?: string
}

export function flashEsp32(file: string, { chip, offset, port }: EspTarget): void {
    const found = findEsptool()
    const { call, version } = found ?? { call: WAYS_TO_CALL[0], version: 5 }
    const command = [
        ...call,
        ...["--chip", chip, ...(port === undefined ? [] : ["--port", port]), "--baud", BAUD],
        ...[version < 5 ? "write_flash" : "write-flash", `0x${offset.toString(16)}`, file],
    ]
    if (found && spawnSync(command[0], command.slice(1), { stdio: "inherit" }).status === 0) return
    const cause = found
        ? "esptool failed. Hold BOOT while you plug the board in, and name its serial port with --port"
        : "esptool 4 or 5 was not found. Install it with: pip install --upgrade esptool"
    throw new InputError(`${cause}\nTo flash ${file} by hand, run:\n  ${commandLine(command)}`)
}

function findEsptool(): { call: string[]; version: number } | undefined {
    for (const call of WAYS_TO_CALL) {
        const { stdout } = spawnSync(call[0], [...call.slice(1), "version"], { timeout: ANSWER_MS })
        const version = Number(/(?:^|esptool(?:\.py)? v)(\d+)\.\d/m.exec(String(stdout))?.[1])
        if (version >= OLDEST_VERSION) return { call, version }
    }
    return undefined
}
