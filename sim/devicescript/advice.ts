// What to write where DeviceScript lacks a piece of JavaScript. The compiler's own advice, to
// change the `lib` option or to install Node's types, cannot help.

/** What is used of a message of the compiler. */
export interface CompilerMessage {
    messageText: string | { messageText: string }
    /** With its place, as the compiler would print it. */
    formatted: string
}

const FROM_RUNTIME = (name: string): string => `\`import { ${name} } from "@devicescript/runtime"\``
const FORMAT_NUMBER = '`import { formatNumber } from "devicescript-lcd"`'
const SLEEP = 'To wait, `import { sleep } from "@devicescript/core"` and `await sleep(100)`'
const NO_REGEX =
    "There are no regular expressions: use `indexOf`, `startsWith` or `split` with a text"
const NO_NODE =
    "A board has no Node.js. Use `import` for other files, and `readSetting` of @devicescript/settings for configuration"

/** By what is missing: global names, and members as `owner.name`, separated by spaces. */
// prettier-ignore
const MISSING: Record<string, string> = {
    "string.padStart": `For zeros, ${FORMAT_NUMBER} and \`formatNumber(n, 0, { digits: 2 })\`. For spaces, \`while (text.length < 8) text = " " + text\``,
    "string.padEnd": 'Write `while (text.length < 8) text += " "`, or use `lcd.field()`, which pads by itself',
    "string.repeat": 'Write `for (let i = 0; i < n; i++) text += "-"`',
    "string.substring string.substr": "Write `text.slice(start, end)`",
    "string.replace string.replaceAll": 'To replace every match, write `text.split("a").join("b")`',
    "string.at": "Write `text.charAt(text.length - 1)`",
    "string.concat": 'Write `text + "more"`',
    "string.trimStart string.trimEnd": "Write `text.trim()`, which trims both ends",
    "string.codePointAt": "Write `text.charCodeAt(0)`, which gives the whole code point",
    "string.match string.search RegExp RegExp.test RegExp.exec": NO_REGEX,
    "number.toFixed number.toPrecision number.toLocaleString": `Use ${FORMAT_NUMBER} and \`formatNumber(n, 1)\``,
    "number.toString": 'Write `"" + n`, or for a byte in hexadecimal `Buffer.from([n]).toString("hex")`',
    "Math.sin Math.cos Math.tan": 'Use `import { cos, sin } from "devicescript-lcd/ui"` and `sin(radians)`',
    "Math.trunc": "Write `n | 0`, which holds up to 2,147,483,647",
    "Math.hypot": "Write `Math.sqrt(x * x + y * y)`",
    "array.concat": "Write `[...list, ...more]`",
    "array.splice": "To remove two items, write `list.insert(index, -2)`. To add one, `list.insert(index, 1); list[index] = item`",
    "array.reverse": "For a reversed copy, write `list.map((_, i) => list[list.length - 1 - i])`",
    "array.flat array.flatMap": "Write `for (const part of parts) list.pushRange(part)`",
    "array.entries array.keys": "Write `for (let i = 0; i < list.length; i++)`",
    "Array.from Array.of": "Write `[...list]` for a copy, or `new Array(n).fill(0)`",
    "Object.entries": "Write `for (const key of Object.keys(object))`",
    "Promise Promise.all Promise.race Promise.resolve Promise.then Promise.catch": `There are no promise objects: \`await\` each call, or run a function in the background with \`task.start()\`. ${SLEEP}`,
    "sleep delay": SLEEP,
    "Date performance": 'For the time since the start, `import { millis } from "@devicescript/core"` and `millis()`',
    Map: `Use a plain object, or ${FROM_RUNTIME("Map")}`,
    Set: `Use an array, or ${FROM_RUNTIME("Set")}`,
    Number: `To convert, write \`parseFloat(text)\`. For \`Number.isInteger(n)\` and its kin, ${FROM_RUNTIME("Number")}`,
    String: 'To convert, write `"" + n`',
    Boolean: "To convert, write `!!text`, but for a number `n !== 0`",
    isFinite: "Write `Math.abs(n) < Infinity`",
    "Uint8Array Uint16Array Uint32Array Int8Array Int16Array Int32Array Float32Array Float64Array ArrayBuffer DataView":
        'Write `Buffer.alloc(8)`, and for wider values `bytes.setAt(0, "u16", 1000)`',
    "TextEncoder TextDecoder": "Write `Buffer.from(text)` and `bytes.toString()`",
    "process require": NO_NODE,
    "function.bind": "Write an arrow function, as in `async () => await task()`",
}

