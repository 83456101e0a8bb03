import type { Input } from "../input.js"
import type { Inputs } from "../inputs.js"
import type { Pins } from "../pins.js"
import { JacdacBus } from "./bus.js"
import {
    jacdac,
    type Packet,
    READING,
    type Server,
    type Spec,
    STREAMING_SAMPLES,
} from "./jacdac.js"
import { noteOnPacket, noteOnSilence } from "./notes.js"
import { followOwnCommand, type OwnEffects } from "./own-services.js"
import type { Control, ServedPart, Settings } from "./part.js"
import { makePart } from "./parts.js"

export interface RolesOptions extends OwnEffects {
    inputs: Inputs
    pins: Pins
    /** The options of each call of a start function from `@devicescript/servers`. */
    started: Settings[]
    /** The services that the firmware uses, with the project's own specifications. */
    specs: { classIdentifier: number }[]
    customSpecs: object[]
    nowMs: () => number
    note: (text: string) => void
    usePin(gpio: number, user: string): void
    /** Receives what an output does before the firmware changes it. */
    declareOutput(name: string, value: number): void
}

/** A role as the runtime names it: `name[int:0]` for a started server, or `name?min=0&max=9`. */
const ROLE = /^(.*?)(?:\[(int|app):(\d+)\])?(?:\?(.*))?$/s

interface Role {
    /** As the runtime knows it. */
    fullName: string
    serviceClass: number
}

/** Gives each role of the firmware a simulated part, and makes its controls inputs. */
export class Roles {
    readonly bus: JacdacBus
    private readonly started: ServedPart[] = []
    private readonly byServer = new Map<Server, ServedPart>()
    /** Roles that name no server. They wait for those that do, as on a board. */
    private readonly open: Role[] = []
    /** The roles of the program's own servers. */
    private claimed: Role[] = []
    /** A role keeps its part over a restart. */
    private readonly byRole = new Map<string, ServedPart>()
    /** The buttons that were pressed before they had a role. */
    private readonly pressedEarly = new Set<Input>()

    constructor(private readonly options: RolesOptions) {
        this.bus = new JacdacBus(options.nowMs)
        this.bus.onCommand = (server, packet) =>
            this.note(noteOnPacket(this.byServer.get(server)!, packet, options.inputs))
        this.bus.onUpdate = (server, packet) => this.update(this.byServer.get(server)!, packet)
        this.bus.onOwnCommand = (serviceClass, nth, packet) => {
            const roles = this.claimed.filter(role => role.serviceClass === serviceClass)
            const name = roles[nth] && ROLE.exec(roles[nth].fullName)![1]
            const spec = jacdac().serviceSpecificationFromClassIdentifier(serviceClass)
            followOwnCommand(
                serviceClass,
                name && shortName(name, spec, roles.length),
                packet,
                options,
            )
        }
        if (options.customSpecs.length > 0)
            jacdac().loadServiceSpecifications(options.customSpecs as Spec[])
        for (const settings of options.started) this.start(settings)
        this.nameOutputs()
        options.inputs.refuseAmbiguous()
    }

    declare(fullName: string, serviceClass: number): void {
        const [, , device, index] = ROLE.exec(fullName)!
        const started = device === "int" ? this.startedOf(serviceClass)[Number(index)] : undefined
        const part = this.byRole.get(fullName) ?? started
        if (part) this.bind(fullName, part)
        else if (device === "app") this.claimed.push({ fullName, serviceClass })
        else if (!this.bus.runtime!.classes.includes(serviceClass))
            this.open.push({ fullName, serviceClass })
    }

    /** The program is gone, and may start again. */
    restart(): void {
        this.claimed = []
        this.open.length = 0
        this.bus.program = undefined
    }

    /** Whether a role is still to be given a part. */
    get hasOpen(): boolean {
        return this.open.length > 0
    }

    /** Gives each open role a server that the program has started, or else a new part. */
    settle(): void {
        for (const { fullName, serviceClass } of this.open.splice(0)) {
            const [, name, , , query] = ROLE.exec(fullName)!
            if (!query && this.claimOwnServer({ fullName, serviceClass })) continue
            const free = query ? undefined : this.startedOf(serviceClass).find(part => !part.bound)
            const spec = jacdac().serviceSpecificationFromClassIdentifier(serviceClass)
            if (free)
                for (const input of free.inputs)
                    input.names.push(input.names[0].replace(free.name, name))
            if (spec) this.bind(fullName, free ?? this.serve(name, spec, settingsOfQuery(query)))
        }
        this.nameOutputs()
        this.options.inputs.refuseAmbiguous()
    }

    notesAtEnd(): string[] {
        const { inputs } = this.options
        return [...this.pressedEarly].map(
            input =>
                `${inputs.nameOf(input)} was pressed and released before the firmware had started it`,
        )
    }

    notesOnIdleMotors(): string[] {
        return [...this.byServer.values()]
            .filter(part => part.lacksEnable?.())
            .map(part => `${part.outputName} was never enabled, so on a board it does not move`)
    }

    /** What the user calls a role. */
    nameOf(role: string): string {
        const name = ROLE.exec(role)![1]
        const { inputs = [] } = [...this.byServer.values()].find(part => part.name === name) ?? {}
        return inputs.length === 1 ? this.options.inputs.nameOf(inputs[0]) : name
    }

