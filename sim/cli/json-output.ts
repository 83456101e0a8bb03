import { printable } from "../render/terminal.js"

/** Less than this is held back, so that input which fails early leaves no output. */
const PIECE_CHARACTERS = 1 << 16

/** Prints one JSON object, whose list of instructions is printed as it grows and is never kept. */
export class JsonOutput {
    private pending = '{"instructions":['
    private separator = ""
    private begun = false

    constructor(private readonly withInstructions: boolean) {}

    add(timeNs: number, text: string): void {
        this.pending += this.separator + JSON.stringify({ timeNs, text })
        this.separator = ","
        if (this.pending.length >= PIECE_CHARACTERS) this.flush()
    }

    finish(fields: object): void {
        const json = JSON.stringify(fields)
        this.pending = this.withInstructions ? `${this.pending}],${json.slice(1)}` : json
        this.flush()
        // By itself, because Node drops without a word what a full disk cuts off a write.
        process.stdout.write("\n")
    }

    /** Closes an object that has been begun, so that it is still JSON. */
    abandon(error: string): void {
        if (this.begun) this.finish({ error })
    }

    private flush(): void {
        // The escapes that `printable` makes are JSON's own, so the value is unchanged.
        process.stdout.write(printable(this.pending))
        this.pending = ""
        this.begun = true
    }
}
