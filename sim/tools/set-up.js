// Lets `npm start` and `npm test` work on a fresh clone. Plain JavaScript, as nothing is built yet.
import { execSync } from "node:child_process"
import { existsSync } from "node:fs"

// Installing also builds, through the `prepare` script. Its output stays off standard output.
const installed = existsSync("node_modules/.package-lock.json")
const command = installed ? "npm run --silent build" : "npm ci --include=dev --no-audit --no-fund"
try {
    execSync(command, { stdio: ["ignore", process.stderr, process.stderr] })
} catch {
    process.exit(1)
}
