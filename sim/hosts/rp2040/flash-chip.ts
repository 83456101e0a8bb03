import type { RP2040 } from "rp2040js"

const PAGE_BYTES = 256
const SECTOR_BYTES = 4096
const BLOCK_BYTES = 65536
/** The typical times of the Pico's W25Q16JV. */
const PAGE_NS = 0.4e6
const SECTOR_NS = 45e6
const BLOCK_NS = 150e6

const PAGE_PROGRAM = 0x02
const READ_STATUS = 0x05
const SECTOR_ERASE = 0x20
const BLOCK_ERASE = 0xd8
const READ_UNIQUE_ID = 0x4b
const READ_JEDEC_ID = 0x9f
/** What the chip sends while it receives a command and the bytes that follow. */
const ANSWERS: Partial<Record<number, number[]>> = {
    // DeviceScript takes an id of 0 for no device, and then binds no button or sensor.
    [READ_UNIQUE_ID]: [0, 0, 0, 0, 0, 0xe6, 0x60, 0x58, 0x38, 0x82, 0x42, 0x2a, 0x2c],
    [READ_JEDEC_ID]: [0, 0xef, 0x40, 0x15],
}

const SSI = 0x18000000
const RECEIVED_COUNT = 0x24
const DATA = 0x60
const IO_QSPI = 0x40018000
const CHIP_SELECT_CONTROL = 0x0c
const FORCED = 0x200
const FORCED_HIGH = 0x100

/** The board's flash as a chip on a serial bus. In rp2040js it is only memory, and cannot be written. */
export class FlashChip {
    private readonly memory: Uint8Array
    private command: number[] = []
    private busyUntilNs = 0

    constructor(private readonly mcu: RP2040) {
        this.memory = mcu.flash as Uint8Array
        this.connect()
    }

    /** Erases whole sectors, or blocks of `blockBytes` where they fit. Returns the time in ns. */
    erase(offset: number, count: number, blockBytes: number): number {
        const end = Math.min(offset + count, this.memory.length)
        let timeNs = 0
        for (let at = offset - (offset % SECTOR_BYTES); at < end;) {
            const isBlock =
                blockBytes > SECTOR_BYTES && at % blockBytes === 0 && at + blockBytes <= end
            this.memory.fill(0xff, at, (at += isBlock ? blockBytes : SECTOR_BYTES))
            timeNs += isBlock ? BLOCK_NS : SECTOR_NS
        }
        return timeNs
    }

    /** Programming can only clear bits. Returns the time in ns. */
    program(offset: number, bytes: Uint8Array): number {
        bytes.forEach((byte, i) => (this.memory[offset + i] &= byte))
        return Math.ceil(bytes.length / PAGE_BYTES) * PAGE_NS
    }

    /** The real ROM and the Pico SDK work the chip select by hand, and only then is this on the bus. */
    private connect(): void {
        const pins = new Map<number, number>()
        const forced = (): number => (pins.get(CHIP_SELECT_CONTROL) ?? 0) & FORCED
        const qspi = this.mcu.findPeripheral(IO_QSPI)
        qspi.readUint32 = offset => pins.get(offset) ?? 0
        qspi.writeUint32 = (offset, value) => {
            pins.set(offset, value)
            if (offset === CHIP_SELECT_CONTROL && value & FORCED_HIGH) this.finishCommand()
        }

        const received: number[] = []
        const ssi = this.mcu.findPeripheral(SSI)
        const [read, write] = [ssi.readUint32.bind(ssi), ssi.writeUint32.bind(ssi)]
        ssi.writeUint32 = (offset, value) => {
            if (offset === DATA && forced()) received.push(this.exchange(value & 0xff))
            else write(offset, value)
        }
        ssi.readUint32 = offset => {
            if (offset === RECEIVED_COUNT) return received.length
            return (offset === DATA ? received.shift() : undefined) ?? read(offset)
        }
    }

    private exchange(byte: number): number {
        const index = this.command.push(byte) - 1
        const [code] = this.command
        if (code === READ_STATUS) return this.mcu.clock.nanos < this.busyUntilNs ? 1 : 0
        return ANSWERS[code]?.[index] ?? 0
    }

    private finishCommand(): void {
        const [code, high, middle, low, ...bytes] = this.command.splice(0)
        const offset = (high << 16) | (middle << 8) | low
        let timeNs: number
        if (code === PAGE_PROGRAM) timeNs = this.program(offset, Uint8Array.from(bytes))
        else if (code === SECTOR_ERASE) timeNs = this.erase(offset, 1, 0)
        else if (code === BLOCK_ERASE) timeNs = this.erase(offset, BLOCK_BYTES, BLOCK_BYTES)
        else return
        this.busyUntilNs = this.mcu.clock.nanos + timeNs
    }
}