    /** Whether the name is that of a service which the firmware uses, and has no role of yet. */
    awaits(name: string): boolean {
        const served = [...this.byServer.keys()].map(server => server.serviceClass)
        return this.usedSpecs().some(
            spec =>
                !served.includes(spec.classIdentifier) &&
                serviceName(spec) === name.split(".")[0] &&
                makePart(spec, {}).controls.length > 0,
        )
    }

    private startedOf(serviceClass: number): ServedPart[] {
        return this.started.filter(part => part.server.serviceClass === serviceClass)
    }

    private usedSpecs(): Spec[] {
        const find = jacdac().serviceSpecificationFromClassIdentifier
        return this.options.specs.flatMap(spec => find(spec.classIdentifier) ?? [])
    }

    private claimOwnServer(role: Role): boolean {
        const count = (classes: number[] = []): number =>
            classes.filter(c => c === role.serviceClass).length
        const free =
            count(this.bus.program?.classes) > count(this.claimed.map(role => role.serviceClass))
        if (free) this.claimed.push(role)
        return free
    }

    private start(settings: Settings): void {
        const { pins } = this.options
        const service = String(settings.service).replace(/.*:/, "")
        const spec = this.usedSpecs().find(spec => serviceName(spec) === service)
        if (!spec) return
        // As the compiler names the role.
        const index = this.startedOf(spec.classIdentifier).length
        const name =
            settings.name === settings.service ? `${service}_${index}` : String(settings.name)
        const wired = Object.keys(settings).filter(option => option.startsWith("pin"))
        const gpios = wired.flatMap(option => pins.gpioOf(settings[option]) ?? [])
        for (const option of wired) {
            const gpio = pins.gpioOf(settings[option])
            const user = `the ${service} "${name}"${option === "pin" ? "" : ` (${option})`}`
            if (gpio !== undefined) this.options.usePin(gpio, user)
        }
        const part = this.serve(name, spec, settings, gpios)
        this.started.push(part)
        for (const [option, use] of Object.entries(part.pins ?? {})) {
            const gpio = pins.gpioOf(settings[option])
            if (gpio === undefined) continue
            const follow = (level: number): void => this.change(part, () => use.follow!(level))
            pins.use(gpio, { ...use, follow })
        }
    }

    private serve(name: string, spec: Spec, settings: Settings, gpios: number[] = []): ServedPart {
        const part: ServedPart = { ...makePart(spec, settings), name, inputs: [], bound: false }
        this.byServer.set(part.server, part)
        part.inputs = part.controls.map(control => this.inputOf(part, control, gpios))
        this.options.inputs.add(...part.inputs)
        this.note(noteOnSilence(part))
        return part
    }

    private inputOf(part: ServedPart, control: Control, gpios: number[]): Input {
        const { field, kind, min, max, step, unit } = control
        const service = serviceName(part.server.specification)
        const suffix = field === undefined ? "" : `.${field}`
        const labels = gpios.map(gpio => this.options.pins.labelOf(gpio)).join(", ")
        const description = labels ? `${service} on ${labels}` : service
        return {
            names: [part.name + suffix],
            service: service + suffix,
            unnamed: isUnnamed(part.name, part.server.specification),
            gpios,
            info: () => ({ kind, description, min, max, step, unit, value: control.get() }),
            set: value => this.change(part, () => control.set(value)),
        }
    }

    private bind(role: string, part: ServedPart): void {
        part.bound = true
        this.byRole.set(role, part)
        this.bus.bind(role, part.server)
    }

    private nameOutputs(): void {
        const parts = [...this.byServer.values()]
        for (const part of parts.filter(part => part.output && !part.outputName)) {
            const { serviceClass, specification } = part.server
            const alike = parts.filter(({ server }) => server.serviceClass === serviceClass)
            part.outputName = shortName(part.name, specification, alike.length)
            // A servo's angle is not known until it is set.
            if (part.output!() !== undefined) this.options.declareOutput(part.outputName, 0)
            this.update(part)
        }
    }

    private update(part: ServedPart, packet?: Packet): void {
        if (packet) part.follow?.(packet)
        const value = part.output?.()
        if (value !== undefined)
            this.options.output(part.outputName!, value, serviceName(part.server.specification))
    }

    /** Reports a change at once, so that a press of any length counts and the page feels quick. */
    private change({ server, bound, inputs }: ServedPart, act: () => void): void {
        const isDown = (input: Input): boolean =>
            input.info().kind === "button" && input.info().value === 1
        const wereDown = bound ? [] : inputs.filter(isDown)
        act()
        for (const input of wereDown) if (!isDown(input)) this.pressedEarly.add(input)
        if (!bound) return
        server.emit("refresh")
        if (server.register<number[]>(STREAMING_SAMPLES)?.values()[0])
            void server.register(READING).sendGetAsync()
    }

    private note(text: string | undefined): void {
        if (text !== undefined) this.options.note(text)
    }
}

function serviceName({ camelName }: Spec): string {
    return camelName[0].toLowerCase() + camelName.slice(1)
}

function isUnnamed(role: string, spec: Spec): boolean {
    return role.replace(/_?\d+$/, "").toLowerCase() === spec.camelName.toLowerCase()
}

/** As for an input: the service's name stands for the only role of it, if that has none of its own. */
function shortName(role: string, spec: Spec, roles: number): string {
    return roles === 1 && isUnnamed(role, spec) ? serviceName(spec) : role
}

function settingsOfQuery(query = ""): Settings {
    const pairs = [...new URLSearchParams(query)]
    return Object.fromEntries(pairs.map(([key, text]) => [key, Number.isNaN(+text) ? text : +text]))
}
