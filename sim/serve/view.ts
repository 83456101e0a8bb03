import { isDeepStrictEqual } from "node:util"
import { findModule } from "../modules/catalog.js"
import { layOutDots } from "../render/dot-layout.js"
import { type Glass, isUnlit, lookOf } from "../render/lighting.js"
import { toPng } from "../render/png.js"
import { LOG_LINES, type LogLine, type PageState, UNSTARTED, type Update } from "./page/protocol.js"

/** What the pages show. Only what changes is sent on to them. */
export class View {
    onUpdate?: (update: Update) => void
    readonly state: PageState
    private log: LogLine[] = []

    constructor(
        firmware: string,
        private glass: Glass,
    ) {
        const { id, controller } = findModule(glass.module)
        this.state = {
            title: { firmware, module: id, chip: controller.name },
            phase: "compiling",
            ...UNSTARTED,
            ...appearance(glass),
            text: [],
            failure: null,
        }
    }

    /** The update for a page that has just been opened. */
    whole(): Update {
        return { ...this.state, newLog: true, log: this.log }
    }

    picture(): Buffer {
        return toPng(this.glass)
    }

    update({ newLog, log = [], ...state }: Update, glass?: Glass): void {
        if (glass) this.glass = glass
        const changes: Update = Object.fromEntries(
            Object.entries({ ...state, ...(glass && appearance(glass)) }).filter(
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

function appearance(glass: Glass): Pick<PageState, "look" | "pixels"> {
    const { background, off, on } = lookOf(glass)
    const look = { ...layOutDots(glass), background, off, on, lit: !isUnlit(glass) }
    return { look, pixels: glass.pixels }
}
