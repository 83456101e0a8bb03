import { BIT } from "../../bus/signals.js"
import {
    describePinMap,
    type FoundPinMap,
    givenPinMap,
    pinMapFault,
} from "../../diagnosis/checks/pin-maps.js"
import type { Circumstances, Diagnosis } from "../../diagnosis/verdict.js"
import { Backpack, I2C_BYTE_NS } from "../../adapters/backpack/backpack.js"
import { GPIO, Mcp23008 } from "../../adapters/backpack/mcp23008.js"
import { BACKPACKS, linesIn } from "../../adapters/backpack/pin-map.js"
import type { CabledDisplay } from "../../hardware/cabled-display.js"
import { InputError } from "../../support/errors.js"
import type { Conclusion, Connection, Target } from "../connection.js"
import { formatAddress } from "../../adapters/backpack/addresses.js"
import { type Access, ACCESSES_KEPT, Addressee } from "./addressee.js"
import { I2cDecoder, type I2cListener } from "./decoder.js"
import { busFault, exchangeFault, inputFault, lossFault, silenceFault } from "./faults.js"
import { type I2cTaps, isHigh } from "./finding.js"
import { findPinMap } from "./pin-map.js"

/** The backpack, once it has been told from the other devices. */
interface Chosen {
    addressee: Addressee
    backpack: Backpack
    display: CabledDisplay
    /** The pin map of the board, and the one that the driver has in mind. */
    board: FoundPinMap
    driver?: FoundPinMap
}

/** A start-up alone latches more values than this, and a blinking LED on an expander fewer. */
const CONVINCING_VALUES = 4

/** Probes on SDA and SCL, with an expander between them and the module. */
export class BackpackConnection implements Connection, I2cListener {
    private readonly decoder = new I2cDecoder(this)
    private readonly addressees = new Map<number, Addressee>()
    private transfer?: { addressee: Addressee; reading: boolean; answered: boolean; first: boolean }
    private chosen?: Chosen

    constructor(
        private readonly target: Target,
        private readonly taps: I2cTaps,
    ) {}

    change(timeNs: number, levels: number, driven: number): void {
        const { sda, scl } = this.taps
        this.decoder.update(timeNs, isHigh(sda, levels, driven), isHigh(scl, levels, driven))
    }

    address(address: number, reading: boolean, answered: boolean, timeNs: number): void {
        if (!this.addressees.has(address)) this.addressees.set(address, new Addressee(address))
        const addressee = this.addressees.get(address)!
        this.transfer = { addressee, reading, answered, first: true }
        if (answered) addressee.transfers++
        else if (addressee.transfers > 0) addressee.lose(timeNs)
        else addressee.unanswered++
    }

    data(byte: number, acknowledged: boolean, timeNs: number): void {
        const { addressee, reading, answered, first } = this.transfer!
        this.transfer!.first = false
        // In a read it is the host that acknowledges, and it ends by not doing so.
        if (!reading && !(answered && acknowledged)) addressee.lose(timeNs)
        else if (!answered) return
        else if (addressee === this.chosen?.addressee) this.play({ timeNs, byte, reading, first })
        else this.hold(addressee, { timeNs, byte, reading, first })
    }

    conclude(circumstances: Circumstances): Conclusion {
        this.decoder.finish()
        const all = [...this.addressees.values()]
        const displays = all
            .filter(({ strobe }) => strobe)
            .sort((a, b) => b.strobe!.values - a.strobe!.values)
        const { address } = this.target.variant
        const last = address === undefined ? displays[0] : this.addressees.get(address)
        const garbled = busFault(this.decoder, circumstances)
        if (!this.chosen && last?.accesses.length && !garbled) this.choose(last)
        if (this.chosen) return this.concludeWith(this.chosen, displays, garbled, circumstances)

        const fault = garbled ?? silenceFault(all, address)
        const exchanged = this.taps.exchanged && !all.some(({ transfers }) => transfers > 0)
        // A capture that is cut short may yet have come to the display, unless it shows a refusal.
        const telling = circumstances.finished || all.some(({ refused }) => refused)
        return {
            display: this.target.connect(linesIn(BACKPACKS.common)),
            diagnosis: telling ? [exchanged ? exchangeFault() : fault] : [],
            notes: [],
        }
    }

