// Just enough editing of a WebAssembly module to add exports, and code between instructions.
import { BinaryReader, BinaryReaderState as State, OperatorCodeNames } from "wasmparser"
import type { IFunctionNameEntry, IOperatorInformation } from "wasmparser"

export interface Instruction {
    /** As in the text format, such as "i32.load". */
    name: string
    bytes: Uint8Array
}

/** Gives the new code of a function. */
export type Rewrite = (name: string, code: Instruction[]) => ArrayLike<number>[]

interface Section {
    id: number
    content: Uint8Array
}

const HEADER_BYTES = 8
const EXPORTS = 7
const CODE = 10
const FUNCTION_NAMES = 1

/** A module with a name section, and whose imports are all functions. */
export class WasmModule {
    private readonly sections: Section[] = []
    private readonly bodies: { locals: Uint8Array; code: Instruction[] }[] = []
    private readonly names: string[] = []

    constructor(private readonly binary: Uint8Array) {
        const reader = new BinaryReader()
        reader.setData(binary.buffer, 0, binary.length)
        let id = 0
        let sectionStart = 0
        for (let from = 0; reader.read(); from = reader.position) {
            const bytes = binary.subarray(from, reader.position)
            if (reader.state === State.BEGIN_SECTION) {
                id = bytes[0]
                sectionStart = from + 1
            } else if (reader.state === State.END_SECTION) {
                this.sections.push({
                    id,
                    content: afterNumber(binary.subarray(sectionStart, from)),
                })
            } else if (reader.state === State.BEGIN_FUNCTION_BODY) {
                const first = this.bodies.length === 0
                // The count of the bodies comes before the first one's size.
                const content = first
                    ? afterNumber(binary.subarray(sectionStart, reader.position))
                    : bytes
                this.bodies.push({
                    locals: afterNumber(first ? afterNumber(content) : content),
                    code: [],
                })
            } else if (reader.state === State.CODE_OPERATOR) {
                const { code } = reader.result as IOperatorInformation
                this.bodies.at(-1)!.code.push({ name: OperatorCodeNames[code], bytes })
            } else if (reader.state === State.NAME_SECTION_ENTRY) {
                const { type, names } = reader.result as IFunctionNameEntry
                if (Number(type) === FUNCTION_NAMES)
                    for (const { index, name } of names)
                        this.names[index] = Buffer.from(name).toString()
            }
        }
    }

    indexOf(name: string): number {
        const index = this.names.indexOf(name)
        if (index < 0) throw new Error(`the VM is not as expected: it has no function ${name}`)
        return index
    }

    /** The module with these functions exported too, and each function's code rewritten. */
    edited(exported: string[], rewrite: Rewrite): Uint8Array {
        const firstBody = this.names.length - this.bodies.length
        const edit = ({ id, content }: Section): Uint8Array => {
            if (id === CODE)
                return join([
                    unsigned(this.bodies.length),
                    ...this.bodies.map(({ locals, code }, i) =>
                        sized(join([locals, ...rewrite(this.names[firstBody + i], code)])),
                    ),
                ])
            if (id !== EXPORTS) return content
            const entries = exported.flatMap(name => [
                sized(Buffer.from(name)),
                [0, ...unsigned(this.indexOf(name))],
            ])
            // The VM has fewer than 128, so their count is one byte.
            return join([[content[0] + exported.length], content.subarray(1), ...entries])
        }
        const sections = this.sections.flatMap(section => [[section.id], sized(edit(section))])
        return join([this.binary.subarray(0, HEADER_BYTES), ...sections])
    }
}

/** LEB128, for a number that is not negative. It also serves as a signed one. */
export function unsigned(value: number): number[] {
    const low = value % 128
    return value < 64 ? [low] : [low | 0x80, ...unsigned(Math.floor(value / 128))]
}

function afterNumber(bytes: Uint8Array): Uint8Array {
    return bytes.subarray(bytes.findIndex(byte => byte < 0x80) + 1)
}

function sized(content: Uint8Array): Uint8Array {
    return join([unsigned(content.length), content])
}

function join(parts: ArrayLike<number>[]): Uint8Array {
    return Buffer.concat(
        parts.map(part => (part instanceof Uint8Array ? part : Uint8Array.from(part))),
    )
}
