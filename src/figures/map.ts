import type { Frame } from '../formats/dataset';
import type { Grid } from '../stats/grid';
import type { Point, StudyWindow } from '../stats/window';
import { padded, shownBox, sideOf } from './backdrop/extent';
import { backdropLayers } from './backdrop/layers';
import { placeAxes } from './drawing/axis';
import { type Chart, chart } from './drawing/chart';
import { INK } from './drawing/colours';
import type { Layer } from './drawing/layers';
import { OUTLINE_DASH, traceOutlines } from './drawing/outline';
import type { ColourScale } from './drawing/scales';
import type { Drawing } from './drawing/svg';

export interface GridMap extends Pick<Chart, 'title' | 'description' | 'height' | 'legend'> {
  window: StudyWindow;
  /** Gives the map its backdrop and scale bar, and axes unless it is a small multiple, which has `legend` false. */
  frame?: Frame;
  /** One value a pixel, such as a `sliceOf` a field; NaN is left blank. */
  field?: { grid: Grid; values: ArrayLike<number>; scale: ColourScale };
  /** For each pixel of the field's grid, 1 to outline it as excess and −1 as deficit. */
  exceedance?: ArrayLike<number>;
  events?: { x: ArrayLike<number>; y: ArrayLike<number>; label?: string };
  /** Drawn on top. */
  layers?: Chart['layers'];
}

/** One time slice of an array that holds a value for each cell. */
export function sliceOf<T extends Float64Array | Int8Array | Uint8Array | Int32Array>(
  { nx, ny }: Grid,
  values: T,
  slice: number,
): T {
  return values.subarray(slice * nx * ny, (slice + 1) * nx * ny) as T;
}

/** Lends each pixel outside the window a neighbour's value, so that the colour reaches the window's edge. */
export function toTheEdge({ nx, ny, inside }: Grid, values: ArrayLike<number>): Float64Array {
  return Float64Array.from(values, (value, pixel) => {
    if (inside[pixel]) return value;
    const [i, j] = [pixel % nx, Math.floor(pixel / nx)];
    for (const dj of [0, -1, 1]) {
      for (const di of [0, -1, 1]) {
        const within = i + di >= 0 && i + di < nx && j + dj >= 0 && j + dj < ny;
        if (within && inside[pixel + di + nx * dj]) return values[pixel + di + nx * dj];
      }
    }
    return Number.NaN;
  });
}

export function outlineLayer(kind: 'excess' | 'deficit', rings: ReturnType<typeof traceOutlines>): Layer {
  const label = `Significant ${kind}`;
  return {
    kind: 'polygons',
    rings,
    label,
    colour: INK.text,
    width: 1.5,
    dash: OUTLINE_DASH[kind],
    halo: true,
  };
}

export function mapLayers(map: GridMap): Layer[] {
  return layersOver(map);
}

function layersOver({ window, field, exceedance, events, layers = [] }: GridMap, ground?: Layer): Layer[] {
  const rings = window.polygons.flat();
  const outlines = (kind: 'excess' | 'deficit', side: number) => {
    const traced =
      field && exceedance ? traceOutlines(field.grid, (pixel) => exceedance[pixel] === side) : [];
    return traced.length > 0 && outlineLayer(kind, traced);
  };
  const all: Chart['layers'] = [
    { kind: 'polygons', rings, fill: field ? INK.grid : INK.sunken, width: 0 },
    field && {
      kind: 'heat',
      ...field.grid,
      values: toTheEdge(field.grid, field.values),
      scale: field.scale,
      clip: rings,
    },
    ground,
    { kind: 'polygons', rings, colour: INK.axis, width: 1 },
    events && {
      kind: 'points',
      ...events,
      colour: INK.text,
      opacity: 0.6,
      radius: events.x.length > 1000 ? 1 : 1.5,
    },
    outlines('excess', 1),
    outlines('deficit', -1),
    ...layers,
  ];
  return all.filter((layer) => !!layer);
}

/** A window, with any of grid values, outlines and events in it. */
export function gridMap(map: GridMap, width: number): Drawing {
  const { frame } = map;
  const shown = shownBox(frame, map.window.box);
  const hasAxes = frame && map.legend !== false;
  const box = hasAxes ? padded(shown, 0.02 * sideOf(shown)) : shown;
  const axes: Pick<Chart, 'x' | 'y'> = hasAxes
    ? placeAxes(frame, box)
    : { x: { domain: [box[0], box[1]], ticks: [] }, y: { domain: [box[2], box[3]], ticks: [] } };
  const texts = (map.layers ?? []).flatMap((layer): Point[] =>
    layer && layer.kind === 'text' ? [[layer.x, layer.y]] : [],
  );
  const backdrop = frame && backdropLayers(frame, box, texts);
  return chart(
    { ...map, ...axes, equal: true, layers: [...layersOver(map, backdrop?.ground), backdrop?.labels] },
    width,
  );
}
