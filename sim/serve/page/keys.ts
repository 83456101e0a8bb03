import { element } from "./dom.js"

export interface KeyAction {
    down(): void
    /** Without it, a held key repeats. */
    up?(): void
}

const DIGITS = [..."1234567890"]
const PAIRS = [
    ["ArrowLeft", "ArrowRight"],
    ["ArrowDown", "ArrowUp"],
    ..."qw zx cv gh bn ui".split(" ").map(pair => [...pair]),
]
/** The key for a button that is named for it. */
const BY_WORD = new Map(
    Object.entries({
        up: "ArrowUp",
        down: "ArrowDown",
        left: "ArrowLeft",
        right: "ArrowRight",
        ok: "Enter",
        enter: "Enter",
        select: "Enter",
        back: "Backspace",
    }),
)
const LABELS: Record<string, string | undefined> = {
    ArrowUp: "↑",
    ArrowDown: "↓",
    ArrowLeft: "←",
    ArrowRight: "→",
    Enter: "↵",
    Backspace: "⌫",
}

/** Hands out keys to the controls, and acts on them. */
export class Keys {
    private readonly actions = new Map<string, KeyAction>()
    /** By the key's place, which unlike its letter stays the same if Shift changes meanwhile. */
    private readonly held = new Map<string, KeyAction>()

    constructor(private readonly fixed: Record<string, () => void>) {
        addEventListener("keydown", event => this.pressed(event))
        addEventListener("keyup", event => this.release(event.code))
        for (const leaving of ["blur", "pagehide"])
            addEventListener(leaving, () =>
                [...this.held.keys()].forEach(code => this.release(code)),
            )
    }

    /** Binds a key that suits the name, or else a digit, and returns its label. */
    bind(name: string, action: KeyAction): Node[] {
        const suited = name
            .match(/[A-Z]?[a-z]+|[A-Z]+/g)
            ?.flatMap(word => BY_WORD.get(word.toLowerCase()) ?? [])
        return this.take(
            [...(suited ?? []), ...DIGITS].find(key => this.isFree(key)),
            action,
        )
    }

    /** Binds two keys, for less and for more, and returns their labels. */
    bindPair(change: (steps: number) => void): Node[][] {
        const pair = PAIRS.find(keys => keys.every(key => this.isFree(key)))
        return [-1, 1].map((steps, i) => this.take(pair?.[i], { down: () => change(steps) }))
    }

    unbindAll(): void {
        this.actions.clear()
    }

    private isFree(key: string): boolean {
        return !this.actions.has(key) && !(key in this.fixed)
    }

    private take(key: string | undefined, action: KeyAction): Node[] {
        if (key === undefined) return []
        this.actions.set(key, action)
        return [element("kbd", {}, LABELS[key] ?? key.toUpperCase())]
    }

    private pressed(event: KeyboardEvent): void {
        if (event.ctrlKey || event.metaKey || event.altKey || belongsToTarget(event)) return
        const key = event.key.length === 1 ? event.key.toLowerCase() : event.key
        if (key in this.fixed && !event.repeat) this.fixed[key]()
        const action = this.actions.get(key)
        if (!action) return
        event.preventDefault()
        if (event.repeat && action.up) return
        this.held.set(event.code, action)
        action.down()
    }

    private release(code: string): void {
        this.held.get(code)?.up?.()
        this.held.delete(code)
    }
}

/** Whether the element that has the focus cannot do without the key. A slider has a pair of its own. */
function belongsToTarget({ target, key }: KeyboardEvent): boolean {
    if (!(target instanceof Element)) return false
    if (target.matches(".exact")) return true
    return key === "Enter" && target.matches("button, a")
}
