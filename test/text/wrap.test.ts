import fc from "fast-check"
import { expect, test } from "vitest"
import { checkCases } from "../support/cell-cases.js"
import { builtInFont, drawCases } from "../support/drawing.js"

const literal = JSON.stringify
const TEXTS = fc.sample(
    fc.string({ unit: fc.constantFrom(..."iiWWmé.é   \n"), maxLength: 40, size: "max" }),
    { seed: 3, numRuns: 30, unbiased: true },
)

/** Word by word, from the manual's description. */
function wrapped(text, fits) {
    return text.split("\n").flatMap(paragraph => {
        const lines = []
        let rest = paragraph
        while (!fits(rest)) {
            const words = [...rest.matchAll(/\S(?= )/g)].map(word => word.index + 1)
            let end = words.findLast(at => fits(rest.slice(0, at)))
            if (!end) for (end = 1; fits(rest.slice(0, end + 1));) end++
            lines.push(rest.slice(0, end))
            rest = rest.slice(end).trimStart()
            if (!rest) return lines
        }
        return [...lines, rest]
    })
}

test("drawText breaks between words, and wrapText gives its lines", async () => {
    const { glyphs } = builtInFont("small")
    const fits = line => [...line].reduce((sum, c) => sum + glyphs.get(c).length, 0) <= 30
    const draw = (text, more) =>
        `stripes(); drawText(image, ${literal(text)}, 31, -2, { font: smallFont(), align: "right", ${more} })`
    const drawn = await drawCases([
        ...TEXTS.flatMap((text, i) => [
            `${draw(text, i % 2 ? "wrap: true" : "wrap: true, width: 30")}
            say(wrapText(${literal(text)}, 30, smallFont()).join("|") + "|")`,
            draw(wrapped(text, fits).join("\n"), "width: 30"),
        ]),
        'say(wrapText("e\\u0301e\\u0301 \\r\\nWW", 5).join("|"))',
    ])
    for (const [i, text] of TEXTS.entries()) {
        expect(drawn[2 * i].said.split("|").slice(0, -1), literal(text)).toEqual(
            wrapped(text, fits),
        )
        expect(drawn[2 * i].picture, literal(text)).toEqual(drawn[2 * i + 1].picture)
    }
    expect(drawn[2 * TEXTS.length].said).toBe("e\u0301|e\u0301|W|W")
})

test.each(["hd44780-20x4", "t6963c-160x80"])("cells of %s break between words", async module => {
    const print = (text, place = "0, 0") => `await lcd.print(${literal(text)}, ${place})`
    const long = "abcdefghijklmnopqrstuvwxyz"
    // prettier-ignore
    await checkCases(module, { options: 'wrap: "words"' }, [
        ["words", print("Washing has now completed, please empty the machine"), "Washing has now\ncompleted, please\nempty the machine"],
        ["a full row", print("12345678 abcdefghijk   next\nend"), "12345678 abcdefghijk\nnext\nend"],
        ["spaces before a newline", print("12345678 abcdefghijk  \r\nnext"), "12345678 abcdefghijk\nnext"],
        ["a long word", print(`a ${long} b`), "a\nabcdefghijklmnopqrst\nuvwxyz b"],
        ["from a column", print("one twenty", "15, 0"), "               one\ntwenty"],
        ["no room for the first word", print("twenty", "15, 0"), "\ntwenty"],
        ["marks take no cell", print("Mu\u0308ll Mu\u0308ll Mu\u0308ll Mu\u0308lls x"), "Müll Müll Müll Mülls\nx"],
        ["over older text", `${print(long)}; ${print("short unquestionably-so")}`, "short\nunquestionably-so"],
        ["not in a field", print("one two", "15, 0, { width: 9 }"), "               one t"],
    ])
})
