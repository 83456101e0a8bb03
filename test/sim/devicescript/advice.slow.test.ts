// Each mistake gets advice, and a program that follows the advice to the letter gives the right result.
import { simulate } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { compileForBoard } from "../../../sim/toolchain/compile.js"

const VALUES = `let text = "ab", n = 7, x = 3, y = 4, index = 1, item = 9, start = 1, end = 2, key = "a"
    const list = [1, 2, 3], more = [4], parts = [[5], [6]], bytes = Buffer.from("hi")
    const object: Record<string, number> = { a: 1 }, options: { width?: number } = {}
    async function task() {}`

const IMPORTS = `import { formatNumber } from "devicescript-lcd"
    import { cos, sin } from "devicescript-lcd/ui"
    import { sleep } from "@devicescript/core"
    import { millis } from "@devicescript/core"
    import { Map } from "@devicescript/runtime"
    import { Set } from "@devicescript/runtime"
    import { Number } from "@devicescript/runtime"
    import { readSetting } from "@devicescript/settings"`

// The mistake, the body of a function that follows the advice, and what that returns.
// prettier-ignore
const CASES = [
    ['text.padStart(2, "0")', 'while (text.length < 8) text = " " + text; return formatNumber(n, 0, { digits: 2 }) + text', "07      ab"],
    ["text.padEnd(8)", 'while (text.length < 8) text += " "; return text // lcd.field()', "ab      "],
    ['"-".repeat(n)', 'for (let i = 0; i < n; i++) text += "-"; return text', "ab-------"],
    ["text.substring(1)", "return text.slice(start, end)", "b"],
    ['text.replace("a", "b")', 'return text.split("a").join("b")', "bb"],
    ["text.at(-1)", "return text.charAt(text.length - 1)", "b"],
    ['text.concat("more")', 'return text + "more"', "abmore"],
    ["text.trimEnd()", 'text = " a "; return text.trim()', "a"],
    ["text.codePointAt(0)", 'text = "😀"; return text.charCodeAt(0)', 0x1f600],
    ["console.log(/a/)", 'return [text.indexOf("b"), text.startsWith("a"), text.split("b")]', [1, true, ["a", ""]]],
    ["(1.5).toFixed(1)", "return formatNumber(n, 1)", "7.0"],
    ["n.toString(16)", 'n = 171; return ["" + n, Buffer.from([n]).toString("hex")]', ["171", "ab"]],
    ["Math.sin(n)", "const radians = Math.PI / 6; return Math.round(100 * sin(radians))", 50],
    ["Math.trunc(n)", "n = -2.7; return n | 0", -2],
    ["Math.hypot(x, y)", "return Math.sqrt(x * x + y * y)", 5],
    ["list.concat(more)", "return [...list, ...more]", [1, 2, 3, 4]],
    ["list.splice(1, 2)", "list.insert(index, -2); list.insert(index, 1); list[index] = item; return list", [1, 9]],
    ["list.reverse()", "return list.map((_, i) => list[list.length - 1 - i])", [3, 2, 1]],
    ["parts.flat()", "for (const part of parts) list.pushRange(part); return list", [1, 2, 3, 5, 6]],
    ["list.entries()", "for (let i = 0; i < list.length; i++) n += i; return n", 10],
    ["Array.from(list)", "n = 2; return [[...list], new Array(n).fill(0)]", [[1, 2, 3], [0, 0]]],
    ["Object.entries(object)", "for (const key of Object.keys(object)) text += key; return text", "aba"],
    ["await new Promise(done => setTimeout(done, 100))", "task.start(); await sleep(100); return 1", 1],
    ["await Promise.all([])", "task.start(); await sleep(100); return 1", 1],
    ["delay(100)", "await sleep(100); return 1", 1],
    ["Date.now()", "await sleep(100); return millis() >= 100", true],
    ["new Map()", 'const map = new Map<string, number>(); map.set("a", 2); return map.get("a")', 2],
    ["new Set()", "return new Set([1]).has(1)", true],
    ["Number(text)", 'text = "2.5"; return [parseFloat(text), Number.isInteger(n)]', [2.5, true]],
    ["String(n)", 'return "" + n', "7"],
    ["Boolean(n)", "n = 0.5; return [!!text, n !== 0]", [true, true]],
    ["isFinite(n)", "return [0.5, NaN, -Infinity].map(n => Math.abs(n) < Infinity)", [true, false, false]],
    ["new Uint8Array(8)", 'Buffer.alloc(8); bytes.setAt(0, "u16", 1000); return bytes.getAt(0, "u16")', 1000],
    ["new TextEncoder()", "return [Buffer.from(text).length, bytes.toString()]", [2, "hi"]],
    ["console.log(process.env)", 'return await readSetting("none", 3)', 3],
    ["task.bind(null)", "const bound: Function = async () => await task(); return 1", 1],
    ["console.log(list[0]!)", "return !list[0]", false],
    ["do n++; while (n < 9)", "while (true) { if (++n >= 9) break } return n", 9],
    ["n ??= 1", "n = n ?? 1; return [n, object[key] !== undefined]", [7, true]],
    ["console.log({ run() {} })", "return { run: () => 1 }.run()", 1],
    [";[x, y] = [y, x]", "const old = x; x = y; y = old; return [x, y]", [4, 3]],
    ["const { width = 1 } = options", "const width = options.width ?? 1; return width", 1],
    ["task()", "task.start(); await task(); return 1", 1],
    ["for (const byte of bytes) n += byte", "for (let i = 0; i < bytes.length; i++) n += bytes[i]; return n", 216],
    ["class A { get width() { return 1 } } new A()", "return new Box().width()", 1],
    ["class A { static most = 1 } new A()", "return MOST", 1],
    ["class A { n = 1; f() { return [1].map(k => this.n) } } new A().f()", "return new Box().widths()", [1]],
    ["class A { f() {} } class B extends A { override f() { super.f() } } new B().f()", "return new Crate().width()", 2],
]

