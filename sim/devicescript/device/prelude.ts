// DeviceScript, not Node: the simulator compiles this in front of the firmware. It gives the VM,
// which has no hardware, pins, an SPI and an I2C bus that call the host.
// See `hosts/vm/vm-host.ts`.
import * as ds from "@devicescript/core"
import * as Message from "./messages"

const SPI_BUSY = -100

interface Host {
    _socketOpen(host: string, port: number): number
    /** Synchronous, and the host may write its answer into the message. */
    _socketWrite(message: Buffer): number
    _i2cTransaction(address: number, write: Buffer, read?: Buffer): Promise<number>
    _allocRole(serviceClass: number, name?: string): ds.Role
    _dcfgString(key: string): string
    isSimulator(): boolean
    spiConfigure(miso: number, mosi: number, sck: number, mode: number, hz: number): void
    spiXfer(write: Buffer, read: Buffer): Promise<void>
    spiSendImage(image: Image, palette: Buffer, flags: number): Promise<void>
    ledStripSend(gpio: number, data: Buffer): Promise<void>
    reboot(): void
    restart(): void
    /** See `withServerReports`. */
    _onServerStart(name: string, server: object, options?: { hwConfig?: object }): void
    _panic(code: number): void
    /** The library's seam, `src/options/announce-start.ts`. */
    _onLcdStart(name: string, options: object): void
}

interface Image {
    width: number
    height: number
    bpp: number
    buffer: Buffer
    equals(other: Image): boolean
    clone(): Image
}

/** The answer to `PINS`. */
interface Board {
    arch: string
    restarts: boolean
    pins: Record<string, number>
}

/** Where `@devicescript/core` and `@devicescript/gpio` keep the handlers. */
interface Emitter {
    handlers?: unknown[]
}

interface Role {
    _changeHandlers?: Record<string, Emitter>
    _eventHandlers?: Record<string, Emitter>
}

/** @devsNative GPIO.prototype */
declare const GPIO_PROTOTYPE: object

/** @devsNative GPIO */
declare const GPIO: Record<string, SimulatedPin>

/** @devsNative Image */
declare const IMAGE: { alloc(width: number, height: number, bpp: number, bytes: Buffer): Image }

/** @devsNative Image.prototype */
declare const IMAGE_PROTOTYPE: { transposed(): void }

const host = ds as unknown as Host
host._socketOpen("lcdsim", 1)
const callHost = host._socketWrite
const allocRole = host._allocRole
const settingOf = host._dcfgString
let chip: string
const byGpio: SimulatedPin[] = []
const roles: Record<string, Role> = {}
/** A pin message, and then the pins whose input level has changed: a GPIO number and a level each. */
const message = Buffer.alloc(320)

class SimulatedPin {
    mode = ds.GPIOMode.Off
    /** DeviceScript has no getters, so the host's answers keep this up to date. */
    value: number = undefined
    capabilities = 0x0f
    _change?: Emitter

    constructor(readonly gpio: number) {}

    setMode(mode: ds.GPIOMode): void {
        message[0] = this.gpio
        message[1] = this.mode = mode
        const length = callHost(message)
        if (length > 0) takeLevels(length)
    }

    write(level: number | boolean): void {
        if ((this.mode & ds.GPIOMode.BaseModeMask) !== ds.GPIOMode.Output)
            throw new RangeError("pin not in output mode")
        // eslint-disable-next-line devicescript/no-number-condition -- as the runtime's own does
        this.setMode(level ? ds.GPIOMode.OutputHigh : ds.GPIOMode.OutputLow)
    }
}

function takeLevels(length: number): void {
    for (let at = 0; at < length; at += 5)
        byGpio[message[at]].value = message.getAt(at + 1, "u16.16")
}

/** The host wakes this fiber when a pin is given a new level. */
async function refreshLevels(): Promise<void> {
    while (true) {
        message[0] = Message.LEVELS
        takeLevels(callHost(message))
        await ds.suspend()
    }
}

/** Returns the packet with the answer at its start. It calls no function that would be metered. */
function send(kind: number, body: Buffer): Buffer {
    const packet = Buffer.alloc(1 + body.length)
    packet[0] = kind
    packet.blitAt(1, body, 0, body.length)
    return callHost(packet) < 0 ? undefined : packet
}

function tell(kind: number, body: unknown): void {
    send(kind, Buffer.from(JSON.stringify(body)))
}

function reportStart(name: string, options: object): void {
    tell(Message.START, { name, options })
}

/** Finds the pins of a server that is written in DeviceScript, such as that of `startLed`. */
function reportServer(name: string, server: object, options?: { hwConfig?: object }): void {
    const gpios: number[] = []
    for (const holder of [server, options, options?.hwConfig])
        for (const value of Object.values(holder ?? {}))
            if (value instanceof SimulatedPin) gpios.push(value.gpio)
    tell(Message.SERVER, [name, gpios])
}

function hasHandlers(emitter?: Emitter): boolean {
    return !!emitter && !!emitter.handlers && emitter.handlers.length > 0
}

