import type { Board } from "../../devicescript/compiler.js"
import { Heap } from "../../devicescript/heap.js"
import { type Costs, Meter, PICO_COSTS } from "../../devicescript/meter.js"
import type { Vm } from "../../devicescript/vm.js"
import type { FirmwareRun } from "../../run/firmware-run.js"
import { InputError, pick } from "../../support/errors.js"
import { type Firmware, pinsOf } from "../../toolchain/compile.js"
import { checkSize, type ProgramSize, programSize } from "../../toolchain/program-size.js"
import { isRp2040 } from "../../toolchain/runtime.js"

/** The call of a pin's `setMode` on a Pico, without the opcodes that fetch it and its argument. */
const PICO_PIN_NS = 5200
/** The runtime searches a list for the pin. This is its order, and the time of each step. */
// prettier-ignore
const PICO_PIN_ORDER = [1, 9, 8, 15, 11, 10, 20, 26, 19, 18, 27, 16, 14, 17, 21, 22, 13, 12, 28, 0, 3, 5, 2, 7, 4, 6]
const PICO_SEARCH_NS = 168

/** What makes the VM one board: its pins, its pace and its limits. */
export class VmBoard {
    readonly firmware: Firmware
    /** Absent where there is no runtime to compare with. */
    readonly costs?: Costs
    heap!: Heap
    meter?: Meter
    private readonly board: Board
    private readonly size: ProgramSize

    constructor(
        firmware: Firmware,
        id: string,
        private readonly run: FirmwareRun,
    ) {
        const { imported, hardware } = firmware
        const program = firmware.forBoard()
        const board = (this.board = pick("board", id, program.config.boards))
        if (imported.length > 0 && !imported.includes(id))
            throw new InputError(
                `the board is given as ${id}, but the program imports @dsboard/${imported[0]}`,
            )
        const own = pinsOf({ pins: hardware.pins as Board["pins"] })
        const pins = imported.length > 0 ? firmware.pins : { ...pinsOf(board), ...own }
        this.firmware = { ...firmware, arch: board.archId, pins }
        this.size = programSize(program.bytecode, program.config.archs[board.archId])
        checkSize(program, this.size, id)
        // The board's image has those of the project's .env files.
        for (const [key, json] of Object.entries(program.settings))
            if (!run.settings.stored.has(key))
                run.settings.written(key, Buffer.from(json).toString())
        if (isRp2040(board)) this.costs = run.options.costs ?? PICO_COSTS
        else
            run.note(
                "the program's own work is not timed on an ESP32: only pin writes, transfers and sleeps take time",
            )
    }

    /** As the image that `build` makes for it has. */
    get hasKernel(): boolean {
        return isRp2040(this.board) && this.run.options.kernel !== false
    }

    /** `vm` must have been made with `costs`. */
    attach(vm: Vm): void {
        const { firmware, board } = this
        const heap = (this.heap = new Heap(vm, board.archId, Object.keys(pinsOf(board)).length))
        vm.deployHandler = () => heap.collected()
        if (this.costs) this.meter = new Meter(vm, firmware.debug)
        this.run.limits = { heap, size: this.size }
    }

    /** Undefined where the work round a pin write is not timed. */
    pinNs(gpio: number): number | undefined {
        return (
            this.meter && PICO_PIN_NS + PICO_SEARCH_NS * Math.max(PICO_PIN_ORDER.indexOf(gpio), 0)
        )
    }
}
