import { assertPicture } from "../../../sim/testing/assertions.js"
import { loggedTurnedImage } from "../logged-image.js"
import { onGraphics, type Table, type Work } from "../work.js"

function turned(name: string, label: string, call: string, degrees: number): Work {
    return {
        name: `${name}-${degrees}`,
        label: `${label}, at ${degrees}°`,
        jobs: onGraphics({
            code: `await lcd.setRotation(${degrees})\nawait ${call}(name, lcd)`,
            uses: { graphics: [call] },
            check(result, row) {
                const screen = result.at(row)
                assertPicture(screen, loggedTurnedImage(result.log, row, screen.pixels, degrees))
            },
        }),
    }
}

export const ROTATION: Table = {
    name: "rotation",
    title: "Turned, write-only, ms",
    rows: [
        ...[0, 90, 180, 270].map(degrees => turned("digits", "Two digits", "timeDigits", degrees)),
        turned("noise", "Every byte new and random", "timeNoise", 90),
    ],
}
