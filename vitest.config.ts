import { fileURLToPath } from "node:url"
import { defineConfig } from "vitest/config"

const DASHBOARD = "test/ci/dashboard.test.ts"

const shared = {
    // Loading the DeviceScript compiler takes seconds, so each worker does it only once.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    alias: { "devicescript-lcd/sim": fileURLToPath(new URL("sim/index.ts", import.meta.url)) },
}

export default defineConfig({
    test: {
        maxWorkers: 2,
        reporters: ["verbose"], // the only one that says why a test was skipped
        projects: [
            {
                test: {
                    ...shared,
                    name: "main",
                    include: ["test/**/*.test.ts", "examples/**/*.test.ts"],
                    exclude: ["test/ci/**"],
                },
            },
            // Last and alone, because the DeviceScript CLI is sensitive to a busy machine.
            {
                test: {
                    ...shared,
                    name: "ci-dashboard",
                    include: [DASHBOARD],
                    sequence: { groupOrder: 1 },
                },
            },
            // Slower, and partly in need of a package registry.
            {
                test: {
                    ...shared,
                    name: "ci",
                    include: ["test/ci/**/*.test.ts"],
                    exclude: [DASHBOARD],
                },
            },
        ],
    },
})
