import type { RP2040 } from "rp2040js"

/** The FIFO between the cores, by offset in the SIO. */
const FIFO_STATUS = 0x50
const FIFO_REGISTERS = [FIFO_STATUS, 0x54, 0x58]
const EMPTY_AND_READY = 0b10
/** A firmware with one core looks at the FIFO a few times, to clear it. */
const PATIENCE_READS = 1000

/** rp2040js has one core, and prints each use of the FIFO. This is a FIFO that nobody answers. */
export function mockSecondCore({ sio }: RP2040, onWait: () => void): void {
    const [read, write] = [sio.readUint32.bind(sio), sio.writeUint32.bind(sio)]
    let reads = 0
    sio.readUint32 = offset => {
        if (!FIFO_REGISTERS.includes(offset)) return read(offset)
        if (++reads === PATIENCE_READS) onWait()
        return offset === FIFO_STATUS ? EMPTY_AND_READY : 0
    }
    sio.writeUint32 = (offset, value) => {
        if (!FIFO_REGISTERS.includes(offset)) write(offset, value)
    }
}
