import { types } from "node:util"
import { createContext, Script } from "node:vm"
import { TRANSPOSED_PANIC } from "./device/messages.js"

/** Longer than the host's own limit for a firmware that never sleeps, which has a better message. */
const HANG_WALL_MS = 15_000

const TRANSPOSED =
    "Image.transposed() and rotated(90 | 270) are broken in the DeviceScript runtime: they " +
    "overwrite memory and never return, on a board too. Turn the picture with lcd.setRotation(90)"
const KNOWN_CAUSES =
    "Known causes: Image.blit() to a width or height of 0, Image.drawLine() to a point far " +
    "outside the image, JSON.parse() or JSON.stringify() of values nested hundreds " +
    "deep, and Math.idiv(-2147483648, -1)"

const sandbox = createContext({ work: undefined })
const callWork = new Script("work()")

/** Puts the reason in place of a panic that stands for a broken call. */
export function explainPanic(line: string): string {
    return line.replace(new RegExp(`^Exception: Panic_${TRANSPOSED_PANIC}\\b.*`), TRANSPOSED)
}

/** A loop in the VM's native code never calls the host, so only V8's watchdog can end it. */
export function withWatchdog(work: () => void): void {
    sandbox.work = work
    try {
        callWork.runInContext(sandbox, { timeout: HANG_WALL_MS })
    } finally {
        sandbox.work = undefined
    }
}

/** Whether the VM has left by `ds.reboot()`, which is an `exit` in its build for a host. */
export function isReboot(thrown: unknown): boolean {
    return (thrown as Error | undefined)?.name === "ExitStatus"
}

/** Says how the VM died, or gives undefined if what was thrown is a fault of the host. */
export function describeCrash(thrown: unknown): string | undefined {
    if (!types.isNativeError(thrown)) return undefined
    if ((thrown as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT")
        return `the DeviceScript VM hung: a built-in call, such as Image.fillCircle() with a huge radius, did not return in ${HANG_WALL_MS / 1000} s`
    const inVm = thrown.name === "RuntimeError" || /^.*\n.*wasm:/.test(thrown.stack ?? "")
    return inVm ? `the DeviceScript VM crashed: ${thrown.message}. ${KNOWN_CAUSES}` : undefined
}
