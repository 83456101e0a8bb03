import { fileURLToPath } from "node:url"
import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config"

const SLOW = "**/*.slow.test.ts"
const SWEEPS = "**/*.sweep.test.ts"
const DASHBOARD = "test/dashboard/devtools.slow.test.ts"

const project = (name: string, test: TestProjectInlineConfiguration["test"]) => ({
    test: {
        name,
        // Loading the DeviceScript compiler takes seconds, so each worker does it only once.
        isolate: false,
        testTimeout: 120_000,
        hookTimeout: 120_000,
        alias: { "devicescript-lcd/sim": fileURLToPath(new URL("sim/index.ts", import.meta.url)) },
        ...test,
    },
})

export default defineConfig({
    test: {
        maxWorkers: 2,
        reporters: ["verbose"], // the only one that says why a test was skipped
        projects: [
            project("main", { include: ["{test,examples}/**/*.test.ts"], exclude: [SLOW, SWEEPS] }),
            // Slower, and partly in need of a package registry.
            project("slow", { include: [`test/${SLOW}`], exclude: [DASHBOARD] }),
            // Last and alone, because the DeviceScript CLI is sensitive to a busy machine.
            project("slow-alone", { include: [DASHBOARD], sequence: { groupOrder: 1 } }),
            // Too long for every commit.
            project("sweeps", { include: [`test/${SWEEPS}`], testTimeout: 600_000 }),
        ],
    },
})
