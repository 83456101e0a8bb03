import { type RP2040, Simulator } from "rp2040js"
import { FLASH_START } from "../../toolchain/uf2.js"
import { BuiltInRom } from "./boot-rom/built-in-rom.js"
import { FlashChip } from "./flash-chip.js"

type Peripheral = ReturnType<RP2040["findPeripheral"]>

const WATCHDOG = 0x40058000
const WATCHDOG_CONTROL = 0
/** 125 MHz. */
const CYCLE_NS = 8
/** The runtime also sleeps until USB events, which never come here. So it is woken now and then. */
const LONGEST_SLEEP_NS = 20e6
const NUDGE_NS = 100_000

/** An RP2040 with its boot ROM and flash, about to start what is put into `mcu.flash`. */
export class Emulator {
    readonly simulator = new Simulator()
    readonly mcu: RP2040 = this.simulator.rp2040
    readonly clock: Simulator["clock"] = this.simulator.clock
    /** Why the chip cannot go on. */
    error?: string

    /** Without the real `bootrom`, it has the built-in one. */
    constructor(bootrom?: Uint32Array) {
        const { mcu, clock } = this
        mcu.logger = { debug() {}, info() {}, warn() {}, error() {} }
        const flash = new FlashChip(mcu)
        if (bootrom) mcu.loadBootrom(bootrom)
        else
            new BuiltInRom(mcu, flash, {
                spend: cycles => clock.tick(cycles * CYCLE_NS),
                lacks: name => {
                    this.error = `the firmware needs the boot ROM's ${name}, which the built-in ROM lacks. Pass the real one with --bootrom; see docs/any-firmware.md`
                },
            })
        const watchdog = mcu.findPeripheral(WATCHDOG) as Peripheral & { onWatchdogTrigger(): void }
        watchdog.onWatchdogTrigger = () => {
            // rp2040js would fire it again at the same instant, for ever.
            watchdog.writeUint32(WATCHDOG_CONTROL, 0)
            this.error = "the watchdog restarts the chip, which is not emulated"
        }
        mcu.core.PC = FLASH_START
    }

    /** A sleep may overrun `endNs`, but not `wakeNs`. */
    runUntil(endNs: number, wakeNs = Infinity): void {
        const { clock } = this
        const { core } = this.mcu
        while (clock.nanos < endNs && this.error === undefined) {
            if (!core.waiting) {
                clock.tick(core.executeInstruction() * CYCLE_NS)
            } else if (clock.nanosToNextAlarm > 0 && clock.nanosToNextAlarm < LONGEST_SLEEP_NS) {
                clock.tick(Math.min(clock.nanosToNextAlarm, Math.max(wakeNs - clock.nanos, 0)))
            } else {
                clock.tick(NUDGE_NS)
                core.waiting = false
            }
        }
    }
}
