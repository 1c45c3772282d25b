import { maxIndex, range } from 'd3';
import { timeAxis } from '../../figures/drawing/axis';
import { chart } from '../../figures/drawing/chart';
import { INK } from '../../figures/drawing/colours';
import type { Layer } from '../../figures/drawing/layers';
import { panels } from '../../figures/drawing/panels';
import type { Drawing } from '../../figures/drawing/svg';
import { type GridMap, gridMap, mapLayers, sliceOf } from '../../figures/map';
import type { Dataset, Frame } from '../../formats/dataset';
import { formatTime, formatWhen, showsDates, timeUnit } from '../../formats/frame';
import { formatCount, formatNumber } from '../../formats/wording';
import { type Grid, sliceAt, sliceEdges, slicePeriod } from '../../stats/grid';
import { extent } from '../../stats/pattern';
import type { Point } from '../../stats/window';
import { colouredS, entryOfCell, eventsInSlice } from '../surface/drawing';
import type { Envelope, Surface } from '../surface/result';
import type { Settings } from './methods/settings';
import { supportedRegions } from './methods/wording';

const MOST_PANELS = 36;
const MOST_NUMBERED = 9;

/** S with the envelope that was found for it. */
interface Mapped {
  dataset: Dataset;
  surface: Surface;
  envelope: Envelope;
  settings: Settings;
}

/** A slice in a few words: its step where it has one alone, or else its middle. */
function sliceTitle(frame: Frame, grid: Grid, slice: number): string {
  const time = formatTime(frame, grid.ts[slice], 10 * grid.dt);
  if (showsDates(frame) || frame.time.years || frame.time.cycle) return time;
  return `${timeUnit(frame).slice(0, -1) || 't ='} ${time}`;
}

/** The values of one slice's tested cells, and `otherwise` elsewhere. */
function perPixel(
  { surface, settings }: Mapped,
  values: ArrayLike<number>,
  slice: number,
  otherwise: number,
) {
  const { grid, tested } = surface;
  const entryOf = entryOfCell(settings.function, grid);
  const first = slice * grid.inside.length;
  return Array.from(sliceOf(grid, tested, slice), (on, pixel) =>
    on ? values[entryOf(first + pixel)] : otherwise,
  );
}

/** Maps of any slice, all on one scale. */
function mapsOf(shown: Mapped): (slice: number) => GridMap & { field: { values: Float64Array } } {
  const { dataset, surface, envelope } = shown;
  const { grid, tested } = surface;
  const { shown: masked, scale } = colouredS(surface, tested);
  const blank = tested.some((on, cell) => !on && grid.inside[cell % grid.inside.length]);
  return (slice) => ({
    title: sliceTitle(dataset.frame, grid, slice),
    description: '',
    window: dataset.pattern.window,
    frame: dataset.frame,
    field: { grid, values: sliceOf(grid, masked, slice), scale },
    exceedance: perPixel(shown, envelope.exceedance, slice, 0),
    layers: [
      blank && { kind: 'polygons', rings: [], fill: INK.grid, width: 0, label: 'Too few events to test' },
    ],
  });
}

/** The slice that holds most of the strongest region, or else the one with the most events. */
function keySlice(shown: Mapped): number {
  const { grid, time } = shown.surface;
  if (supportedRegions(shown.envelope).length === 0) return maxIndex(time);
  const cells = (slice: number) =>
    perPixel(shown, shown.envelope.regionOf, slice, -1).filter((region) => region === 0);
  return maxIndex(range(grid.nt), (slice) => cells(slice).length);
}

/** Each strong region's number, on its pixel nearest to its centre. */
export function regionAnchors(
  { grid, regions }: Envelope,
  regionOf: ArrayLike<number>,
): { region: number; place: Point }[] {
  const { xs, ys, nx } = grid;
  const nearest: { place: Point; distance: number }[] = [];
  for (let pixel = 0; pixel < regionOf.length; pixel++) {
    const region = regionOf[pixel];
    if (region < 0 || region >= MOST_NUMBERED || !regions[region].supported) continue;
    const place: Point = [xs[pixel % nx], ys[Math.floor(pixel / nx)]];
    const distance = Math.hypot(place[0] - regions[region].centre[0], place[1] - regions[region].centre[1]);
    if (!(nearest[region]?.distance <= distance)) nearest[region] = { place, distance };
  }
  return nearest.flatMap(({ place }, region) => ({ region, place }));
}

