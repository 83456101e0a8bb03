// Time, in cycles of the system clock. Every wait is a least time: it is worked out from a reading
// taken after the edge that it follows, so an interrupt or a flash cache miss can only lengthen it.

#define REGISTER(address) (*(volatile u32 *)(address))
#define SYSTICK_CONTROL REGISTER(0xe000e010)
#define SYSTICK_RELOAD REGISTER(0xe000e014)
#define SYSTICK_COUNT REGISTER(0xe000e018)
#define MICROSECONDS REGISTER(0x40054028)

#define INLINE static inline __attribute__((always_inline))

enum { ENABLED = 1, INTERRUPTS = 2, SYSTEM_CLOCK = 4, TOP = 0xffffff, WINDOW_US = 256 };

/** False if someone else uses SysTick. The stock runtime does not. */
static bool start_clock(void) {
    u32 control = SYSTICK_CONTROL & (ENABLED | INTERRUPTS | SYSTEM_CLOCK);
    if (control & ENABLED) return control == (ENABLED | SYSTEM_CLOCK) && SYSTICK_RELOAD == TOP;
    SYSTICK_RELOAD = TOP;
    SYSTICK_COUNT = 0;
    SYSTICK_CONTROL = ENABLED | SYSTEM_CLOCK;
    return true;
}

/** It counts down, and wraps after 134 ms. A longer time only looks shorter. */
INLINE int cycles_since(u32 reading) {
    return (reading - SYSTICK_COUNT) & TOP;
}

/** Three cycles a turn. It reads no clock, so an emulator can skip it and stay exact. */
INLINE void spin(int cycles) {
    __asm__ volatile(".syntax unified\n1: subs %0, #3\nbgt 1b" : "+l"(cycles) : : "cc", "memory");
}

/** No fewer than the cycles in WINDOW_US, by the timer that runs from the crystal. Or 0. */
static u32 measure_clock(void) {
    u32 fewest = TOP;
    // An interrupt at either end adds to a count, so the least of several is taken.
    for (int window = 0; window < 3; window++) {
        u32 start = SYSTICK_COUNT;
        u32 start_us = MICROSECONDS;
        for (u32 turns = 0; MICROSECONDS - start_us <= WINDOW_US; turns++)
            if (turns > 0xffff) return 0;
        u32 cycles = cycles_since(start);
        if (cycles < fewest) fewest = cycles;
    }
    return fewest;
}