const CLASSES = `const MOST = 1
    class Box {
        width() { return this.boxWidth() }
        boxWidth() { return MOST }
        widths() { const self = this; return [0].map(() => self.width()) }
    }
    class Crate extends Box {
        constructor() { super() }
        override width() { return this.boxWidth() + 1 }
    }`

function errorOf(source) {
    try {
        compileForBoard({ source })
    } catch (error) {
        return error.message
    }
}

test.for(CASES)("%s is answered with what works", ([mistake, cure]) => {
    const message = errorOf(`export {}\n${VALUES}\n;${mistake}`)
    const advised = [...message.matchAll(/`(.+?)`/g)].map(match => match[1])
    expect(advised).not.toEqual([])
    expect(advised.filter(code => !(IMPORTS + CLASSES + cure).includes(code))).toEqual([])
    expect(message).not.toMatch(/'lib'|@types|Did you mean|confused/)
})

test("every piece of advice compiles, and gives the right result", async () => {
    const calls = CASES.map(
        ([, cure], i) => `async function cure${i}() { ${VALUES}\n${cure}\n}
            console.log(JSON.stringify(await cure${i}()))`,
    )
    const source = [IMPORTS, CLASSES, ...calls].join("\n")
    const { error, log } = await simulate({ source }, { module: "asi-202bs", wiring: "pico" })
    expect(error).toBeUndefined()
    expect(log.map(line => JSON.parse(line))).toEqual(CASES.map(([, , value]) => value))
})

test("a built-in with no replacement is not blamed on an option", () => {
    expect(errorOf("console.log(Math.cosh(1))")).toMatch(/'Math'.\n +DeviceScript has only a part/)
})

test("a slip in the user's own names keeps the compiler's message", () => {
    expect(errorOf("const own = { repeats: 1 }; console.log(own.repeat)")).toMatch(
        /Did you mean 'repeats'\?$/,
    )
})
