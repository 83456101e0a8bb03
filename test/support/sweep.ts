/** True under `npm run test:sweeps`, which runs every test file that depends on this one. */
export const SWEEPING = process.env.npm_lifecycle_event === "test:sweeps"

/** All the cases in a sweep, and otherwise `count` of them, evenly spaced from the seed's place. */
export function sample(cases, count, seed = 0) {
    if (SWEEPING) return cases
    const step = Math.floor(cases.length / count)
    return Array.from({ length: count }, (_, i) => cases[(seed + i * step) % cases.length])
}
