import { HD44780Display } from "../display/hd44780-display"
import { HD44780ModuleOptions, startHD44780 } from "../start/hd44780"

/** Starts the ASI-202BS: 20x2 characters. */
export async function startASI202BS(options: HD44780ModuleOptions): Promise<HD44780Display> {
    return await startHD44780({ ...options, columns: 20, rows: 2 })
}
