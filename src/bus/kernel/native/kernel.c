// The native kernel. `lcdsim build` puts it beside a Pico's runtime, in the place of the handler of
// `Buffer.indexOf`. It runs at any address, has no memory but the stack, and keeps nothing between
// calls. `npm run kernel` compiles it into sim/kernel/code.ts.
#include "values.h"

#include "clock.h"
#include "job.h"

#include "bus.h"
#include "pictures.h"

#include "frames.h"
#include "steps.h"

typedef void Handler(const Context *);

// The way in. sim/kernel/image.ts fills in the runtime's own handler, and finds the kernel by its name.
__asm__(".pushsection .entry, \"ax\"\n"
        "   push {r4, lr}\n"
        "   ldr r1, 1f\n"
        "   bl index_of\n"
        "   pop {r4, pc}\n"
        "   .balign 4\n"
        "1: .word 0\n"
        "   .ascii \"lcd kernel\\0\\0\"\n"
        ".popsection");

static u32 run(State *state, const Value *arguments) {
    List job = list_of(arguments);
    u32 kind = number(job, KIND), choice = number_of(arguments + 2);
    if (kind == TURN_FRAME) return turn_frame(job);
    if (!start_clock()) return REFUSED;
    if (kind == MEASURE) {
        state->cycles_per_window = measure_clock();
        return DONE;
    }

    Bus bus;
    if (kind > TURN_FRAME || !read_wiring(&bus, list_of(arguments + 1))) return REFUSED;
    if (choice == NONE) choice = state->choice;
    else state->next = state->done = 0;
    if (choice >= bus.choices) return REFUSED;
    state->choice = choice;
    u32 outcome = kind == SEND_STEPS ? send_steps(&bus, job, state) : send_frame(&bus, job, state);
    come_to_rest(&bus, bus.chips + (state->choice < bus.choices ? state->choice : choice));
    return bus.stuck ? STUCK : outcome;
}

/**
 * `state.indexOf(job, wiring, choice)` begins a job, and with no choice goes on with one. Any other
 * call is the runtime's.
 */
void index_of(const Context *context, Handler *search) {
    Bytes self = bytes_of(&context->self);
    State *state = (State *)self.at;
    bool is_job = self.length == sizeof(State) && state->magic == MAGIC &&
                  has_tag(context->arguments, TAG_ARRAY);
    if (is_job) state->outcome = run(state, context->arguments);
    else search(context);
}