    private concludeWith(
        { addressee, backpack, display, board, driver }: Chosen,
        displays: Addressee[],
        garbled: Diagnosis | undefined,
        { finished }: Circumstances,
    ): Conclusion {
        const { address, transfers, unanswered } = addressee
        const mismatch = driver && pinMapFault(driver, board)
        const own = [garbled, lossFault(addressee), mismatch ?? inputFault(backpack)].filter(
            Boolean,
        ) as Diagnosis[]
        // Whatever else is wrong at the module's pins follows from these.
        const verdict =
            own.length > 0 ? { diagnosis: own, notes: [] } : this.target.diagnose({ finished })
        const others = displays.filter(
            other => other !== addressee && other.strobe!.values >= CONVINCING_VALUES,
        )
        const notes = [
            `the backpack is at ${formatAddress(address)}, with ${describePinMap(board)}`,
            this.taps.exchanged &&
                "the channels called SDA and SCL are each other's. The backpack answers, so it is the probes that are swapped",
            unanswered > 0 &&
                `the first ${unanswered} of the calls to it were not acknowledged: it may have been powering up`,
            others.length > 0 &&
                `a display is also driven at ${others.map(other => formatAddress(other.address)).join(", ")}; choose with --variant address=`,
            !backpack.backlight &&
                "the driver leaves the backlight off, unless the board lights it at the other level",
        ]
        const { backlight, backlightChanges } = backpack
        return {
            display,
            diagnosis: verdict.diagnosis,
            notes: [...(notes.filter(Boolean) as string[]), ...verdict.notes],
            i2c: { address, backpack: board.name, transfers, backlight, backlightChanges },
        }
    }

    private hold(addressee: Addressee, access: Access): void {
        addressee.take(access)
        if (this.chosen || addressee.accesses.length < ACCESSES_KEPT) return
        const { address } = this.target.variant
        const convincing = (addressee.strobe?.values ?? 0) >= CONVINCING_VALUES
        if (address === undefined ? convincing : address === addressee.address)
            this.choose(addressee)
    }

    private choose(addressee: Addressee): void {
        const { address, accesses, strobe } = addressee
        const { variant } = this.target
        const driver = findPinMap(addressee, this.target)
        if (strobe && !driver && !variant.backpack)
            throw new InputError(
                `the driver pulses P${strobe.bit} of the expander at ${formatAddress(address)}, which is E on no known backpack, and its start-up is not in the capture`,
            )
        const name = variant.backpack ?? (addressee.isMcp23008 ? "adafruit" : "common")
        const board = (!variant.backpack && driver) || givenPinMap(name)
        const backpack = new Backpack(board.map, address)
        const display = this.target.connect(linesIn(board.map), {
            ...variant,
            backpack: board.name ?? name,
            address,
        })
        this.chosen = { addressee, backpack, display, board, driver }
        if (backpack.expander instanceof Mcp23008) this.beginMcp23008(backpack.expander, accesses)
        else this.beginPcf8574(accesses)
    }

    /** What the port held before is not known. A first write with E high is taken to raise it. */
    private beginPcf8574(accesses: Access[]): void {
        const { board, display } = this.chosen!
        const [{ byte, timeNs }] = accesses
        const levels = linesIn(board.map, byte)
        if (!(levels & BIT.RW))
            display.drive(
                Math.max(0, timeNs - I2C_BYTE_NS),
                levels & ~(BIT.E | BIT.E2),
                display.wired,
            )
        for (const access of accesses) this.play(access)
    }

    /** If the capture has no write to its settings, they were made before it began. */
    private beginMcp23008(expander: Mcp23008, accesses: Access[]): void {
        const starts = ({ first, reading }: Access): boolean => first && !reading
        if (!accesses.some(access => starts(access) && access.byte < GPIO)) expander.assumeSetUp()
        for (const access of accesses.slice(accesses.findIndex(starts))) this.play(access)
    }

    private play({ timeNs, byte, reading, first }: Access): void {
        const { backpack, display } = this.chosen!
        if (first) backpack.startI2c(backpack.address)
        if (reading) backpack.readI2c(0)
        else backpack.writeI2c(byte)
        const { levels, driven } = backpack.drive()
        if (backpack.map.mcp23008) return display.drive(timeNs, levels, driven)
        // The lines that the expander has let go of are as a read finds them: the display's answer.
        const answer = reading ? linesIn(backpack.map, byte) : levels
        display.drive(timeNs, (levels & driven) | (answer & ~driven), display.wired)
    }
}
