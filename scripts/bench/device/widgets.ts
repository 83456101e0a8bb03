export { drawBar, drawChart, drawGauge, Readings } from "devicescript-lcd/ui"
