// Sends what differs between an image and the shown frame, in a layout of ../../frame.ts. It goes
// band by band: first the band's columns are taken, and then the stretches that changed are sent.

typedef struct {
    Bus *bus;
    const u8 *image;
    u8 *shown;
    /** 0xff when the shown frame is itself sent again, and so all counts as changed. Otherwise 0. */
    u32 again;
    u32 width, bands, home, stride, cell_width, high_bit_left;
    /** The band's columns: a page's from the left, or for rows a `Block` for each byte of a row. */
    u8 *bytes;
    /** For each place in a row, a bit for each row in which it has changed. */
    u8 *changed;
    /** The chips that have changed. They take each byte in turn, as each is busy on its own. */
    u32 chips;
    List steps;
    u32 block, block_step, low_step, high_step;
    /** Whether a block is under way, and what it costs to begin another. */
    u32 open, address_cycles;
} Frame;

static void put_steps(Frame *frame, u32 from, u32 to, u32 address) {
    for (; from < to; from++) {
        u32 step = number(frame->steps, from);
        if (from == frame->low_step) step |= address & 0xff;
        if (from == frame->high_step) step |= (address >> 8) & 0xff;
        Chip *chip = frame->bus->chips;
        for (u32 left = frame->chips; left; left >>= 1, chip++)
            if (left & 1) put_step(frame->bus, chip, step);
    }
}

/** The multiplication gathers a bit of each of four columns. It is done while the chip is busy. */
INLINE u32 row_of(const Block *cell, u32 row) {
    u32 left = (cell->words[0] >> row) & 0x01010101, right = (cell->words[1] >> row) & 0x01010101;
    return (left | right << 4) * 0x01020408 >> 24;
}

/** Bytes are counted as RAM holds them: row after row. */
static void put_bytes(Frame *frame, u32 from, u32 to) {
    Bus *bus = frame->bus;
    u32 stride = frame->stride, step = frame->block_step, cycles = bus->time[BYTE_TIME];
    for (u32 at = from, row = 0; from < to; from++, at++) {
        if (frame->cell_width) {
            for (; at >= stride; at -= stride) row++;
            put(bus, bus->chips, step, row_of((Block *)frame->bytes + at, row), cycles);
            continue;
        }
        const u8 *byte = frame->bytes + at;
        Chip *chip = bus->chips;
        for (u32 left = frame->chips; left; left >>= 1, chip++, byte += stride)
            if (left & 1) put(bus, chip, step, *byte, cycles);
    }
}

static void close_block(Frame *frame) {
    if (frame->open) put_steps(frame, frame->block + 3, frame->steps.length, 0);
    frame->open = false;
}

/** Unchanged bytes are sent along while that is quicker than a new address. */
INLINE bool worth_bridging(const Frame *frame, u32 count) {
    return count * frame->bus->time[BYTE_TIME] <= frame->address_cycles;
}

/** With `runs_on`, the next band follows this one in RAM, and a block may stay open for it. */
static void send_band(Frame *frame, u32 rows, u32 address, bool runs_on) {
    u32 sent = 0, at = 0;
    for (u32 row = 1; row < 1u << rows; row <<= 1) {
        const u8 *changed = frame->changed, *end = changed + frame->stride;
        while (changed < end) {
            u32 from = at;
            for (; changed < end && *changed & row; changed++) at++;
            if (at > from) {
                if (!worth_bridging(frame, from - sent)) close_block(frame);
                if (!frame->open) put_steps(frame, 0, frame->block, address + (sent = from));
                frame->open = true;
                put_bytes(frame, sent, at);
                sent = at;
            }
            for (; changed < end && !(*changed & row); changed++) at++;
        }
    }
    if (frame->open && runs_on && worth_bridging(frame, at - sent)) put_bytes(frame, sent, at);
    else close_block(frame);
}

/**
 * Copies columns, the last first, to the shown frame and to `out`. Returns the rows that differed.
 * This is most of a frame's time that is not a wait. On its own, it has the eight registers it needs.
 */
static __attribute__((noinline)) u32 take_columns(const u8 *image, u8 *shown, int last, int bands,
                                                  u8 *out, int step) {
    u32 changed = 0;
    for (; last >= 0; last -= bands, out += step) {
        u32 dots = *out = image[last];
        changed |= dots ^ shown[last];
        shown[last] = dots;
    }
    return changed;
}

static void take_rows(Frame *frame, u32 band) {
    int bands = frame->bands, stride = frame->stride, cell_width = frame->cell_width;
    int left = frame->width, at = band;
    for (int cell = 0; cell < stride; cell++, left -= cell_width, at += cell_width * bands) {
        Block *block = (Block *)frame->bytes + cell;
        block->words[0] = block->words[1] = 0;
        int last = (left < cell_width ? left : cell_width) - 1;
        u8 *first = block->bytes + (frame->high_bit_left ? cell_width - 1 - last : last);
        frame->changed[cell] = frame->again | take_columns(frame->image + at, frame->shown + at,
            last * bands, bands, first, frame->high_bit_left ? 1 : -1);
    }
    frame->chips = 1;
}

