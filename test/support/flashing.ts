import { mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"

export function mockDrive(folder, boardId = "RPI-RP2") {
    mkdirSync(folder, { recursive: true })
    writeFileSync(join(folder, "INFO_UF2.TXT"), `UF2 Bootloader v3.0\r\nBoard-ID: ${boardId}\r\n`)
    return folder
}

/** A folder to use as the whole PATH, with a program that answers as esptool does and notes its arguments. */
export function mockEsptool(folder, name, banner, status = 0) {
    const script = `#!/bin/sh
        case "$*" in *version) echo "${banner}"; exit 0;; esac
        printf '%s\\n' "$@" > "${folder}/arguments"
        exit ${status}`
    mkdirSync(folder, { recursive: true })
    writeFileSync(join(folder, name), script, { mode: 0o755 })
    const lastArguments = () => readFileSync(join(folder, "arguments"), "utf8").trim().split("\n")
    return { folder, lastArguments }
}
