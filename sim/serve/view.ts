import { isDeepStrictEqual } from "node:util"
import { findModule } from "../modules/catalog.js"
import { layOutDots } from "../render/dot-layout.js"
import { type Screen, isUnlit, lookOf } from "../render/lighting.js"
import { toPng } from "../render/png.js"
import { LOG_LINES, type LogLine, type PageState, UNSTARTED, type Update } from "./page/protocol.js"

/** What the pages show. Only what changes is sent on to them. */
export class View {
    onUpdate?: (update: Update) => void
    readonly state: PageState
    private log: LogLine[] = []

    constructor(
        firmware: string,
        private screen: Screen,
    ) {
        const { id, controller } = findModule(screen.module)
        this.state = {
            title: { firmware, module: id, chip: controller.name },
            phase: "compiling",
            ...UNSTARTED,
            ...appearance(screen),
            text: [],
            failure: null,
        }
    }

    /** The update for a page that has just been opened. */
    whole(): Update {
        return { ...this.state, newLog: true, log: this.log }
    }

    picture(): Buffer {
        return toPng(this.screen)
    }

    update({ newLog, log = [], ...state }: Update, screen?: Screen): void {
        if (screen) this.screen = screen
        const changes: Update = Object.fromEntries(
            Object.entries({ ...state, ...(screen && appearance(screen)) }).filter(
                ([key, value]) => !isDeepStrictEqual(value, this.state[key as keyof PageState]),
            ),
        )
        Object.assign(this.state, changes)
        if (newLog || log.length > 0) {
            this.log = [...(newLog ? [] : this.log), ...log].slice(-LOG_LINES)
            Object.assign(changes, { newLog, log })
        }
        if (Object.keys(changes).length > 0) this.onUpdate?.(changes)
    }
}

function appearance(screen: Screen): Pick<PageState, "look" | "pixels"> {
    const { background, off, on } = lookOf(screen)
    const look = { ...layOutDots(screen), background, off, on, lit: !isUnlit(screen) }
    return { look, pixels: screen.pixels }
}