/** With the roles and pins that the program subscribes to. */
export function reportEnd(): void {
    const subscribed: (string | number)[] = []
    for (const pin of byGpio) if (pin && hasHandlers(pin._change)) subscribed.push(pin.gpio)
    for (const name of Object.keys(roles)) {
        const { _changeHandlers, _eventHandlers } = roles[name]
        const emitters = [
            ...Object.values(_changeHandlers ?? {}),
            ...Object.values(_eventHandlers ?? {}),
        ]
        if (emitters.some(hasHandlers)) subscribed.push(name)
    }
    tell(Message.END, subscribed)
}

/** Names a role as the runtime would, so that the host can bind it. */
function reportRole(serviceClass: number, name?: string): ds.Role {
    const role = allocRole(serviceClass, name)
    for (let n = 0; name === undefined; n++)
        if (!roles[role.spec.name + n]) name = role.spec.name + n
    roles[name] = role as Role
    tell(Message.ROLE, [name, serviceClass])
    return role
}

/** A real socket would also take the place of the line to the host. */
function refuseConnection(address: string): number {
    tell(Message.NETWORK, address)
    return -1
}

async function i2cTransaction(address: number, write: Buffer, read?: Buffer): Promise<number> {
    const readCount = read ? read.length : 0
    const body = Buffer.alloc(3 + (write ? write.length : 0) + readCount)
    body[0] = address
    body.setAt(1, "u16", readCount)
    if (write) body.blitAt(3, write, 0, write.length)
    const answer = send(Message.I2C, body)
    // The runtime says only which half failed.
    if (!answer) return write && write.length > 0 ? -1 : -2
    if (read) read.blitAt(0, answer, 0, readCount)
    return ds.I2CStatus.OK
}

function callSpi(kind: number, numbers: number[]): number {
    message[0] = kind
    for (let i = 0; i < numbers.length; i++) message.setAt(1 + 4 * i, "i32", numbers[i])
    return callHost(message)
}

function spiConfigure(miso: number, mosi: number, sck: number, mode: number, hz: number): void {
    const status = callSpi(Message.SPI_CONFIGURE, [miso, mosi, sck, mode, hz])
    if (status !== 0) throw new RangeError(`SPI init failed: ${status}`)
}

/** The host wakes the fiber when a board would report the end of the transfer. */
async function spiSend(bytes: Buffer, width: number, height: number, flags: number): Promise<void> {
    const status = callSpi(Message.SPI_TRANSFER, [bytes ? bytes.length : 0, width, height, flags])
    if (status === SPI_BUSY) throw new RangeError("SPI busy")
    if (!bytes) throw new TypeError("Expecting at least one of TX/RX buffers")
    if (status !== 0) throw new RangeError(`SPI error: ${status}`)
    callHost(bytes)
    await ds.suspend()
}

async function spiXfer(write: Buffer, read: Buffer): Promise<void> {
    await spiSend(write ?? read, 0, 0, 0)
    if (read) read.fillAt(0, read.length, 0)
}

async function spiSendImage(image: Image, _palette: Buffer, flags: number): Promise<void> {
    const { width, height, bpp, buffer } = image
    // An image may begin part of the way into its buffer, and does not say where.
    const atStart = IMAGE.alloc(width, height, bpp, buffer).equals(image)
    await spiSend(atStart ? buffer : image.clone().buffer, width, height, flags)
}

/** Gives the program the pins of the board that it imports, and the name of that board's chip. */
function becomeBoard(): void {
    const answer = Buffer.alloc(1500)
    answer[0] = Message.PINS
    const { arch, pins, restarts } = JSON.parse(
        answer.slice(0, callHost(answer)).toString(),
    ) as Board
    for (const name of Object.keys(pins)) {
        const gpio = pins[name]
        GPIO[name] = byGpio[gpio] = byGpio[gpio] ?? new SimulatedPin(gpio)
    }
    chip = arch
    // On the VM, `reboot` is an exit.
    if (restarts) host.reboot = host.restart
}

becomeBoard()
// For `subscribe`, which DeviceScript builds on `value`.
Object.setPrototypeOf(SimulatedPin.prototype, GPIO_PROTOTYPE)
refreshLevels.start()
host._allocRole = reportRole
host._socketOpen = refuseConnection
host.ledStripSend = async () => {}
host._i2cTransaction = i2cTransaction
host.spiConfigure = spiConfigure
host.spiXfer = spiXfer
host.spiSendImage = spiSendImage
host._dcfgString = key => (key === "archId" ? chip : settingOf(key))
host.isSimulator = () => true
host._onLcdStart = reportStart
host._onServerStart = reportServer
// The real one overwrites memory without end. A panic cannot be caught either, and names the line.
// The compiler drops an assignment to a prototype unless it is made through a variable.
const imageMethods = IMAGE_PROTOTYPE
imageMethods.transposed = () => host._panic(Message.TRANSPOSED_PANIC)
tell(Message.READY, 0)
