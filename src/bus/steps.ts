// A transfer is a list of steps, so that one call can carry an address, a command and its data: a
// DeviceScript call costs as much as a whole byte on the bus. Every bus takes every list that this
// file describes, and `test/bus/contract.test.ts` holds them to it.
//
// A write is `REGISTER_LOW | byte` or `REGISTER_HIGH | byte`. It may have one of `BLOCK` and `RUN`,
// and any of `STREAM`, `BLIND` and `HALF`, which then hold for each of its bytes. `SELECT` and
// `SLOW_WAIT` stand alone.

// The second byte of a write is the pin mode for the register-select line, ready to use.
export const REGISTER_LOW = 0x2200
export const REGISTER_HIGH = 0x1200
export const MODE_MASK = 0x3f

/** The chip is streaming, and shows that it is ready on `streamBit`. */
export const STREAM = 0x4000
/** Steps below this are one byte and nothing more. */
export const FIRST_SPECIAL = 0x8000
/** The chip takes `slowBusyUs` over the byte before. A bus that polls need not wait. */
export const SLOW_WAIT = 0x8000
/** The busy flag means nothing yet, and the caller has waited instead. */
export const BLIND = 0x10000
/** On a four-line bus, send the high nibble alone. A poll would be out of step, so it goes with `BLIND`. */
export const HALF = 0x20000
/** The next two entries are `from` and `to`: send that part of the payload, which may be empty. */
export const BLOCK = 0x40000
/** The next entry is a count: send the byte that many times, which may be none. */
export const RUN = 0x80000
/** `SELECT | index` chooses the chip for what follows, in later transfers too. */
export const SELECT = 0x100000
