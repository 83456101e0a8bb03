/** So many instructions in a row are a start-up, which brings the chip into step by itself. */
const MOST_HELD = 64

/**
 * A late capture of four lines may begin in the middle of a byte. RS and R/W change only between
 * bytes, so the first nibbles are held back until one of them does.
 */
export class NibbleSync {
    private kind?: string
    private readonly held: (() => void)[] = []

    /** Returns false once a new byte begins, after playing the whole bytes before it. */
    holds(register: boolean, reading: boolean, play: () => void = () => {}): boolean {
        const { held } = this
        const kind = `${register} ${reading}`
        if (kind !== (this.kind ??= kind) || (!register && !reading && held.length === MOST_HELD)) {
            for (const earlier of held.slice(held.length % 2)) earlier()
            return false
        }
        // Text that has no address yet is lost anyway, so a long run of it need not be kept.
        if (held.push(play) > MOST_HELD + 1) held.splice(0, 2)
        return true
    }
}
