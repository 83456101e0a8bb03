import type { Table } from "../work.js"
import { ROTATION } from "./rotation.js"
import { FRAME_ROWS } from "./shift.js"

/** The least time for a byte that each chip's model takes, plus 0.2 or 0.3 µs. */
const BYTE_US: Record<string, number> = { wg12864a: 12.3, "asi-12812as": 6.2, "asi-b-24012bs": 4.3 }

const KERNEL: Table = {
    name: "kernel",
    title: "With the kernel, ms",
    rows: FRAME_ROWS,
    kernel: true,
}

const AT_THE_LIMIT = {
    kernel: true,
    modules: Object.keys(BYTE_US),
    startOptions: (module: string) => [`byteUs: ${BYTE_US[module]},`],
}

export const KERNEL_TABLES: Table[] = [
    KERNEL,
    {
        ...KERNEL,
        ...AT_THE_LIMIT,
        name: "kernel-fast",
        title: "With byteUs of 12.3, 6.2 and 4.3, ms",
    },
    {
        ...KERNEL,
        name: "kernel-reads",
        title: "With the kernel polling, ms",
        target: { reads: true },
    },
    {
        ...ROTATION,
        ...AT_THE_LIMIT,
        name: "kernel-rotation",
        title: "Turned, with those byteUs, ms",
    },
]
