/** How a row looks. */
export const enum Look {
    Plain,
    Chosen,
    Edited,
}

/** Draws a menu on one kind of display. The menu calls it only for what has changed. */
export interface MenuView {
    /** What stands in the place of a value, in a row that enters a list. */
    readonly arrow: string
    /** Starts a screen for a list of `count` rows, and returns how many rows it has room for. */
    begin(title: string | undefined, count: number): Promise<number>
    /** Draws a row, in a list that shows its rows from `top` on. */
    row(place: number, top: number, label: string, value: string, look: Look): Promise<void>
    show(): Promise<void>
    clear(): Promise<void>
}
