import { DataLines } from "../bus/bus"
import { Controller } from "../controller/controller"

/** How a display's chips are reached through `writeRam` and `readRam`. */
export interface WiringPlan {
    /** The line that selects each chip. */
    chips: string[]
    /** How many low address bits travel on the data lines as they are. */
    addressBits: number
    /** From one chip's addresses to the next. */
    chipBase: number
    /** The address that the counter leaves to set the highest bit, if not the one just below. */
    beforeHighestBit?: number
    selectChip?: (chip: number) => Promise<void>
    /** An instruction that does no harm, for a bus that must try whether it can read. */
    harmlessInstruction?: number
}

/** Names the faults in the wiring. It finds none on a write-only bus. The chip is left unready. */
export async function checkWiring(controller: Controller, plan: WiringPlan): Promise<string[]> {
    let faults: string[] = []
    await controller.hold(async () => {
        if (!controller.bus.canRead) return
        controller.fail()
        const symptom = await testMemory(controller, plan, 0)
        if (!symptom) return
        const bus = controller.bus
        if (bus.probeLines) {
            const lines = bus.probeLines()
            const pollsEachByte = bus.pollsEachByte
            // The searches change the bus for a while, and their fiber may be terminated meanwhile.
            controller.undo = () => {
                lines.restore()
                bus.pollsEachByte = pollsEachByte
                controller.undo = undefined
            }
            faults = await lines.findFaults(plan.chips)
            if (faults.length === 0) faults = await findSlowChip(controller, plan)
            if (faults.length === 0) faults = await findSwap(controller, plan, lines)
            controller.undo = undefined
        }
        if (faults.length === 0) faults = [symptom]
    }, false)
    return faults
}

/**
 * Data read back through swapped lines looks right, so this tests the chip's own counting: a
 * write that runs on from the address below each power of two must land on it.
 * Returns what went wrong, if anything did.
 */
async function testMemory(
    controller: Controller,
    plan: WiringPlan,
    attempt: number,
): Promise<string> {
    try {
        await controller.reset()
        const bus = controller.bus
        if (bus.answersReads && !(await bus.answersReads(plan.harmlessInstruction)))
            return undefined
        for (let chip = 0; chip < plan.chips.length; chip++) {
            if (plan.selectChip) await plan.selectChip(chip)
            const base = chip * plan.chipBase
            for (let bit = 0; bit < plan.addressBits; bit++) {
                let before = (1 << bit) - 1
                if (bit === plan.addressBits - 1) before = plan.beforeHighestBit ?? before
                // Every line is seen high and low, and no earlier attempt left this value.
                const value = ((bit & 1 ? 0x55 : 0xaa) ^ (attempt * 8 + chip)) & 0xff
                await controller.writeRam(base + before, Buffer.from([value ^ 0xff, value]))
                // Both are read, or a lost first byte could hide that no address has any effect.
                const first = (await controller.readRam(base + before, 1))[0]
                const second = (await controller.readRam(base + (1 << bit), 1))[0]
                if (first !== (value ^ 0xff) || second !== value)
                    return "data does not read back as written: check every control line and the supply"
            }
        }
        return undefined
    } catch (error) {
        return (error as Error).message // a poll timed out, or a backpack did not answer
    }
}

/** A chip that works only when it is polled before every byte is slower than the waits. */
async function findSlowChip(controller: Controller, plan: WiringPlan): Promise<string[]> {
    const bus = controller.bus
    const usual = bus.pollsEachByte
    bus.pollsEachByte = true
    const symptom = await testMemory(controller, plan, 1)
    bus.pollsEachByte = usual
    return symptom ? [] : ["the chip is slower than the waits allow for: raise waitScale"]
}

/** Tries each pair of lines the other way round, until the memory works. */
async function findSwap(
    controller: Controller,
    plan: WiringPlan,
    lines: DataLines,
): Promise<string[]> {
    const count = controller.bus.dataLines
    let attempt = 1
    for (let a = 0; a < count; a++) {
        for (let b = a + 1; b < count; b++) {
            lines.swap(a, b)
            const symptom = await testMemory(controller, plan, ++attempt)
            lines.swap(a, b)
            if (!symptom) return [`DB${a + 8 - count} and DB${b + 8 - count} are swapped`]
        }
    }
    return []
}
