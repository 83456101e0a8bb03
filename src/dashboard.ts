/**
 * `import "devicescript-lcd/dashboard"`, first in a program, lets it run in the VS Code simulator
 * and shows its displays on the dashboard there. On a board it does nothing. It exports no names.
 * @module
 */
import { mirrorImage, mirrorText } from "./dashboard/mirrors"
import { installMockPins, inStockSimulator } from "./dashboard/mock-pins"
import { GraphicDisplay } from "./frame/graphic-display"
import { TextGrid } from "./text/text-grid"

const active = inStockSimulator()
if (active) installMockPins()

// The compiler keeps each of these only if a display of that kind is used.
GraphicDisplay.prototype.mirror = async function (this: GraphicDisplay): Promise<void> {
    if (active) await mirrorImage(this)
}

TextGrid.prototype.mirror = async function (this: TextGrid): Promise<void> {
    if (active) await mirrorText(this)
}
