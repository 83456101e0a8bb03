import type { Table } from "../work.js"
import { BUS_ALONE, POLLING_RUNS, WITH_READS, WRITE_ONLY } from "./bit-banged.js"
import { CELLS } from "./cells.js"
import { DRAWING, WIDGETS } from "./drawing.js"
import { MENU, MENU_KERNEL } from "./menu.js"
import { KERNEL_TABLES } from "./kernel.js"
import { ROTATION } from "./rotation.js"
import { SHIFT, SHIFT_FAST, SHIFT_ROTATION, SHIFT_SIX_DOTS } from "./shift.js"

/** The timed tables, in the order in which they are printed. */
export const TABLES: Table[] = [
    ...KERNEL_TABLES,
    WRITE_ONLY,
    WITH_READS,
    POLLING_RUNS,
    BUS_ALONE,
    CELLS,
    DRAWING,
    WIDGETS,
    MENU,
    MENU_KERNEL,
    ROTATION,
    SHIFT,
    SHIFT_FAST,
    SHIFT_SIX_DOTS,
    SHIFT_ROTATION,
]