function regionNumbers(shown: Mapped, slice: number): Layer[] {
  const anchors = regionAnchors(shown.envelope, perPixel(shown, shown.envelope.regionOf, slice, -1));
  return anchors.map(({ region, place: [x, y] }) => ({ kind: 'text', x, y, text: `#${region + 1}` }));
}

export function keySliceMap(shown: Mapped, width: number): Drawing {
  const { frame, pattern } = shown.dataset;
  const { grid } = shown.surface;
  const slice = keySlice(shown);
  const map = mapsOf(shown)(slice);
  const period = slicePeriod(grid, slice);
  const events = eventsInSlice(pattern, grid, slice);
  const perCell = sliceOf(grid, shown.surface.S, slice);
  const [least, most] = extent(perCell.filter((_, pixel) => !Number.isNaN(map.field.values[pixel]))).map(
    (value) => formatNumber(value, 2),
  );
  const why =
    supportedRegions(shown.envelope).length > 0
      ? 'where the strongest region is widest; numbers are those of the regions'
      : 'where events are most frequent';
  return gridMap(
    {
      ...map,
      title: `Map of S, ${formatWhen(frame, period)}`,
      description: `The slice ${why}. It holds ${formatCount(events.x.length, 'event')}, and S runs from ${least} to ${most}.`,
      height: 400,
      events: { ...events, label: 'Events' },
      layers: [...(map.layers ?? []), ...regionNumbers(shown, slice)],
    },
    width,
  );
}

function slicesWith(shown: Mapped, side: 1 | -1): number[] {
  return range(shown.surface.grid.nt).filter((slice) =>
    perPixel(shown, shown.envelope.exceedance, slice, 0).includes(side),
  );
}

export function sliceMaps(shown: Mapped, width: number): Drawing {
  const { nt } = shown.surface.grid;
  const stride = Math.ceil(nt / MOST_PANELS);
  const maps = range(0, nt, stride).map(mapsOf(shown));
  const [excess, deficit] = [slicesWith(shown, 1).length, slicesWith(shown, -1).length];
  return panels(
    {
      title: 'S through time',
      description: `${stride > 1 ? `One slice in ${stride}` : 'Every slice'}, on one scale${shown.surface.grid.firstStep === undefined ? ', labelled with its middle' : ''}. Of ${formatCount(nt, 'slice')}, ${excess} hold a significant excess and ${deficit} a significant deficit.`,
      panels: maps.map((map) => (each) => gridMap({ ...map, legend: false, height: 150 }, each)),
      minWidth: maps.length > 25 ? 105 : 130,
      legend: maps.flatMap(mapLayers),
    },
    width,
  );
}

export function timelineChart(shown: Mapped, width: number): Drawing {
  const { frame, pattern } = shown.dataset;
  const { grid } = shown.surface;
  const counts = new Array<number>(grid.nt).fill(0);
  for (const t of pattern.t) counts[sliceAt(grid, t)]++;
  const periods = counts.map((_, slice) => sliceEdges(grid, slice));
  const peak = maxIndex(counts);
  const marks = (side: 1 | -1, height: number, label: string, colour: string): Layer | false => {
    const spans = slicesWith(shown, side).map((slice) => periods[slice]);
    const y = spans.map(() => height * counts[peak]);
    const ends = { x1: spans.map(([from]) => from), x2: spans.map(([, to]) => to), y1: y, y2: y };
    return spans.length > 0 && { kind: 'segments', ...ends, width: 4, dash: side < 0, label, colour };
  };
  return chart(
    {
      title: 'Events over time',
      description: `Events in each of ${formatCount(grid.nt, 'slice')}. The busiest, ${formatWhen(frame, slicePeriod(grid, peak))}, has ${formatCount(counts[peak])}.`,
      x: timeAxis(frame, grid.period),
      y: { label: 'Events', domain: [0, 1.2 * counts[peak]] },
      height: 140,
      layers: [
        { kind: 'bars', from: periods.map(([from]) => from), to: periods.map(([, to]) => to), value: counts },
        marks(1, 1.15, 'Significant excess somewhere', INK.excess),
        marks(-1, 1.08, 'Significant deficit somewhere', INK.deficit),
      ],
    },
    width,
  );
}
