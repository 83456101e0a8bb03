import { Command, CommanderError } from "commander"
import { fileError, InputError } from "../support/errors.js"
import { printable } from "../render/terminal.js"

export function createProgram(name: string): Command {
    return new Command(name)
        .exitOverride()
        .configureOutput({ outputError: (text, write) => write(printable(text)) })
}

/** Parses the command line and runs it. Bad usage and bad input end with status 2. */
export async function runProgram(program: Command): Promise<void> {
    // A reader such as `head` may go away early. The files that were asked for are still written.
    process.stdout.on("error", (error: NodeJS.ErrnoException) => {
        if (error.code === "EPIPE") return
        console.error(`error: ${fileError("write", "standard output", error).message}`)
        process.exit(2)
    })
    try {
        await program.parseAsync()
    } catch (error) {
        if (error instanceof InputError) console.error(`error: ${printable(error.message)}`)
        else if (!(error instanceof CommanderError)) throw error
        process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2
    }
}
