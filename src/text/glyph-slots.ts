/** A chip's RAM for glyphs. */
export interface GlyphRam {
    slots: number
    /** The dots of a glyph. */
    width: number
    height: number
    /** Slot `n` shows in cells that hold `firstCode + n * codeStep`. */
    firstCode: number
    codeStep: number
    /** The glyph for `█`, if the ROM lacks it. Until there are other glyphs it has the last slot. */
    block?: Buffer
    write(slot: number, bitmap: Buffer): Promise<void>
}

/** Stands for no character. Nothing looks a newline up. */
const NOBODY = "\n"

/** What the screen needs of a slot. */
const enum Use {
    /** A cell shows it, and is to stay. */
    Kept,
    /** It shows only in cells that are waiting for another glyph. */
    Leaving,
    Spare,
}

/**
 * Remembers which glyph is in each slot, and chooses the slots to give up.
 * @devsWhenUsed
 */
export class GlyphSlots {
    /** The character whose picture is in each slot. */
    private pictures: string
    /** The same, but without the pictures that are not to be printed again. */
    private owners: string
    private readonly bitmaps: Buffer
    /** Slots are taken in turn, so the one loaded longest ago goes first. */
    private next = 0

    constructor(private readonly ram: GlyphRam) {
        let nobody = NOBODY
        while (nobody.length < ram.slots) nobody += nobody
        this.pictures = this.owners = nobody.slice(0, ram.slots)
        this.bitmaps = Buffer.alloc(ram.slots * ram.height)
    }

    /** -1 if `character` is in no slot. */
    slotOf(character: string): number {
        return this.owners.indexOf(character)
    }

    /** The code that shows `character`, or -1. It is asked for every cell, so it makes no call. */
    find(character: string): number {
        const slot = this.owners.indexOf(character)
        return slot < 0 ? -1 : this.ram.firstCode + slot * this.ram.codeStep
    }

    codeOf(slot: number): number {
        return this.ram.firstCode + slot * this.ram.codeStep
    }

    /** Undefined for a code of the ROM. */
    decode(code: number): string | undefined {
        return this.pictures[(code - this.ram.firstCode) / this.ram.codeStep]
    }

    /** Notes what a slot holds, without sending it. */
    assign(slot: number, character: string, bitmap: Buffer): void {
        this.pictures = replaceAt(this.pictures, slot, character)
        this.owners = replaceAt(this.owners, slot, character)
        this.bitmaps.set(bitmap, slot * this.ram.height)
    }

    async load(slot: number, character: string, bitmap: Buffer): Promise<void> {
        if (this.owners[slot] !== character) this.next = slot + 1
        this.assign(slot, character, bitmap) // first, as this is what a restart sends
        await this.ram.write(slot, bitmap)
    }

    async reload(): Promise<void> {
        const { slots, height } = this.ram
        for (let slot = 0; slot < slots; slot++)
            if (this.pictures[slot] !== NOBODY)
                await this.ram.write(slot, this.bitmaps.slice(slot * height, (slot + 1) * height))
    }

    /** Disowns every glyph but those of `characters`. The cells that show one stay as they are. */
    keepOnly(characters: string): void {
        let kept = ""
        for (const owner of this.owners) kept += characters.indexOf(owner) < 0 ? NOBODY : owner
        this.owners = kept
    }

    /** The use of each slot, for `choose`. `waiting` is not 0 for a cell that is to be replaced. */
    survey(cells: Buffer, waiting: Buffer): Buffer {
        const { slots, firstCode, codeStep } = this.ram
        const uses = Buffer.alloc(slots)
        for (let slot = 0; slot < slots; slot++) {
            const code = firstCode + slot * codeStep
            let cell = cells.indexOf(code)
            uses[slot] = cell < 0 ? Use.Spare : Use.Leaving
            while (cell >= 0 && waiting[cell] > 0) cell = cells.indexOf(code, cell + 1)
            if (cell >= 0) uses[slot] = Use.Kept
        }
        return uses
    }

    /** Takes a slot out of `uses`, for a cell that now holds `oldCode`. -1 if there is none. */
    choose(uses: Buffer, oldCode: number): number {
        let slot = uses.indexOf(Use.Spare, this.next)
        if (slot < 0) slot = uses.indexOf(Use.Spare)
        if (slot < 0) {
            // The cell's own slot lets it change without going blank.
            const own = (oldCode - this.ram.firstCode) / this.ram.codeStep
            slot = uses[own] === Use.Leaving ? own : uses.indexOf(Use.Leaving)
        }
        if (slot >= 0) uses[slot] = Use.Kept
        return slot
    }
}

function replaceAt(text: string, index: number, character: string): string {
    return text.slice(0, index) + character + text.slice(index + 1)
}
