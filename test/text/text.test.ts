import { expect, test } from "vitest"
import { refusals, rows, run, writesBetween } from "../support/firmware.js"
import { checkRandomPrinting } from "../support/random-work.js"

test.each([
    ["asi-202bs", {}, 20, 2],
    ["asi-12812as", { options: "fontWidth: 6" }, 21, 16],
    ["asi-b-24012bs", { options: "fontWidth: 6" }, 40, 16],
])("any printing reaches the screen of %s %j", checkRandomPrinting)

test("long text wraps in the order of the screen, or is clipped, and only changes are sent", async () => {
    const text = [..."abcd"].map(letter => letter.repeat(20))
    const result = await run(
        "hd44780-20x4",
        `
        await lcd.print("${text.join("")}")
        console.log("wrapped")
        await lcd.print("${text.join("")}", 0, 0)
        console.log("same")
        await lcd.print("aXaaaaaaaaaaaaaaaaYZ", 0, 0)
        console.log("three")
        await lcd.clear()
        lcd.wrap = false
        let long = "${text.join("")}"
        for (let i = 0; i < 6; i++) long += long
        await lcd.print(long)
        await refused(async () => await lcd.print("x", 20, 0))
        await refused(async () => await lcd.print("x", 0, -1))
        await refused(async () => await lcd.print("x", 0.5, 0))
        await refused(async () => await lcd.print(5 as any))`,
        { options: "wrap: true", wide: true },
    )
    expect(result.at("wrapped").text).toEqual(text)
    expect(writesBetween(result, "wrapped", "same")).toBe(0)
    expect(writesBetween(result, "same", "three")).toBe(2 + 3)
    expect(rows(result)).toEqual([text[0], "", "", ""])
    expect(refusals(result)).toEqual([
        "column must be a whole number from 0 to 19, not 20",
        "row must be a whole number from 0 to 3, not -1",
        "column must be a whole number from 0 to 19, not 0.5",
        "text must be a string, not 5",
    ])
})
