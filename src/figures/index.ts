export { type Axis, placeAxes, type Tick, timeAxis } from './drawing/axis';
export { type Chart, chart } from './drawing/chart';
export { INK, SERIES, themed } from './drawing/colours';
export { histogram, type Layer } from './drawing/layers';
export { OUTLINE_DASH, traceOutlines } from './drawing/outline';
export { panels } from './drawing/panels';
export { type ColourScale, differenceScale, ratioLimit, ratioScale, sequentialScale } from './drawing/scales';
export type { Draw, Drawing } from './drawing/svg';
export { type GridMap, gridMap, mapLayers, sliceOf } from './map';
