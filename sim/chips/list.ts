import type { Controller } from "./controller.js"
import { hd44780, type HD44780Variant } from "./hd44780/controller.js"
import { ks0108, type KS0108Variant } from "./ks0108/controller.js"
import { lc7981 } from "./lc7981/controller.js"
import { t6963c, type T6963CVariant } from "./t6963c/controller.js"

export const CONTROLLERS: readonly Controller[] = [hd44780, ks0108, lc7981, t6963c]

export interface ControllerVariant extends HD44780Variant, KS0108Variant, T6963CVariant {}
