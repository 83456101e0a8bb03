import { spawn } from "node:child_process"
import { once } from "node:events"
import { cpSync, mkdirSync, readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest"
import { WebSocket } from "ws"
import { CLI_COMMAND } from "../../sim/devicescript/cli-bundle.js"
import { scratch } from "../support/files.js"
import { DATA4, DATA8, SHIFT_PINS } from "../support/firmware.js"

// This plays the VS Code extension and its dashboard, against the stock `devs devtools`.
const DEVTOOLS = "ws://127.0.0.1:8081/"
const PATIENCE = { timeout: 60_000, interval: 100 }
const project = scratch()

const firmware = (name, options, body) => `
    import "devicescript-lcd/dashboard"
    import * as ds from "@devicescript/core"
    import { pins } from "@dsboard/pico"
    import { ${name} } from "devicescript-lcd"
    const lcd = await ${name}({ ${options} })
    ${body}`

let devtools, socket, bus, jacdac
let sequence = 0
const messages = []
const frames = []

async function request(req, data) {
    const seq = ++sequence
    socket.send(JSON.stringify({ req, seq, data }))
    const reply = await vi.waitUntil(() => messages.find(message => message.seq === seq), PATIENCE)
    expect(reply.resp, JSON.stringify(reply)).toBe(req)
    return reply.data
}

/** In two steps, because the CLI drops the simulator if a compile blocks it for three seconds. */
async function deploy(name, source) {
    project.write(`src/${name}.ts`, source)
    const built = await request("build", { filename: `src/${name}.ts` })
    expect(built.diagnostics).toEqual([])
    const bytecode = readFileSync(project.path(".devicescript/bin/bytecode.devs"))

    const deviceId = `1989f4ee306ad4${String(++sequence).padStart(2, "0")}`
    await request("startVM", { deviceId, stateless: true })
    onTestFinished(async () => {
        await request("stopVM", {})
        for (const provider of bus.serviceProviders()) bus.removeServiceProvider(provider)
        await vi.waitUntil(
            () => bus.services({ serviceClass: jacdac.SRV_ROLE_MANAGER }).length === 0,
            PATIENCE,
        )
        frames.length = 0
    })
    await vi.waitFor(async () => {
        const serviceClass = jacdac.SRV_DEVICE_SCRIPT_MANAGER
        const [manager] = bus.device(deviceId, true).services({ serviceClass })
        await jacdac.OutPipe.sendBytes(
            manager,
            jacdac.DeviceScriptManagerCmd.DeployBytecode,
            bytecode,
        )
        await manager.register(jacdac.DeviceScriptManagerReg.Running).sendSetBoolAsync(true)
    }, PATIENCE)
}

async function dashboardText() {
    const [screen] = bus.services({ serviceClass: jacdac.SRV_CHARACTER_SCREEN })
    const message = screen?.register(jacdac.CharacterScreenReg.Message)
    await message?.refresh()
    return message?.stringValue
}

/** What the dashboard does for the roles that nothing serves. Returns their servers. */
async function startSimulators(names) {
    const isServed = role => bus.device(role.deviceId, true) !== undefined
    const roleOf = name => bus.roleManager.roles.find(role => role.name.startsWith(name))
    // The display's role is the program's own to serve.
    await vi.waitFor(() => {
        bus.setRoleManagerService(bus.services({ serviceClass: jacdac.SRV_ROLE_MANAGER })[0])
        expect(isServed(roleOf("IndexedScreen")) && names.every(roleOf)).toBe(true)
    }, PATIENCE)
    bus.roleManager.startSimulators()
    await vi.waitUntil(() => names.map(roleOf).every(isServed), PATIENCE)
    return names
        .map(roleOf)
        .map(role => bus.findServiceProvider(role.deviceId).service(role.serviceIndex))
}

async function logged(line) {
    const output = () => JSON.stringify(messages.filter(message => message.ev === "output"))
    await vi.waitFor(() => expect(output()).toContain(line), PATIENCE)
}

/** Waits for a picture that differs from the one that the dashboard has now. */
async function redrawn(action) {
    const before = (await vi.waitUntil(() => frames.at(-1), PATIENCE)).subarray(16)
    await action()
    await vi.waitUntil(() => !frames.at(-1).subarray(16).equals(before), PATIENCE)
}

beforeAll(async () => {
    mkdirSync(project.path("src"))
    for (const path of ["package.json", "src"])
        cpSync(path, project.path(`node_modules/devicescript-lcd/${path}`), { recursive: true })
    project.write("devsconfig.json", "{}")
    project.write("src/main.ts", "")
    devtools = spawn(process.execPath, [CLI_COMMAND, "devtools", "--vscode"], {
        cwd: project.folder,
        env: { ...process.env, NO_UPDATE_NOTIFIER: "1" },
    })
    let output = ""
    for (const stream of [devtools.stdout, devtools.stderr])
        stream.on("data", text => (output += text))
    // Only talk to the server that was started here, never to one that had the port already.
    await vi.waitFor(() => expect(output).toContain("ws://"), PATIENCE)
    await vi.waitFor(async () => {
        expect(devtools.exitCode, output).toBeNull()
        socket = new WebSocket(DEVTOOLS)
        await once(socket, "open")
    }, PATIENCE)
    socket.on("message", (data, isBinary) => isBinary || messages.push(JSON.parse(data.toString())))

    vi.stubGlobal("WebSocket", WebSocket)
    // jacdac-ts logs every role that it serves.
    vi.spyOn(console, "debug").mockImplementation(() => {})
    jacdac = createRequire(import.meta.url)("jacdac-ts")
    bus = jacdac.createWebSocketBus({ url: DEVTOOLS })
    bus.on(jacdac.FRAME_PROCESS_LARGE, frame => frames.push(Buffer.from(frame)))
    await bus.connect()
})

afterAll(async () => {
    await bus?.dispose()
    socket?.close()
    devtools.kill()
    vi.unstubAllGlobals()
    vi.restoreAllMocks()
})

test("a graphic module appears as an indexed screen, and its text as a character screen", async () => {
    await deploy(
        "graphic",
        firmware(
            "startASIB24012BS",
            `${DATA8}, cd: pins.GP8, wr: pins.GP9, rd: pins.GP10`,
            `
        lcd.image.set(0, 0, 1)
        lcd.image.set(239, 127, 1)
        await lcd.print("21°C", 1, 1)
        setInterval(async () => await lcd.show(), 200)`,
        ),
    )

    const expected = Buffer.alloc((240 * 128) / 8)
    expected[0] = 0x01
    expected[expected.length - 1] = 0x80
    await vi.waitFor(() => {
        const frame = frames.at(-1).subarray(16)
        const topicEnd = frame.indexOf(0)
        expect(frame.toString("latin1", 0, topicEnd)).toMatch(/^jd\/\d+\/pixels$/)
        expect(frame.subarray(topicEnd + 1)).toEqual(expected)
        expect(bus.services({ serviceClass: jacdac.SRV_INDEXED_SCREEN })).toHaveLength(1)
    }, PATIENCE)
    await vi.waitFor(
        async () => expect((await dashboardText()).trimEnd()).toBe("\n 21°C"),
        PATIENCE,
    )
})

test("a character module appears as a character screen, and other pins do nothing", async () => {
    await deploy(
        "text",
        firmware(
            "startASI202BS",
            `${DATA4}, rs: pins.GP8, e: pins.GP9, rw: pins.GP10`,
            `
        import "@devicescript/gpio"
        pins.GP14.setMode(ds.GPIOMode.Output)
        pins.GP14.write(1)
        pins.GP15.setMode(ds.GPIOMode.InputPullUp)
        pins.GP15.subscribe(() => {})
        await lcd.defineGlyph("♥", [10, 31, 14, 4])
        await lcd.print("I ♥ 5µΩ\\nsecond row")`,
        ),
    )
    await vi.waitFor(
        async () => expect(await dashboardText()).toBe("I ♥ 5µΩ\nsecond row"),
        PATIENCE,
    )
})

test("a module behind a shift register appears just the same", async () => {
    await deploy(
        "shifted",
        firmware(
            "startASIB24012BS",
            `via: shiftRegister({ ${SHIFT_PINS} }), cd: pins.GP8`,
            `
        import { shiftRegister } from "devicescript-lcd"
        lcd.image.set(0, 0, 1)
        await lcd.show()
        await lcd.init()
        await lcd.print("By SPI")`,
        ),
    )
    await vi.waitFor(async () => expect((await dashboardText()).trimEnd()).toBe("By SPI"), PATIENCE)
})

test("the menu example follows the dashboard's buttons", async () => {
    await deploy("menu", readFileSync("examples/menu.ts", "utf8"))
    const [up, , ok] = await startSimulators(["up", "down", "ok"])
    await logged("ready")

    for (const button of [ok, up, ok]) {
        await redrawn(() => button.down())
        await button.up()
    }
    await logged("target: ")
})

test("the weather station follows the dashboard's sensors", async () => {
    await deploy("weather", readFileSync("examples/weather-station.ts", "utf8"))
    const [temperature, humidity] = await startSimulators(["Temperature", "Humidity"])

    await redrawn(() => {
        temperature.reading.setValues([-3.5])
        humidity.reading.setValues([90])
    })
    await logged("-3.5° Damp")
})
