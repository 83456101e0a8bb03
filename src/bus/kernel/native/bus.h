// One byte onto the pins, when the chip is ready for it.

#define PINS_IN REGISTER(0xd0000004)
#define PINS_OUT REGISTER(0xd0000010)
#define PINS_FLIP REGISTER(0xd000001c)
#define PINS_DRIVE REGISTER(0xd0000024)
#define PINS_RELEASE REGISTER(0xd0000028)

// As in ../../steps.ts.
enum {
    REGISTER_HIGH = 0x1000, STREAM = 0x4000, SLOW_WAIT = 0x8000, BLIND = 0x10000, HALF = 0x20000,
    BLOCK = 0x40000, RUN = 0x80000, SELECT = 0x100000,
};

// The entries of a wiring, as ../kernel-bus.ts lists them.
enum {
    DATA_PINS, STROBE_PINS, SELECT_PINS, SELECT_LEVELS, REGISTER_PIN, DIRECTION_PIN, READ_PIN,
    POLLS, STATUS_REGISTER, READY_BITS, STREAM_BITS, READY_LEVEL, FIRST_TIME,
};
enum { STROBE_TIME, BYTE_TIME, LONE_TIME, SLOW_TIME, TURN_TIME, TIMES };

enum { GPIOS = 30, MOST_CHOICES = 4 };
/** From a reading of the clock to a spin, no code can take fewer cycles: five steps depend on it. */
enum { RECKONING = 5 };

/** What a SELECT can choose: one chip, or all of them. */
typedef struct {
    u32 strobe, select;
    /** It is busy for `cycles` from the reading `since`. */
    u32 since;
    int cycles;
} Chip;

/** Pins are masks of the SIO. */
typedef struct {
    u32 data, reg, direction, read_strobe, status_level, ready[2], ready_level;
    /** All but the strobes. */
    u32 lines;
    u32 choices, narrow, polls, invalid, stuck;
    int time[TIMES];
    /** How long after a write the first poll comes. */
    int lead;
    Chip chips[MOST_CHOICES];
    /** The pins that are high for each value of a nibble. */
    u32 low[16], high[16];
} Bus;

/** A pin that is not wired is left out, and has no mask. */
static u32 pin(Bus *bus, List list, u32 index) {
    u32 gpio = number(list, index);
    if (gpio < GPIOS) return 1u << gpio;
    if (gpio != NONE) bus->invalid = true;
    return 0;
}

static u32 pins_of_bits(Bus *bus, List pins, u32 bits) {
    u32 mask = 0;
    for (u32 line = 0; line < pins.length && line < 8; line++)
        if ((bits >> line) & 1) mask |= pin(bus, pins, line);
    return mask;
}

INLINE u32 pins_of_byte(const Bus *bus, u32 byte) {
    return bus->high[(byte >> 4) & 15] | bus->low[byte & 15];
}

static bool read_wiring(Bus *bus, List wiring) {
    List data = list_of(item(wiring, DATA_PINS)), strobes = list_of(item(wiring, STROBE_PINS));
    List selects = list_of(item(wiring, SELECT_PINS)), levels = list_of(item(wiring, SELECT_LEVELS));
    bus->invalid = bus->stuck = bus->lead = bus->low[0] = bus->high[0] = 0;
    bus->narrow = data.length == 4;
    for (u32 line = 0; line < 4; line++) {
        u32 low = bus->narrow ? 0 : pin(bus, data, line);
        u32 high = pin(bus, data, bus->narrow ? line : line + 4);
        for (u32 bit = 1u << line, below = 0; below < bit; below++) {
            bus->low[bit + below] = bus->low[below] | low;
            bus->high[bit + below] = bus->high[below] | high;
        }
    }
    bus->data = pins_of_byte(bus, 0xff);
    bus->reg = pin(bus, wiring, REGISTER_PIN);
    bus->direction = pin(bus, wiring, DIRECTION_PIN);
    bus->read_strobe = pin(bus, wiring, READ_PIN);
    bus->lines = bus->data | bus->reg | bus->direction | pins_of_bits(bus, selects, NONE);
    bus->polls = number(wiring, POLLS) == 1;
    bus->status_level = number(wiring, STATUS_REGISTER) & REGISTER_HIGH ? bus->reg : 0;
    bus->ready[0] = pins_of_byte(bus, number(wiring, READY_BITS));
    bus->ready[1] = pins_of_byte(bus, number(wiring, STREAM_BITS));
    bus->ready_level = number(wiring, READY_LEVEL) ? NONE : 0;
    for (u32 kind = 0; kind < TIMES; kind++) {
        u32 cycles = bus->time[kind] = number(wiring, FIRST_TIME + kind);
        if (cycles > TOP / 2) return false;
    }

    // Chips are told apart by their select lines, or else by their strobes.
    bus->choices = selects.length ? levels.length : strobes.length;
    if (bus->choices > MOST_CHOICES || (data.length != 4 && data.length != 8)) return false;
    for (u32 choice = 0; choice < bus->choices; choice++) {
        Chip *chip = bus->chips + choice;
        chip->strobe = pin(bus, strobes, selects.length ? 0 : choice);
        chip->select = pins_of_bits(bus, selects, number(levels, choice));
        chip->since = SYSTICK_COUNT;
        chip->cycles = 0;
    }
    return !bus->invalid;
}

