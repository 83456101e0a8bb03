import { beforeAll, expect, test } from "vitest"
import { drawCases, onStripes, picture } from "../support/drawing.js"
import { region, run } from "../support/firmware.js"

const RECTANGLES = [
    [3, 2, 20, 11],
    [-5, -3, 12, 9],
    [50, 21, 99, 99],
    [-9, -9, 9999, 9999],
    [4, 4, 0, 5],
    [4, 4, 5, -2],
    [70, 40, 5, 5],
]
const RADII = [0, 1, 2, 3, 6, 11, 14, 40]
const FLAG = ["###.", "#...", "##..", "#..#"]
const PLACES = [
    [5, 6, 1],
    [5, 3, 0],
    [-1, -2, 0],
    [59, 27, 1],
]

let drawn
beforeAll(async () => {
    const flag = `img\`\n${FLAG.join("\n").replace("#", "7")}\``
    drawn = await drawCases(
        Object.fromEntries([
            ...RECTANGLES.map(box => [box, `stripes(); invertRect(image, ${box})`]),
            ...RADII.map(r => [`ring ${r}`, `drawCircle(image, 20, 14, ${r})`]),
            ...RADII.map(r => [`disc ${r}`, `stripes(); fillCircle(image, 20, 14, ${r}, 0)`]),
            ...PLACES.map(place => [place, `stripes(); drawPicture(image, ${flag}, ${place})`]),
            [
                "strips",
                `const big = Image.alloc(240, 128, 1); const full = big.clone(); full.fill(1)
                invertRect(big, 0, 0, 240, 128); say(big.equals(full))`,
            ],
            ["largest", "for (let i = 0; i < 5; i++) fillCircle(image, 30, 1010, 1000)"],
            [
                "in flash",
                `const flag = imageV1(); invertRect(flag, 0, 0, 2, 2)
                drawPicture(image, flag, 0, 0); drawPicture(image, imageV1(), 6, 0)`,
            ],
            [
                "view",
                `const bytes = Buffer.alloc(6); const view = Image.alloc(2, 8, 1, bytes, 2)
                drawText(view, "WWW", -3, -3, { color: 0, width: 99 }); view.fill(0)
                invertRect(view, -5, -5, 99, 9); say(bytes.toString("hex"))`,
            ],
            [
                "version 1",
                'drawPicture(image, imageV1(), 0, 0); drawText(image, "L→ ¸🔺x", 7, 0, { font: fontV1() })',
            ],
        ]),
        `import { fontV1 } from "../test/sim/convert/kept/font-v1"
        import { imageV1 } from "../test/sim/convert/kept/image-v1"`,
    )
})

test.each(RECTANGLES)("invertRect(%i, %i, %i, %i) turns only its own dots", (...box) => {
    const [left, top, width, height] = box
    const inside = (x, y) => x >= left && x < left + width && y >= top && y < top + height
    expect(drawn[box].picture).toEqual(picture((x, y) => onStripes(x, y) !== inside(x, y)))
})

test("invertRect leaves no seam in a large image", () => {
    expect(drawn.strips.said).toBe("true")
})

test("an image in flash, or within a larger buffer, is changed and nothing else is", () => {
    expect(drawn["in flash"].picture.slice(0, 2).map(row => row.slice(0, 11))).toEqual([
        "..###.#####",
        ".#....#....",
    ])
    expect(drawn.view.said).toBe("00000f0f0000")
})

test("the largest circles do not use up the opcodes", () => {
    expect(drawn.largest.picture).toEqual(picture((_, y) => y >= 10))
})

test.each(RADII)("a circle of radius %i has the dots nearest to a true one", r => {
    // On each line that crosses the circle steeply, the dot nearest to the crossing.
    const sorted = (x, y) => [Math.abs(x - 20), Math.abs(y - 14)].sort((a, b) => a - b)
    const beyond = ([along, up]) => up - Math.round(Math.sqrt(r * r - along * along))
    expect(drawn[`ring ${r}`].picture).toEqual(picture((x, y) => beyond(sorted(x, y)) === 0))
    expect(drawn[`disc ${r}`].picture).toEqual(
        picture((x, y) => onStripes(x, y) && !(beyond(sorted(x, y)) <= 0)),
    )
})

test.each(PLACES)("an img literal is drawn at %i, %i in colour %i", (...place) => {
    const [left, top, color] = place
    expect(drawn[place].picture).toEqual(
        picture((x, y) => (FLAG[y - top]?.[x - left] === "#" ? color : onStripes(x, y))),
    )
})

// Users keep such files. Never convert these two again.
test("a picture and a font in format 1 still draw", () => {
    expect(drawn["version 1"].picture.slice(0, 9).map(row => row.slice(0, 34))).toEqual([
        "#####..#....................#####.",
        "#......#....................#...#.",
        "####...#......#.............#...#.",
        "#......#...#####............#...#.",
        "#......#......#.............#...#.",
        "#......#.................#..#...#.",
        "#......###..............###.#...#.",
        "#.....................#.....#...#.",
        "#...#................#......#####.",
    ])
})

test("dark text on a bar, and an icon, reach the screen", async () => {
    const result = await run(
        "wg12864a",
        `import { img } from "@devicescript/graphics"
        import { drawPicture, drawText } from "devicescript-lcd"
        lcd.image.fillRect(0, 0, 128, 11, 1)
        drawText(lcd.image, "Selected item", 2, 0, { color: 0 })
        drawPicture(lcd.image, img\`\n${FLAG.join("\n")}\`, 62, 20)
        await lcd.show()`,
    )
    expect(region(result, 0, 1, 7, 4)).toEqual(["#######", "###...#", "##.####", "##.####"])
    expect(region(result, 62, 20, 4, 4)).toEqual(FLAG)
})
