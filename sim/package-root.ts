import { fileURLToPath } from "node:url"

/** The folder of this package. It is one level up from both `sim/` and `dist/`. */
export const PACKAGE_ROOT = fileURLToPath(new URL("..", import.meta.url))
