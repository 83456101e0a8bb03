// The first byte of each message from the prelude to the host. Both compile this file.

/** Lower values are GPIO numbers, followed by a mode. */
export const LEVELS = 0xe0
export const ROLE = 0xe1
export const NETWORK = 0xe2
export const SPI_CONFIGURE = 0xe3
export const SPI_TRANSFER = 0xe4
export const PINS = 0xf0
export const START = 0xf1
export const I2C = 0xf2
export const END = 0xf3
export const READY = 0xf4
export const SERVER = 0xf5
/** The panic that replaces `Image.transposed`. */
export const TRANSPOSED_PANIC = 59001
