// Work for a graphic module. Each piece first brings the screen to the picture that it starts from.
import { Display, Image } from "@devicescript/graphics"
import { Screen, scramble } from "./screens"
import { timeLongestWait, timeShow } from "./stopwatch"

/** A garbage collection can add a fifth to a small update, so its figure is a median. */
const TRIALS = 5

let showsNoise = false
let frameTrials = 1

/** For a bus so fast that a whole frame is a small update too. */
export function repeatFrames(): void {
    frameTrials = 3
}

/** Times the change from one screen to another. Either may be left out, for a blank one. */
export async function timeChange(
    name: string,
    lcd: Display,
    to?: Screen,
    from?: Screen,
    trials = frameTrials,
): Promise<void> {
    for (let trial = 0; trial < trials; trial++) {
        await draw(lcd.image, from)
        await lcd.show()
        await draw(lcd.image, to)
        await timeShow(name, lcd, trial === 0)
    }
}

export async function timeNoise(name: string, lcd: Display): Promise<void> {
    for (let trial = 0; trial < frameTrials; trial++) {
        await scramble(lcd.image.buffer)
        await timeShow(name, lcd, trial === 0)
    }
    showsNoise = true
}

export async function timeBlanking(name: string, lcd: Display): Promise<void> {
    for (let trial = 0; trial < frameTrials; trial++) {
        if (!showsNoise) await scramble(lcd.image.buffer)
        await lcd.show()
        await draw(lcd.image)
        await timeShow(name, lcd, trial === 0)
    }
}

export async function timeDigits(name: string, lcd: Display): Promise<void> {
    const x = (lcd.image.width >> 1) - 22
    const y = lcd.image.height >> 1
    await timeChange(
        name,
        lcd,
        async image => image.print("58", x, y),
        async image => image.print("47", x, y),
        TRIALS,
    )
}

export async function timeCorners(name: string, lcd: Display): Promise<void> {
    await timeChange(name, lcd, inCorners("5", "8"), inCorners("4", "7"), TRIALS)
}

export async function timeUnchanged(name: string, lcd: Display): Promise<void> {
    await lcd.show()
    for (let trial = 0; trial < TRIALS; trial++) await timeShow(name, lcd, trial === 0)
}

export async function timeWaits(name: string, lcd: Display): Promise<void> {
    const image = lcd.image
    await scramble(image.buffer)
    await timeLongestWait(name, async () => await lcd.show())
    // Changes that take long to find: a wide one with single dots below it, then scattered dots.
    for (let x = 0; x < image.width; x++) flip(image, x, x & 7)
    for (let y = 8; y < image.height; y += 8) flip(image, y, y)
    await timeLongestWait(name, async () => await lcd.show())
    for (let x = 0; x < image.width; x += 32) flip(image, x, image.height - 1)
    await timeLongestWait(name, async () => await lcd.show())
}

async function draw(image: Image, screen?: Screen): Promise<void> {
    showsNoise = false
    image.fill(0)
    if (screen) await screen(image)
}

function inCorners(first: string, last: string): Screen {
    return async image => {
        image.print(first, 0, 0)
        image.print(last, image.width - 6, image.height - 8)
    }
}

function flip(image: Image, x: number, y: number): void {
    image.set(x, y, 1 - image.get(x, y))
}
