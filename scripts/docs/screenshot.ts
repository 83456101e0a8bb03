// `npm run screenshot`: retakes the picture of the page that `lcdsim serve` gives.
import { createProgram, runProgram } from "../../sim/cli/program.js"
import { positiveNumber } from "../../sim/cli/arguments.js"
import { InputError } from "../../sim/support/errors.js"
import { launchChromium, startServing } from "../serve/served-page.js"

interface Options {
    out: string
    at: number
    keys: string[]
    every: number
    width: number
    height: number
}

const HOLD_MS = 150
const COMPILE_MS = 120_000

const program = createProgram("screenshot")
    .argument("<arguments...>", "the firmware, and any options of lcdsim serve")
    .allowUnknownOption()
    .option("--out <file>", "the picture", "docs/images/serve.png")
    .option("--at <ms>", "how long the firmware runs first", positiveNumber, 3000)
    .option(
        "--keys <keys>",
        "keys to press then, such as 1,1,ArrowDown",
        text => text.split(","),
        [],
    )
    .option("--every <ms>", "the wait after each key", positiveNumber, 300)
    .option("--width <pixels>", "of the window", positiveNumber, 1100)
    .option("--height <pixels>", "of the window", positiveNumber, 700)
    .action(takeScreenshot)

await runProgram(program)

async function takeScreenshot(args: string[], options: Options): Promise<void> {
    const { out, at, keys, every, width, height } = options
    const browser = await launchChromium()
    const served = await startServing([...args, "--port", "0"])
    try {
        const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor: 2 })
        await page.goto(served.url)
        await page.waitForSelector("#phase:text-matches('running|stopped')", {
            timeout: COMPILE_MS,
        })
        const timeMs = async (): Promise<number> => parseFloat(await page.innerText("#time")) * 1000
        while ((await page.innerText("#phase")) === "running" && (await timeMs()) < at)
            await page.waitForTimeout(100)
        for (const key of keys) {
            await page.keyboard.press(key, { delay: HOLD_MS })
            await page.waitForTimeout(every)
        }
        if (await page.isVisible("#failure")) throw new InputError(served.output())
        await page.screenshot({ path: out })
        console.log(out)
    } finally {
        await browser.close()
        await served.stop()
    }
}
