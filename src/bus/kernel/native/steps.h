// A list of steps, as ../../steps.ts describes them.

static u32 send_steps(Bus *bus, List job, State *state) {
    List steps = list_of(item(job, STEPS));
    const Value *source = item(job, SOURCE);
    if (source && source->high == HIGH_OF_LITERAL) return NOT_IN_HEAP;
    Bytes payload = bytes_of(source);
    Chip *chip = bus->chips + state->choice;
    u32 start = SYSTICK_COUNT;
    for (u32 next = state->next, done = state->done; next < steps.length; done = 0) {
        state->next = next;
        state->done = done;
        if (cycles_since(start) > bus->time[TURN_TIME]) return UNFINISHED;
        u32 step = number(steps, next++);
        if (step >= 2 * SELECT) return REFUSED;
        if (step & SELECT) {
            if ((step & 0xff) >= bus->choices) return REFUSED;
            // One choice may be several chips, so a wait that is owed goes with it.
            const Chip *before = chip;
            chip = bus->chips + (state->choice = step & 0xff);
            chip->since = before->since;
            chip->cycles = before->cycles;
        } else if (step & (BLOCK | RUN)) {
            u32 from = step & BLOCK ? number(steps, next++) : 0, to = number(steps, next++);
            if (from > to || to > (step & BLOCK ? payload.length : TOP)) return REFUSED;
            while (done < to - from) {
                u32 byte = step & BLOCK ? payload.at[from + done] : step;
                put(bus, chip, step, byte, bus->time[BYTE_TIME]);
                state->done = ++done;
                if (cycles_since(start) > bus->time[TURN_TIME]) return UNFINISHED;
            }
        } else {
            put_step(bus, chip, step);
        }
    }
    return DONE;
}
