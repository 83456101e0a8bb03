// An image is stored by column, in bytes of eight dots with bit 0 on top. A band is the eight rows
// that one such byte covers.

enum { MOST_DOTS = 1024 };

typedef union { u8 bytes[8]; u32 words[2]; } Block;

/** Exchanges rows and columns: single dots, then squares of two, then squares of four. */
INLINE void transpose(Block *block) {
    u32 words[2];
    for (int half = 0; half < 2; half++) {
        u32 word = block->words[half];
        u32 swap = (word ^ (word >> 7)) & 0x00aa00aa;
        word ^= swap ^ (swap << 7);
        swap = (word ^ (word >> 14)) & 0xcccc;
        words[half] = word ^ swap ^ (swap << 14);
    }
    u32 swap = ((words[0] >> 4) ^ words[1]) & 0x0f0f0f0f;
    block->words[0] = words[0] ^ (swap << 4);
    block->words[1] = words[1] ^ swap;
}

static u32 mirrored(u32 byte) {
    byte = ((byte & 0x0f) << 4) | (byte >> 4);
    byte = ((byte & 0x33) << 2) | ((byte >> 2) & 0x33);
    return ((byte & 0x55) << 1) | ((byte >> 1) & 0x55);
}

/** Turns the source clockwise into the target, whose size the job gives. */
static u32 turn_frame(List job) {
    Bytes source = bytes_of(item(job, SOURCE)), target = bytes_of(item(job, TARGET));
    u32 width = number(job, WIDTH), height = number(job, HEIGHT), degrees = number(job, DEGREES);
    u32 bands = height >> 3, size = width * bands;
    u32 stride = (width + 7) >> 3; // of a source that lies on its side
    if (width > MOST_DOTS || height > MOST_DOTS || target.length < size) return REFUSED;
    if (source.length < (degrees == 180 ? size : stride * bands * 8)) return REFUSED;

    if (degrees == 180) {
        for (u32 at = 0; at < size; at++) target.at[at] = mirrored(source.at[size - 1 - at]);
        return DONE;
    }
    // The source's columns are the target's rows: at 90 degrees from the top, and at 270 from below.
    int down = degrees == 90 ? stride : -stride, across = degrees == 90 ? -bands : bands;
    for (u32 band = 0; band < bands; band++) {
        const u8 *column = source.at + stride * (down > 0 ? 8 * band : 8 * (bands - band) - 1);
        u8 *out = target.at + band + (across > 0 ? 0 : size - bands);
        for (int left = width; left > 0; left -= 8, column++) {
            Block block;
            for (int row = 0; row < 8; row++) block.bytes[row] = column[row * down];
            transpose(&block);
            for (int x = 0; x < 8 && x < left; x++, out += across) *out = block.bytes[x];
        }
    }
    return DONE;
}
