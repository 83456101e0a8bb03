// What ../kernel-bus.ts and the kernel tell each other.

/** Another format must have another word, so that its programs fall back to their own loops. */
#define MAGIC 0x316b4c9du

/** The bytes of the buffer whose `indexOf` is called. */
typedef struct {
    u32 magic;
    /** Set by a MEASURE job. It stays 0 where there is no kernel. */
    u32 cycles_per_window;
    u8 outcome, choice;
    /** How far a job has got that is UNFINISHED: a step or a band, and a byte in that step. */
    uint16_t next;
    u32 done;
} State;

enum { DONE, UNFINISHED, STUCK, REFUSED, NOT_IN_HEAP };

enum { MEASURE, SEND_STEPS, SEND_FRAME, TURN_FRAME };

// The entries of a job.
enum {
    KIND, SOURCE, STEPS, TARGET, WIDTH, HEIGHT, DEGREES, HOME = DEGREES, SCRATCH, STRIDE, CELL_WIDTH,
    HIGH_BIT_LEFT, LOW_STEP, HIGH_STEP,
};
