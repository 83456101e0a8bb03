// `devicescript-lcd/ui`: menus and widgets. Only what a program calls is compiled in.
export { startMenu } from "./ui/menu/graphic-menu"
export { startTextMenu } from "./ui/menu/text-menu"
export type { GraphicMenuOptions } from "./ui/menu/graphic-menu"
export type { Menu } from "./ui/menu/menu"
export type {
    ActionItem,
    AnyMenuValue,
    BooleanItem,
    ChoiceItem,
    ListItem,
    LiveItem,
    MenuControls,
    MenuItem,
    MenuOptions,
    MenuValue,
    MenuWords,
    NumberItem,
    ValueItem,
} from "./ui/menu/items"

export { drawBar, printBar } from "./ui/widgets/bar"
export { printBigDigits } from "./ui/widgets/big-digits"
export { drawChart } from "./ui/widgets/chart"
export { drawGauge } from "./ui/widgets/gauge"
export { startMarquee, startTextMarquee } from "./ui/widgets/marquee"
export { Readings } from "./ui/widgets/readings"
export { printSparkline } from "./ui/widgets/sparkline"
export { cos, sin } from "./ui/widgets/trigonometry"
export { wrapCells } from "./ui/widgets/wrap-cells"
export type { TextBarOptions } from "./ui/widgets/bar"
export type { BigDigitsOptions } from "./ui/widgets/big-digits"
export type { GlyphDisplay } from "./ui/widgets/cell-glyphs"
export type { ChartOptions } from "./ui/widgets/chart"
export type { GaugeOptions } from "./ui/widgets/gauge"
export type { GraphicMarqueeOptions, Marquee, MarqueeOptions } from "./ui/widgets/marquee"
export type { ChartScale } from "./ui/widgets/readings"
export type { Scale } from "./ui/widgets/scale"
export type { SparklineOptions } from "./ui/widgets/sparkline"
