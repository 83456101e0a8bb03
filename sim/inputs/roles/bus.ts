import { jacdac, type Packet, type Server } from "./jacdac.js"

const ANNOUNCE_MS = 500
/** The runtime forgets a device that it has not heard from for 2 s. */
const FORGOTTEN_MS = 1500
/** The runtime's own servers look at their pins about this often. */
const REFRESH_MS = 10
/** The servers stream once an interval has passed since time 0. This spares the first wait. */
const HEAD_START_MS = 1e6
/** They also wait for more than an interval, which would make each a whole refresh too long. */
const SLIGHTLY_FAST = 1 + 1e-9
/** The restart counter of a device that has been up for a while. */
const STEADY = 0x0f
const ROLE_MANAGER = 0x1e4b7e66
const SET_ROLE = 0x81
const HEADER_BYTES = 16

/** A device that the firmware itself has announced: the runtime, or the program's own servers. */
interface OwnDevice {
    id: string
    /** The class of each service, by its index. */
    classes: number[]
}

/** What a jacdac-ts server needs of its device and bus. Their real ones use timers and chance. */
class Device {
    readonly roles = new Set<string>()
    private events = 0

    constructor(
        readonly id: string,
        readonly server: Server,
        readonly bus: JacdacBus,
    ) {
        server.device = this as unknown as Server["device"]
        server.serviceIndex = 1
    }

    createEventCmd(code: number): number {
        return 0x8000 | ((++this.events & 0x7f) << 8) | code
    }

    sendPacketAsync(packet: Packet): void {
        this.bus.post(this.id, packet)
    }

    /** An event is sent three times in case one is lost. None is lost here. */
    delayedSend(): void {}
}

/** The Jacdac bus between the VM and the simulated servers, in virtual time. */
export class JacdacBus {
    runtime?: OwnDevice
    program?: OwnDevice
    /** Called before a server handles a packet. */
    onCommand?: (server: Server, packet: Packet) => void
    /** Called after a server has handled a packet, and as time goes by. */
    onUpdate?: (server: Server, packet?: Packet) => void
    /** Receives the commands to the firmware's own devices. `nth` counts the services of a class. */
    onOwnCommand?: (serviceClass: number, nth: number, packet: Packet) => void
    private readonly devices: Device[] = []
    private readonly outbox: Uint8Array[] = []
    private announcedMs = 0
    private refreshedMs = 0

    constructor(private readonly nowMs: () => number) {}

    get timestamp(): number {
        return Math.round(this.nowMs()) * SLIGHTLY_FAST + HEAD_START_MS
    }

    get hasFrames(): boolean {
        return this.outbox.length > 0
    }

    /** Puts the server on the bus, if it is not there yet, and gives it to the role. */
    bind(role: string, server: Server): void {
        let device = this.devices.find(device => device.server === server)
        if (!device) {
            const id = (this.devices.length + 1).toString(16).padStart(16, "0")
            this.devices.push((device = new Device(id, server, this)))
        }
        device.roles.add(role)
        this.announce(device, true)
        server.emit("refresh")
    }

    /** Takes a frame that the VM has sent. */
    receive(frame: Uint8Array): void {
        // Anything longer than its header says is a picture for the dashboard.
        if (frame.length < HEADER_BYTES || frame.length !== frame[2] + 12) return
        for (const packet of jacdac().Packet.fromFrame(frame, 0, true)) {
            if (packet.isCommand) this.handle(packet)
            else if (packet.isAnnounce) this.noteAnnouncement(packet)
        }
    }

    /** Does what is due, and hands over frames for as long as `accept` takes them. */
    flush(accept: (frame: Uint8Array) => boolean): void {
        const nowMs = this.nowMs()
        if (nowMs - this.announcedMs >= ANNOUNCE_MS) {
            const forgotten = nowMs - this.announcedMs > FORGOTTEN_MS
            for (const device of this.devices) this.announce(device, forgotten)
            this.announcedMs = nowMs
        }
        if (nowMs - this.refreshedMs >= REFRESH_MS) {
            for (const { server } of this.devices) {
                server.emit("refresh")
                this.onUpdate?.(server)
            }
            this.refreshedMs = nowMs
        }
        while (this.outbox.length > 0 && accept(this.outbox[0])) this.outbox.shift()
    }

    post(id: string, packet: Packet): void {
        packet.deviceIdentifier = id
        this.outbox.push(packet.toBuffer())
    }

    private announce({ id, server, roles }: Device, withRoles: boolean): void {
        const { Packet } = jacdac()
        this.post(id, Packet.jdpacked(0, "u32 u32", [STEADY, server.serviceClass]))
        if (!withRoles) return
        for (const role of roles) {
            // The runtime takes the name to be 7 bytes shorter than it is: its struct is padded.
            const name = Buffer.concat([Buffer.from(role), Buffer.alloc(7)])
            const binding = [Buffer.from(id, "hex"), server.serviceIndex, name]
            const packet = Packet.jdpacked(SET_ROLE, "b[8] u8 b", binding)
            packet.isCommand = true
            packet.serviceIndex = this.runtime!.classes.indexOf(ROLE_MANAGER)
            this.post(this.runtime!.id, packet)
        }
    }

    private handle(packet: Packet): void {
        const own = [this.runtime, this.program].find(own => own?.id === packet.deviceIdentifier)
        if (own) {
            const serviceClass = own.classes[packet.serviceIndex]
            const earlier = own.classes
                .slice(0, packet.serviceIndex)
                .filter(c => c === serviceClass)
            return this.onOwnCommand?.(serviceClass, earlier.length, packet)
        }
        const { server } = this.devices.find(({ id }) => id === packet.deviceIdentifier) ?? {}
        if (server?.serviceIndex !== packet.serviceIndex) return
        this.onCommand?.(server, packet)
        void server.handlePacket(packet)
        this.onUpdate?.(server, packet)
    }

    private noteAnnouncement(packet: Packet): void {
        // Flags stand in the place of the control service, whose class is 0.
        const [, others = []] = packet.jdunpack<[number, number[]?]>("u32 u32[]")
        const device = { id: packet.deviceIdentifier, classes: [0, ...others] }
        if (others.includes(ROLE_MANAGER)) this.runtime = device
        else this.program = device
    }
}
