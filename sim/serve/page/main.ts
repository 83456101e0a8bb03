import { Controls } from "./controls.js"
import { byId } from "./dom.js"
import { showGauges } from "./gauges.js"
import { ScreenView } from "./screen-view.js"
import { Keys } from "./keys.js"
import { addToLog, showFailure, showRemarks } from "./messages.js"
import { showOutputs } from "./outputs.js"
import { LOG_LINES, type PageState, type Request, type Update } from "./protocol.js"

const RECONNECT_MS = 1000
const NEAR_REAL_TIME = 0.9

const pause = byId<HTMLButtonElement>("pause")
const restart = byId<HTMLButtonElement>("restart")
const save = byId<HTMLAnchorElement>("save")
const turn = byId<HTMLButtonElement>("turn")
const closeFailure = byId<HTMLButtonElement>("failure-close")
const keys = new Keys({
    p: () => pause.click(),
    r: () => restart.click(),
    s: () => save.click(),
    t: () => turn.click(),
    Escape: () => closeFailure.click(),
})
const controls = new Controls(keys, (name, value) => send({ kind: "set", name, value }))
const screenView = new ScreenView()
/** The first update on a connection has every field. */
const state = {} as PageState
let unshown: Update | undefined
let socket = connect()

pause.onclick = () => send({ kind: state.phase === "paused" ? "resume" : "pause" })
restart.onclick = () => send({ kind: "restart" })
turn.onclick = () => {
    sessionStorage.setItem(turnsKey(), `${(keptTurns() + 1) % 4}`)
    screenView.turn(keptTurns())
}
closeFailure.onclick = () => showFailure(null)
// Without a server, the page's own drawing is the only picture.
save.onclick = () => {
    save.href = socket.readyState === WebSocket.OPEN ? "glass.png" : screenView.toPngUrl()
}
// A button that was clicked must not keep the focus, or it would take Enter from the firmware.
addEventListener("mousedown", event => isOnButton(event) && event.preventDefault())
// A value that was typed before a press is sent before it.
addEventListener(
    "pointerdown",
    event => {
        const { activeElement } = document
        if (isOnButton(event) && activeElement instanceof HTMLInputElement) activeElement.blur()
    },
    { capture: true },
)

function isOnButton({ target }: Event): boolean {
    return (target as Element).closest("button, a") !== null
}

function turnsKey(): string {
    return `turns of ${JSON.stringify(state.title)}`
}

function keptTurns(): number {
    return Number(sessionStorage.getItem(turnsKey()))
}

function connect(): WebSocket {
    const opened = new WebSocket(`ws://${location.host}/live`)
    opened.onmessage = event => showSoon(JSON.parse(event.data as string) as Update)
    opened.onclose = () => {
        showSoon({ phase: "disconnected" })
        setTimeout(() => (socket = connect()), RECONNECT_MS)
    }
    return opened
}

function send(request: Request): void {
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(request))
}

/** Updates are merged until the next frame, so that a slow browser never falls behind. */
function showSoon(update: Update): void {
    if (!unshown)
        requestAnimationFrame(() => {
            const merged = unshown!
            unshown = undefined
            show(merged)
        })
    const earlier = update.newLog ? [] : (unshown?.log ?? [])
    unshown = { ...unshown, ...update, log: [...earlier, ...(update.log ?? [])].slice(-LOG_LINES) }
}

function show(update: Update): void {
    Object.assign(state, update)
    if (update.title) showTitle(update.title)
    if (update.phase) showPhase(update.phase)
    if (update.look || update.pixels) screenView.draw(state)
    if (update.text) screenView.describe(update.text)
    if (update.controls) controls.show(update.controls)
    if (update.outputs) showOutputs(update.outputs)
    if (update.gauges) showGauges(update.gauges)
    if (update.remarks || update.failure !== undefined) showRemarks(state)
    if (update.failure !== undefined) showFailure(update.failure)
    if (update.newLog) byId("log").replaceChildren()
    if (update.log?.length) addToLog(update.log)
    const { timeMs, speed } = update
    if (timeMs !== undefined) byId("time").textContent = `${(timeMs / 1000).toFixed(1)} s`
    if (speed !== undefined)
        byId("speed").textContent = speed < NEAR_REAL_TIME ? `${speed}× real time` : ""
}

function showTitle({ firmware, module, chip }: PageState["title"]): void {
    document.title = `${firmware} · lcdsim`
    byId("firmware").textContent = firmware
    byId("module").textContent = module
    byId("chip").textContent = chip
    save.download = `${module}.png`
    screenView.turn(keptTurns())
}

function showPhase(phase: PageState["phase"]): void {
    document.body.dataset.phase = byId("phase").textContent = phase
    pause.firstElementChild!.textContent = phase === "paused" ? "Resume" : "Pause"
    pause.disabled = phase !== "running" && phase !== "paused"
    restart.disabled = byId("controls").inert = phase === "disconnected"
    byId("gone").hidden = phase !== "disconnected"
}
