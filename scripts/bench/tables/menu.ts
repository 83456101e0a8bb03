import { onGraphics, type Table, type Work } from "../work.js"

const DOWN_PIN = "GP21"
const MOST_PRESSES = 6

/** The slowest of presses `first` to `last`, in a list of which four rows show. */
function presses(name: string, label: string, first: number, last: number): Work {
    const code = `await timeMenu(name, lcd, ${first}, ${last})`
    return { name, label, jobs: onGraphics({ code, uses: { menu: ["timeMenu"] } }) }
}

const ROWS = [
    presses("menu-move", "Moving the highlight", 1, 3),
    presses("menu-scroll", "The same, where the list scrolls", 4, MOST_PRESSES),
]

export const MENU: Table = {
    name: "menu",
    title: "A menu, from a press to the screen, ms",
    modules: ["wg12864a"],
    rows: ROWS,
    runOptions: () => ({
        inputs: ROWS.flatMap(({ name }) =>
            Array.from({ length: MOST_PRESSES }, (_, i) => [
                { name: DOWN_PIN, value: 0, at: `${name} press ${i + 1}` },
                { name: DOWN_PIN, value: 1, at: `${name} release ${i + 1}` },
            ]).flat(),
        ),
    }),
}

export const MENU_KERNEL: Table = {
    ...MENU,
    name: "menu-kernel",
    title: "The same with the kernel, ms",
    kernel: true,
}
