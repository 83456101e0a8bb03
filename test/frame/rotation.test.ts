import { expect, test } from "vitest"
import { checkRotations } from "../support/rotations.js"
import { refusals, region, run, writesBetween } from "../support/firmware.js"

test("a turned image is blank and has its corner where the manual says, and scrolls", async () => {
    const result = await run(
        "wg12864a",
        `
        lcd.image.fill(1)
        await lcd.setRotation(90)
        console.log(lcd.image.width + "x" + lcd.image.height)
        lcd.image.fillRect(0, 0, 2, 3, 1)
        await lcd.show()
        console.log("turned")
        await lcd.setRotation(180)
        for (let y = 0; y < 64; y += 8) lcd.image.print("row " + y + " of the log", 0, y)
        await lcd.show()
        console.log("log")
        await lcd.scroll(8)
        console.log("scrolled")
        await refused(async () => await lcd.setRotation(45 as 0))`,
    )
    expect(result.log[0]).toBe("64x128")
    expect(region(result.at("turned"), 123, 0, 5, 3)).toEqual(["..###", "..###", "....."])
    expect(result.at("turned").pixels.join("").split("1").length - 1).toBe(6)
    expect(result.at("scrolled").pixels.slice(8)).toEqual(result.at("log").pixels.slice(0, -8))
    expect(writesBetween(result, "log", "scrolled")).toBeLessThan(140)
    expect(refusals(result)).toEqual(["rotation must be 0 or 90 or 180 or 270, not 45"])
})

test("every rotation reaches a screen whose width is no multiple of eight", async () => {
    await checkRotations("t6963c-100x32", { options: "fontWidth: 6" })
})

test("the largest panel, turned, has room for init() and scroll()", async () => {
    const body = `
        await lcd.setRotation(90)
        lcd.image.fillRect(0, 8, 2, 3, 1)
        await lcd.show()
        await lcd.init()
        console.log("restarted")
        await lcd.scroll(8)`
    const result = await run("lc7981-320x240", body)
    expect(region(result.at("restarted"), 308, 0, 5, 3)).toEqual([".###.", ".###.", "....."])
    expect(region(result, 315, 0, 5, 3)).toEqual(["..###", "..###", "....."])
})