/** After a scroll a page lies across two bands: from `top` in the first, and on in the `second`. */
static void take_page(Frame *frame, u32 top, u32 second) {
    u32 bands = frame->bands, stride = frame->stride, shift = top & 7;
    int below = second - (top >> 3);
    const u8 *image = frame->image + (top >> 3);
    u8 *shown = frame->shown + (top >> 3), *out = frame->bytes, *changed = frame->changed;
    for (u32 x = 0; x < stride; x++) changed[x] = frame->again;
    frame->chips = 0;
    for (u32 chip = 1; out < frame->bytes + frame->width; chip <<= 1) {
        u32 any = frame->again;
        for (u32 x = 0; x < stride; x++, image += bands, shown += bands) {
            u32 dots = *image, before = *shown;
            if (shift) {
                u32 lower = image[below], differs = (lower ^ shown[below]) & ~(0xff << shift);
                shown[below] ^= differs;
                *shown ^= (dots ^ before) & (0xff << shift);
                before = (before | (lower ^ differs) << 8) >> shift & 0xff;
                dots = (dots | lower << 8) >> shift & 0xff;
            } else {
                *shown = dots;
            }
            *out++ = dots;
            if (dots != before) changed[x] = any = 1;
        }
        if (any) frame->chips |= chip;
    }
}

/** Looks at the columns that hold the bytes `from` to `to`. */
static bool band_differs(const Frame *frame, u32 band, u32 from, u32 to) {
    const u8 *image = frame->image, *shown = frame->shown;
    for (u32 at = from + band, bands = frame->bands; at < to; at += bands)
        if (image[at] != shown[at]) return true;
    return frame->again;
}

static bool read_frame(Frame *frame, Bus *bus, List job) {
    Bytes image = bytes_of(item(job, SOURCE)), shown = bytes_of(item(job, TARGET));
    Bytes scratch = bytes_of(item(job, SCRATCH));
    u32 height = number(job, HEIGHT), width = frame->width = number(job, WIDTH);
    u32 stride = frame->stride = number(job, STRIDE), size = width * (frame->bands = height >> 3);
    frame->bus = bus;
    frame->image = image.at;
    frame->shown = shown.at;
    frame->again = image.at == shown.at ? 0xff : 0;
    frame->home = number(job, HOME);
    frame->cell_width = number(job, CELL_WIDTH);
    frame->high_bit_left = number(job, HIGH_BIT_LEFT);
    frame->bytes = scratch.at;
    frame->changed = scratch.at + 8 * stride;
    frame->steps = list_of(item(job, STEPS));
    frame->low_step = number(job, LOW_STEP);
    frame->high_step = number(job, HIGH_STEP);
    frame->open = frame->address_cycles = 0;
    frame->block = NONE;
    for (u32 at = 0; at < frame->steps.length; at++) {
        u32 step = number(frame->steps, at);
        if (step >= RUN || (step & BLOCK && frame->block != NONE)) return false;
        if (step & BLOCK) frame->block_step = step, frame->block = at, at += 2;
        else frame->address_cycles += bus->time[step & SLOW_WAIT ? SLOW_TIME : LONE_TIME];
    }

    if (width - 1 >= MOST_DOTS || height - 8 > MOST_DOTS || stride - 1 >= MOST_DOTS) return false;
    if (image.length < size || shown.length < size || scratch.length < 9 * stride) return false;
    if (frame->block == NONE || frame->cell_width > 8) return false;
    if (frame->cell_width) return true;
    for (u32 chips = 1; chips <= bus->choices; chips++)
        if (chips * stride == width) return frame->home < 8 * frame->bands;
    return false;
}

static u32 send_frame(Bus *bus, List job, State *state) {
    Frame frame;
    if (!read_frame(&frame, bus, job)) return REFUSED;
    u32 start = SYSTICK_COUNT, bands = frame.bands;
    u32 whole_band = (frame.cell_width ? 8 : 1) * frame.stride * bus->time[BYTE_TIME];

    // Most changes are narrow, and whole words find their columns soonest.
    u32 from = 0, to = frame.width * bands;
    const u32 *image = (const u32 *)frame.image, *shown = (const u32 *)frame.shown;
    u32 first = 0, last = to >> 2;
    while (first < last && image[first] == shown[first]) first++;
    if (!(to & 3)) {
        while (last > first && image[last - 1] == shown[last - 1]) last--;
        to = 4 * last;
    }
    while (from + bands <= 4 * first) from += bands;

    for (u32 band = state->next; band < bands; band++) {
        if (frame.cell_width) {
            if (band_differs(&frame, band, from, to)) {
                take_rows(&frame, band);
                send_band(&frame, 8, frame.home + 8 * band * frame.stride, band + 1 < bands);
            } else {
                close_block(&frame);
            }
        } else {
            u32 top = 8 * (band < (frame.home + 7) >> 3 ? band + bands : band) - frame.home;
            u32 second = (top >> 3) + 1 < bands ? (top >> 3) + 1 : 0;
            if (band_differs(&frame, top >> 3, from, to) ||
                (top & 7 && band_differs(&frame, second, from, to))) {
                take_page(&frame, top, second);
                send_band(&frame, 1, band << 8, false);
            }
        }
        state->next = band + 1;
        if (cycles_since(start) + whole_band > (u32)bus->time[TURN_TIME] && band + 1 < bands) {
            close_block(&frame);
            return UNFINISHED;
        }
    }
    return DONE;
}
