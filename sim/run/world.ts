import type { Inputs } from "../inputs/inputs.js"
import { InputError } from "../support/errors.js"
import type { Outputs } from "./outputs.js"
import type { Schedule } from "./schedule.js"

/** What is round the board: it sees the outputs, and sets the inputs. */
export interface World {
    everyMs: number
    /** Called in simulated time, from 0 on. It returns values for inputs, by their names. */
    step(now: { timeMs: number; outputs: Record<string, number> }): Record<string, number> | void
}

export function startWorld(
    world: World,
    schedule: Schedule,
    outputs: Outputs,
    inputs: Inputs,
): void {
    const { everyMs } = world
    if (!(everyMs >= 1 && Number.isFinite(everyMs)))
        throw new InputError(`world.everyMs must be 1 or more, not ${everyMs}`)
    if (typeof world.step !== "function") throw new InputError("world.step must be a function")
    const step = (count: number): void => {
        const values: unknown =
            world.step({ timeMs: count * everyMs, outputs: outputs.present }) ?? {}
        if (typeof values !== "object" || values instanceof Promise)
            throw new InputError(
                "world.step must return at once, with values such as { temperature: 21 }",
            )
        for (const [name, value] of Object.entries(values as Record<string, number>)) {
            inputs.plan({ name, value })
            inputs.deliver({ name, value })
        }
        schedule.add((count + 1) * everyMs, () => step(count + 1))
    }
    schedule.add(0, () => step(0))
}