/** By the start of the compiler's message. */
// prettier-ignore
const UNSUPPORTED: Record<string, string> = {
    "unhandled expr: RegularExpressionLiteral": NO_REGEX,
    "unhandled expr: NonNullExpression": "Leave out the `!`: null checks are off",
    "unhandled expr: SuperKeyword": "`super` works only in a constructor. Give the base class's method a name of its own",
    "unhandled stmt type: DoStatement": "Write `while (true)`, with a `break` at its end",
    "unhandled operator": "For ??=, ||= and &&=, write `n = n ?? 1`. For in, write `object[key] !== undefined`",
    "unsupported class member": "There are no getters or setters: write a method, as in `width() {`",
    "unsupported initializer MethodDeclaration": "Write an arrow function, as in `{ run: () => 1 }`",
    "initializers on static members": "Declare a `const` outside the class",
    "'this' cannot be used here": "Write `const self = this` before the arrow function, and `self` in it",
    "todo array assignment": "Assign one at a time, as in `const old = x; x = y; y = old`",
    "default values in bindings": "Write `const width = options.width ?? 1`",
    "'await' missing": "Every async call needs `await`, after `return` too. To run one in the background, write `task.start()`",
    "Type 'Buffer' must have a '[Symbol.iterator]()'": "Write `for (let i = 0; i < bytes.length; i++)`",
}

const USELESS = / (Do you need to (change your target|install type)|Did you mean).*/
const NOT_BUILT_IN = "DeviceScript has only a part of JavaScript's library, and no option adds more"

/** The compiler's messages, with our advice, and without those that only follow from another. */
export function explainErrors(messages: CompilerMessage[]): string {
    const explained = new Map<string, string>()
    for (const { formatted, messageText } of messages) {
        const text = typeof messageText === "string" ? messageText : messageText.messageText
        const place = formatted.slice(0, formatted.indexOf(": "))
        const follows = text.startsWith("confused by previous errors")
            ? explained.size > 0
            : text.startsWith("unknown name") && explained.has(place)
        if (follows) continue
        const advice = adviceOn(text, formatted)
        const lines = advice ? `${formatted.replace(USELESS, "")}\n    ${advice}.` : formatted
        explained.set(explained.has(place) ? formatted : place, lines)
    }
    return [...explained.values()].join("\n")
}

function adviceOn(text: string, formatted: string): string | undefined {
    const missing = missingName(text, formatted)
    return (
        Object.entries(MISSING).find(([names]) => names.split(" ").includes(missing))?.[1] ??
        Object.entries(UNSUPPORTED).find(([start]) => text.startsWith(start))?.[1] ??
        (/Do you need to/.test(text) && USELESS.test(text) ? NOT_BUILT_IN : undefined)
    )
}

function missingName(text: string, formatted: string): string {
    const member = /^Property '(\w+)' does not exist on type '(.*?)'\.( |$)/.exec(text)
    if (member) return `${ownerOf(member[2])}.${member[1]}`
    const global =
        /^(?:Cannot find name '|unknown name: |'(?=\w+' only refers to a type))(\w+)/.exec(text) ??
        /Type '(String)Constructor' has no call signatures/.exec(formatted)
    return global?.[1] ?? ""
}

/** From a type as TypeScript prints it, such as `"on" | "off"`, `1.5` or `ArrayConstructor`. */
function ownerOf(type: string): string {
    if (type.endsWith("]")) return "array"
    if (type.startsWith('"')) return "string"
    if (/^-?\d/.test(type)) return "number"
    if (type.startsWith("(")) return "function"
    return type.replace(/Constructor$|<.*/, "")
}
