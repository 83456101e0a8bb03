// `npm run kernel`: writes sim/kernel/code.ts, so that users need no compiler.
import { writeFileSync } from "node:fs"
import { compileKernel, compilerVersion, sourceHash } from "./compile-kernel.js"

const compiler = compilerVersion()
if (!compiler) {
    console.error("the kernel needs arm-none-eabi-gcc, which Debian has as gcc-arm-none-eabi")
    process.exit(2)
}
const code = compileKernel()
writeFileSync(
    "sim/kernel/code.ts",
    `// Written by \`npm run kernel\` from src/bus/kernel/native.

export const KERNEL_SOURCE = "${sourceHash()}"
export const KERNEL_COMPILER = "${compiler}"

export const KERNEL_CODE = Buffer.from(
    \`${code.toString("base64").replace(/.{1,96}/g, "\n$&")}\`,
    "base64",
)
`,
)
console.log(`the kernel is ${code.length} bytes`)
