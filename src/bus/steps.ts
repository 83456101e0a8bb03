// A transfer is a list of numbers, so that one call can carry an address, a command and its data:
// a DeviceScript call costs as much as a whole byte on the bus. A plain step is
// `REGISTER_LOW | byte` or `REGISTER_HIGH | byte`, and the flags below are added to that.

// The second byte of a step is the pin mode for the register-select line, ready to use.
export const REGISTER_LOW = 0x2200
export const REGISTER_HIGH = 0x1200
export const MODE_MASK = 0x3f

/** The chip is streaming, and shows that it is ready on `streamBit`. */
export const STREAM = 0x4000
/** Steps below this are one byte and nothing more. */
export const FIRST_SPECIAL = 0x8000
/** Not a write. The chip takes `slowBusyUs` over the byte before. */
export const SLOW_WAIT = 0x8000
/** The busy flag means nothing yet, and the caller has waited instead. */
export const BLIND = 0x10000
/** On a four-line bus, send the high nibble alone. */
export const HALF = 0x20000
/** The next two entries are `from` and `to`: send that part of the payload. */
export const BLOCK = 0x40000
/** The next entry is a count: send the byte that many times. */
export const RUN = 0x80000
/** Not a write. The byte is the index of the chip to talk to. */
export const SELECT = 0x100000
