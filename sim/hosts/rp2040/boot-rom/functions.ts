import type { RP2040 } from "rp2040js"
import { FLASH_BYTES } from "../../../toolchain/uf2.js"
import type { FlashChip } from "../flash-chip.js"
import type { Routine } from "./routine.js"

const RAM_START = 0x20000000

/** The ROM's function table, by the two letters that find each entry. */
export function functionTable(flash: FlashChip): Record<string, Routine> {
    return {
        P3: bits("popcount32", 22, value => binary(value).replaceAll("0", "").length),
        R3: bits("reverse32", 24, value => parseInt([...binary(value)].reverse().join(""), 2)),
        L3: bits("clz32", 12, Math.clz32),
        T3: bits("ctz32", 13, value => (value ? 31 - Math.clz32(value & -value) : 32)),
        MS: { name: "memset", run: fill(39) },
        S4: { name: "memset4", run: fill(30) },
        MC: { name: "memcpy", run: copy(37) },
        C4: { name: "memcpy44", run: copy(25) },
        // The emulated flash can be read at any time, so these only take their time.
        IF: { name: "connect_internal_flash", run: () => 69 },
        EX: { name: "flash_exit_xip", run: () => 12_955 },
        FC: { name: "flash_flush_cache", run: () => 35 },
        CX: { name: "flash_enter_cmd_xip", run: () => 20 },
        RE: {
            name: "flash_range_erase",
            run: ([offset, count, blockBytes], mcu) =>
                cyclesIn(flash.erase(offset, count, blockBytes), mcu),
        },
        RP: {
            name: "flash_range_program",
            run: ([offset, from, count], mcu) =>
                cyclesIn(flash.program(offset, read(mcu, from, count)), mcu),
        },
        UB: { name: "reset_to_usb_boot" },
        WV: { name: "wait_for_vector" },
        DT: { name: "debug_trampoline" },
        DE: { name: "debug_trampoline_end" },
    }
}

function bits(name: string, cycles: number, apply: (value: number) => number): Routine {
    return {
        name,
        run(registers) {
            registers[0] = apply(registers[0])
            return cycles
        },
    }
}

function binary(value: number): string {
    return value.toString(2).padStart(32, "0")
}

function cyclesIn(ns: number, mcu: RP2040): number {
    return (ns * mcu.clkSys) / 1e9
}

/** A wild count would keep the host busy for minutes. */
function bounded(count: number): number {
    return Math.min(count, FLASH_BYTES)
}

function read(mcu: RP2040, from: number, count: number): Uint8Array {
    return new Uint8Array(bounded(count)).map((_, i) => mcu.readUint8(from + i))
}

function fill(overhead: number): Routine["run"] {
    return ([to, byte, count], mcu) => {
        const [ram, at] = [mcu.sram as Uint8Array, to - RAM_START]
        // In one go, as the DeviceScript runtime clears its free heap at every call.
        if (at >= 0 && at + count <= ram.length) ram.fill(byte, at, at + count)
        else for (let i = 0; i < bounded(count); i++) mcu.writeUint8(to + i, byte & 0xff)
        return count < 8 ? 13 + 2 * count : overhead - (count < 16 ? 8 : 0) + count / 2
    }
}

function copy(overhead: number): Routine["run"] {
    return ([to, from, count], mcu) => {
        for (let i = 0; i < bounded(count); i++) mcu.writeUint8(to + i, mcu.readUint8(from + i))
        if (count < 8) return 13 + 4 * count
        // Only buffers that are aligned alike can be copied by the word.
        return (to ^ from) & 3 ? 9 + 7 * count : overhead + (13 * count) / 16
    }
}
