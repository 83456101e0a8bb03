import { assertPicture } from "devicescript-lcd/sim"
import { loggedTurnedImage } from "../../scripts/bench/logged-image.js"
import { run } from "./firmware.js"

const DEGREES = [90, 180, 270, 0]
const STEPS = {
    noise: "for (let n = 300; n; n--) lcd.image.set((n * n) % width, (n * 7919) % height, 1)",
    corners: "lcd.image.print('7', width - 5, height - 7); lcd.image.fillRect(0, 0, 3, 3, 1)",
    scrolled: "await lcd.scroll(11)",
    back: "await lcd.scroll(-3)",
    restarted: "await lcd.init()",
}

/** The property: at every rotation, the screen shows the image turned clockwise. */
export async function checkRotations(id, setup) {
    const names = DEGREES.flatMap(degrees => Object.keys(STEPS).map(step => `${step} ${degrees}`))
    const steps = Object.entries(STEPS).map(
        ([step, code]) =>
            `${code}; await lcd.show(); await logImage(\`${step} \${degrees}\`, lcd.image)`,
    )
    const body = `
        for (const degrees of [${DEGREES}]) {
            await lcd.setRotation(degrees as 0)
            const { width, height } = lcd.image
            ${steps.join("\n")}
        }`
    const result = await run(id, body, setup, { moments: names })
    for (const name of names) {
        const screen = result.at(name)
        const degrees = Number(name.split(" ")[1])
        assertPicture(screen, loggedTurnedImage(result.log, name, screen.pixels, degrees))
    }
}
