/** Bad usage, or input that cannot be read or compiled. The message is meant for the user. */
export class InputError extends Error {
    override name = "InputError"
}

/** A program that does not fit its board. */
export class TooLargeError extends InputError {}

/** Says why a file could not be used, without a stack trace. */
export function fileError(action: "read" | "write", path: string, cause: unknown): InputError {
    const reasons: Record<string, string> = {
        ENOENT: "no such file or folder",
        EISDIR: "it is a folder",
        EACCES: "permission denied",
        ENOSPC: "the disk is full",
    }
    const { code = "", message } = cause as NodeJS.ErrnoException
    return new InputError(`cannot ${action} ${path}: ${reasons[code] ?? message}`)
}

/** Throws an error that lists the names there are, unless `name` is one of them. */
export function checkName(kind: string, name: string, known: readonly string[]): void {
    if (!known.includes(name))
        throw new InputError(`unknown ${kind} "${name}"; choose from ${known.join(", ")}`)
}

/** Looks `name` up, after checking it. */
export function pick<T>(kind: string, name: string, known: Readonly<Record<string, T>>): T {
    checkName(kind, name, Object.keys(known))
    return known[name]
}
