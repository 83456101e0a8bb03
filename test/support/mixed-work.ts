import { assertClean, assertPicture } from "devicescript-lcd/sim"
import { expect } from "vitest"
import { loggedTurnedImage } from "../../scripts/bench/logged-image.js"
import { findModule } from "../../sim/modules/catalog.js"
import { build } from "./firmware.js"

const DRAW = `
    function scribble() {
        const { width, height } = lcd.image
        lcd.image.fillRect(random(width), random(height), random(70), random(40), random(2))
        lcd.image.print("Fy7", random(width), random(height))
    }`

/** Statements that a worker picks from, and how a round ends, for each kind of display. */
const GRAPHICS = {
    setUp: DRAW,
    calls: [
        "scribble(); await lcd.show()",
        "scribble(); await lcd.show()",
        "for (let n = 20; n; n--) await lcd.show()",
        "await lcd.scroll(random(19) - 9)",
        "await lcd.controller.writeRam(0, hex``)",
    ],
    // What is drawn after the last show must not reach the screen through init().
    end: `
        scribble()
        await lcd.show()
        const shown = lcd.image.clone()
        scribble()
        if (random(2)) await interrupted(async () => await lcd.init())
        if (random(2)) await lcd.init()
        else await lcd.controller.writeRam(0, hex\`\`)
        await logImage("round " + round, shown)
        console.log("rotation " + rotation)
        if (!random(3)) await lcd.setRotation((rotation = (90 * random(4)) as 0))`,
    check(result, round) {
        const screen = result.at(round)
        const rotation = result.log.slice(result.log.indexOf(round)).find(line => /^rot/.test(line))
        const degrees = Number(rotation.split(" ")[1])
        assertPicture(screen, loggedTurnedImage(result.log, round, screen.pixels, degrees))
    },
}

const TEXT = {
    setUp: `
        function word(length: number) {
            let text = ""
            while (text.length < length) text += "ab "[random(3)]
            return text
        }`,
    calls: [
        "await lcd.print(word(9), random(8), random(2))",
        'await lcd.print(word(16) + "\\n" + word(16), 0, 0)',
        'for (let n = 20; n; n--) await lcd.print("a", 3, 1)',
        "await lcd.clear()",
        'await lcd.setCursorStyle("off")',
    ],
    end: `
        const text = word(16) + "\\n" + word(16)
        await lcd.print(text, 0, 0)
        if (random(2)) await interrupted(async () => await lcd.init())
        if (random(2)) await lcd.init()
        else await lcd.controller.writeRam(0, hex\`\`)
        console.log("round " + round)
        console.log(JSON.stringify(text))`,
    check(result, round) {
        const printed = JSON.parse(result.log[result.log.indexOf(round) + 1])
        const screen = result.at(round).text.map(row => row.slice(0, 16))
        expect(screen.slice(0, 2).join("\n"), round).toBe(printed)
    },
}

function program({ setUp, calls, end }, rounds, seed) {
    const all = [...calls, "if (!random(4)) await lcd.init()", "await ds.sleep(random(9))"]
    return `
        export let seed = ${seed}, rotation: 0 = 0, working = 0, stop = false
        function random(below: number) {
            seed = Math.imul(seed, 69069) + 1
            return (seed >>> 12) % below
        }
        ${setUp}
        async function work() {
            while (!stop) {
                const pick = random(${all.length})
                ${all.map((call, i) => `if (pick === ${i}) { ${call} }`).join("\n")}
            }
            working--
        }
        async function interrupted(job: () => Promise<void>) {
            let done = false
            async function run() { await job(); done = true }
            const fiber = run.start()
            await ds.sleep(random(150))
            if (!done) fiber.terminate()
        }
        for (let round = 0; round < ${rounds}; round++) {
            stop = false
            working = 3
            for (const worker of [work.start(), work.start(), work.start()]) {
                await ds.sleep(random(120))
                if (random(2)) { worker.terminate(); working-- }
            }
            stop = true
            while (working) await ds.sleep(5)
            ${end}
        }`
}

/**
 * The property: whatever three fibers do, and wherever they are terminated, the screen ends equal
 * to the last thing shown, with no violation and no panic.
 */
export async function checkMixedProgram(id, setup, { seed, rounds, text = false, options = {} }) {
    const kind = text || findModule(id).controller.shows === "text" ? TEXT : GRAPHICS
    const moments = Array.from({ length: rounds }, (_, round) => `round ${round}`)
    const result = await build(
        id,
        program(kind, rounds, seed),
        setup,
    )({ moments, seed, ...options })
    assertClean(result)
    for (const round of moments) kind.check(result, round)
}
