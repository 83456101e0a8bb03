import { once } from "node:events"
import { type Command, InvalidArgumentError } from "commander"
import type { RunOptions } from "../run/firmware-run.js"
import { isUf2, simulate } from "../hosts/simulate.js"
import { printable } from "../render/terminal.js"
import { InputError } from "../support/errors.js"
import { locate } from "../toolchain/compile.js"
import * as parse from "./arguments.js"
import { type FirmwareArguments, runOptionsOf, withFirmwareOptions } from "./firmware-options.js"
import { withModuleOptions } from "./report.js"

interface ServeArguments extends FirmwareArguments {
    port?: number
}

export function addServeCommand(program: Command): void {
    withFirmwareOptions(withModuleOptions(program.command("serve")))
        .description("run firmware in real time on a local web page, and again at each save")
        .option("--port <n>", "the port to listen on; 0 takes any that is free", port)
        .action(serve)
}

function port(text: string): number {
    const number = parse.wholeNumber(text)
    if (number > 65535) throw new InvalidArgumentError("It must be from 0 to 65535.")
    return number
}

/** Refuses a file that cannot be read. A UF2 and its boot ROM are loaded, and stopped at once. */
async function checkFirmware(firmware: string, options: RunOptions): Promise<void> {
    if (isUf2(firmware)) await simulate(firmware, { ...options, signal: AbortSignal.abort() })
    else locate(firmware)
}

async function serve(firmware: string, options: ServeArguments): Promise<void> {
    const { PageServer } = await import("../serve/server.js")
    const { Session } = await import("../serve/session.js")
    const runOptions = runOptionsOf(options)
    await checkFirmware(firmware, runOptions)
    const session = new Session(firmware, runOptions, message => console.error(printable(message)))
    const server = new PageServer(session)
    const url = await server.listen(options.port)
    const interrupted = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")])
    const tooLarge = new Promise<string>(resolve => (session.onTooLarge = resolve))
    session.start(true)
    console.log(`${printable(firmware)} runs at ${url} (Ctrl-C stops)`)

    const ending = await Promise.race([interrupted, tooLarge])
    server.close()
    session.close()
    if (typeof ending === "string") throw new InputError(ending)
}
