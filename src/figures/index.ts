export { type Axis, placeAxes, type Tick, timeAxis } from './axis';
export { type Chart, chart } from './chart';
export { INK, SERIES, themed } from './colours';
export { histogram, type Layer } from './layers';
export { type GridMap, gridMap, mapLayers, sliceOf } from './map';
export { OUTLINE_DASH, traceOutlines } from './outline';
export { panels } from './panels';
export { type ColourScale, differenceScale, ratioLimit, ratioScale, sequentialScale } from './scales';
export type { Draw, Drawing } from './svg';
