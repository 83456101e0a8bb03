import { readFileSync } from "node:fs"
import { join } from "node:path"
import { PACKAGE_ROOT } from "../support/package-root.js"
import { addBuildCommand } from "./build-command.js"
import { addConvertCommands } from "./convert-commands.js"
import { addFlashCommand } from "./flash-command.js"
import { createProgram, runProgram } from "./program.js"
import { addReplayCommand } from "./replay-command.js"
import { addRunCommand } from "./run-command.js"
import { addServeCommand } from "./serve-command.js"

const { version } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as {
    version: string
}

const program = createProgram("lcdsim")
    .description("Pin-level simulator for HD44780, KS0108, LC7981 and T6963C displays")
    .version(version)

addRunCommand(program)
addServeCommand(program)
addReplayCommand(program)
addBuildCommand(program)
addFlashCommand(program)
addConvertCommands(program)

await runProgram(program)