INLINE void set_lines(const Bus *bus, u32 levels) {
    PINS_FLIP = (PINS_OUT ^ levels) & bus->lines;
}

/**
 * Makes a strobe that begins `cycles` after the chip's last one, and `least` from now at the
 * soonest. Returns the pins as they were at its end.
 */
INLINE u32 strobe(Chip *chip, u32 mask, int length, int cycles, int least) {
    cycles -= cycles_since(chip->since) + RECKONING;
    spin(cycles > least ? cycles : least);
    PINS_FLIP = mask;
    spin(length);
    u32 levels = PINS_IN;
    PINS_FLIP = mask;
    chip->since = SYSTICK_COUNT;
    return levels;
}

/** Writes what is on the lines, and then a second nibble if there is one. */
INLINE void write(Bus *bus, Chip *chip, u32 step, u32 byte, int cycles, int least) {
    int length = bus->time[STROBE_TIME];
    PINS_DRIVE = bus->data;
    strobe(chip, chip->strobe, length, cycles, least);
    spin(length >> 2);
    if (!bus->narrow || step & HALF) return;
    PINS_FLIP = bus->high[(byte ^ (byte >> 4)) & 15];
    strobe(chip, chip->strobe, length, 0, length);
    spin(length >> 2);
}

/** Reads the status until it shows ready, and then writes. It gives up after a whole turn. */
static void poll_and_write(Bus *bus, Chip *chip, u32 step, u32 byte, u32 levels) {
    u32 mask = bus->read_strobe ? bus->read_strobe : chip->strobe;
    u32 ready = bus->ready[step & STREAM ? 1 : 0], start = SYSTICK_COUNT;
    u32 reading = chip->select | bus->status_level | bus->direction, to_write = reading ^ levels;
    int length = bus->time[STROBE_TIME], wait = bus->lead;
    PINS_RELEASE = bus->data; // before R/W rises: it may also turn a level shifter round
    set_lines(bus, reading);
    while (true) {
        u32 busy = (strobe(chip, mask, length, wait, length) ^ bus->ready_level) & ready;
        if (bus->narrow) strobe(chip, mask, length, 0, length);
        if (!busy) break;
        wait = -1;
        if (cycles_since(start) < bus->time[TURN_TIME]) continue;
        bus->stuck = true;
        return;
    }
    PINS_FLIP = to_write;
    spin(length >> 2); // for the chip, and a level shifter, to let go
    write(bus, chip, step, byte, length, length >> 2);

    // A poll that just misses costs a whole cycle, so the first one homes in on the chip's time.
    if (wait > 0) bus->lead--;
    else if (wait < 0 && bus->lead < bus->time[LONE_TIME]) bus->lead += 16;
}

/** Writes a byte, over which the chip takes `cycles`. Does nothing once a chip is stuck. */
static void put(Bus *bus, Chip *chip, u32 step, u32 byte, int cycles) {
    u32 levels = chip->select | (step & REGISTER_HIGH ? bus->reg : 0) | pins_of_byte(bus, byte);
    int length = bus->time[STROBE_TIME];
    if (bus->stuck) return;
    if (bus->polls && !(step & BLIND)) {
        poll_and_write(bus, chip, step, byte, levels);
    } else {
        set_lines(bus, levels);
        // A busy time runs to the end of the next strobe.
        write(bus, chip, step, byte, chip->cycles - length, length);
    }
    chip->cycles = cycles;
}

/** A step that is one byte, which may be an instruction, or a SLOW_WAIT. */
static void put_step(Bus *bus, Chip *chip, u32 step) {
    if (step & SLOW_WAIT) chip->cycles = bus->time[SLOW_TIME];
    else put(bus, chip, step, step, bus->time[LONE_TIME]);
}

/** Leaves `chosen` selected, and no wait owed: the next call knows nothing of this one. */
static void come_to_rest(Bus *bus, const Chip *chosen) {
    PINS_FLIP = (PINS_OUT ^ chosen->select) & bus->lines & ~bus->data & ~bus->reg;
    for (const Chip *chip = bus->chips; chip < bus->chips + bus->choices; chip++)
        spin(bus->polls ? bus->time[STROBE_TIME] : chip->cycles - cycles_since(chip->since));
}
