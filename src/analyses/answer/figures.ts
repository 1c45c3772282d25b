// The answer's maps, for the page and the report alike.
import { range } from 'd3';
import { union } from 'polyclip-ts';
import type { Lookup } from '../../engine/cache';
import { INK } from '../../figures/drawing/colours';
import type { Layer, Points } from '../../figures/drawing/layers';
import { panels } from '../../figures/drawing/panels';
import type { Drawing } from '../../figures/drawing/svg';
import { type GridMap, gridMap, mapLayers, outlineLayer, sliceOf } from '../../figures/map';
import type { Dataset } from '../../formats/dataset';
import { formatWhen } from '../../formats/frame';
import { capitalised, formatCount } from '../../formats/wording';
import { sliceAt, slicePeriod } from '../../stats/grid';
import { clamp } from '../../stats/numbers';
import { pickEvents } from '../../stats/pattern';
import { indices } from '../../stats/summary';
import type { Box, Point } from '../../stats/window';
import { cachedPicture } from '../surface/computations';
import { colouredS, eventsInSlice, mostTellingSlice } from '../surface/drawing';
import type { Picture, Spot } from '../surface/result';
import { type Listed, listedFindings } from './listed';
import { eventsIn, peakOf, pictureOf, spotsDuring, spotsIn, wholePicture, withinAny } from './picture';
import type { Answer } from './result';

const MOST_PANELS = 12;
/** A map of more events than this shows an even sample of them, and a slice only their colours. */
const MOST_DOTS = 4000;

/** A picture of S with the findings in it. */
export interface Scene {
  picture: Picture;
  spots: Spot[];
}

/** The scene that the page opens on, and the slice in which its finding is strongest. */
export async function firstScene(
  { findings }: Answer,
  { dataset, get }: Lookup,
): Promise<Scene & { slice: number }> {
  const list = listedFindings(findings, dataset.frame);
  const [first] = list;
  const picture = await get(
    cachedPicture,
    first ? pictureOf(first, dataset.pattern) : wholePicture([], null),
  );
  const { surface } = picture;
  const slice = first ? sliceAt(surface.grid, peakOf(first, dataset.pattern)) : mostTellingSlice(surface);
  return { picture, spots: spotsIn(picture.dataset, dataset, list), slice };
}

/** The edge of the ground that its discs cover. A single place has none. */
export function edgeOf({ discs }: Spot): Point[][] {
  const outlines = discs.filter(({ radius }) => radius > 0).map(({ outline }) => outline);
  return outlines.length > 1 ? union([], ...outlines.map((outline) => [outline])).flat() : outlines;
}

/** A layer for each kind of edge in `all`, so that maps of different times have one legend. */
export const edgeLayers = (spots: Spot[], all = spots): Layer[] =>
  [...new Map(all.map(({ kind, key }) => [kind, key]))].flatMap(([kind, key]) =>
    [[], ...spots.filter((spot) => spot.kind === kind).map(edgeOf)].map((rings, at) => ({
      ...outlineLayer(kind, rings),
      colour: INK[kind],
      label: at === 0 ? key : undefined,
    })),
  );

/** Where a number goes: at the upper right of the discs, within `box`. */
export function cornerOf({ discs }: Spot, [xmin, xmax, ymin, ymax]: Box): Point {
  const points = discs.flatMap(({ centre, outline }) => [centre, ...outline]);
  const inside = points.filter(([x, y]) => x >= xmin && x <= xmax && y >= ymin && y <= ymax);
  return (
    inside.length > 0 ? inside : points.map(([x, y]): Point => [clamp(x, xmin, xmax), clamp(y, ymin, ymax)])
  ).reduce((best, each) => (each[0] + each[1] > best[0] + best[1] ? each : best));
}

/** Moves each number to the right until it is `gap` from those before it. */
export function keptApart(places: Point[], gap: number): Point[] {
  const placed: Point[] = [];
  for (let [x, y] of places) {
    while (placed.some(([u, v]) => Math.hypot(u - x, v - y) < gap)) x += gap / 2;
    placed.push([x, y]);
  }
  return placed;
}

function numberLayers(spots: Spot[], { pattern: { window } }: Dataset): Layer[] {
  const [xmin, xmax, ymin, ymax] = window.box;
  const gap = Math.max(xmax - xmin, ymax - ymin) / 50;
  const corners = spots.map((spot) => cornerOf(spot, [xmin, xmax - 2 * gap, ymin, ymax - 2 * gap]));
  return keptApart(corners, 2 * gap).map(([x, y], at) => ({
    kind: 'text',
    x: x + gap,
    y: y + gap,
    text: String(spots[at].index + 1),
  }));
}

/** Events that are drawn alike. `tone` is null for those of no finding. */
export interface Dots {
  x: Float64Array;
  y: Float64Array;
  tone: Spot['kind'] | null;
  hollow?: boolean;
  label: string;
}

/**
 * The events that the findings count, among the others. For one finding, the others are those of its own times, and
 * a fall is shown by the events that its place had at other times.
 */
export function dotsOf(shown: Dataset, dataset: Dataset, list: Listed[], spots: Spot[], only?: Spot): Dots[] {
  const { frame, pattern } = shown;
  const { x, y, t } = pattern;
  const taken = new Uint8Array(t.length);
  const dots = (events: ArrayLike<number>, look: Omit<Dots, 'x' | 'y'>): Dots => {
    const free = Int32Array.from(events).filter((i) => !taken[i]);
    for (const i of free) taken[i] = 1;
    return { ...pickEvents(pattern, free), ...look };
  };
  const own = (only ? [only] : spots).map(({ index, kind }) =>
    dots(eventsIn(shown, dataset, list[index]), { tone: kind, label: 'Events counted' }),
  );
  const all = indices(t.length);
  if (!only) return [dots(all, { tone: null, label: spots.length > 0 ? 'Other events' : 'Events' }), ...own];
  const isWithin = withinAny(frame, only.discs);
  const atOtherTimes = dots(only.kind === 'deficit' ? all.filter((i) => isWithin([x[i], y[i]])) : [], {
    tone: only.kind,
    hollow: true,
    label: 'There at other times',
  });
  const then = all.filter((i) => only.discs.some(({ period }) => t[i] >= period[0] && t[i] <= period[1]));
  return [dots(then, { tone: null, label: 'Other events then' }), atOtherTimes, ...own];
}

/** Each look is named once in the legend. */
export function dotLayers(all: Dots[]): Points[] {
  const drawn = all.filter(({ x }) => x.length > 0);
  return drawn.map(({ x, y, tone, hollow, label }, at) => {
    const stride = Math.ceil(x.length / MOST_DOTS);
    const sample = (values: Float64Array) => values.filter((_, i) => i % stride === 0);
    const isFirst = drawn.findIndex((each) => each.tone === tone && each.label === label) === at;
    return {
      kind: 'points',
      x: sample(x),
      y: sample(y),
      colour: tone ? INK[tone] : INK.muted,
      opacity: tone ? (hollow ? 0.7 : 0.85) : 0.45,
      radius: (tone ? 2 : 1.5) - (x.length > 500 ? 0.5 : 0),
      hollow,
      label: isFirst ? label : undefined,
    };
  });
}

function mapOfEvents(
  words: Pick<GridMap, 'title' | 'description'>,
  shown: Dataset,
  dots: Dots[],
  spots: Spot[],
  width: number,
): Drawing {
  const layers = [...dotLayers(dots), ...edgeLayers(spots), ...numberLayers(spots, shown)];
  return gridMap({ ...words, window: shown.pattern.window, frame: shown.frame, height: 340, layers }, width);
}

/** Every finding, with the events that it counts. */
export function findingsMap(dataset: Dataset, { findings }: Answer, width: number): Drawing {
  const list = listedFindings(findings, dataset.frame);
  const spots = spotsIn(dataset, dataset, list);
  const words =
    spots.length > 0
      ? {
          title: 'Where the findings are',
          description: 'They are numbered as in the table. A coloured event is one that a finding counts.',
        }
      : { title: 'Where the events are', description: 'No place and time stands out.' };
  return mapOfEvents(words, dataset, dotsOf(dataset, dataset, list, spots), spots, width);
}

/** The first finding over its whole period, as the page opens on it. */
export function firstFindingMap(dataset: Dataset, answer: Answer, { picture, spots }: Scene, width: number) {
  const list = listedFindings(answer.findings, dataset.frame);
  const first = spots.find(({ index }) => index === 0);
  if (!first) return findingsMap(dataset, answer, width);
  const dots = dotsOf(picture.dataset, dataset, list, spots, first);
  const words = {
    title: 'The first finding, over its whole period',
    description: answer.findings[0].sentence,
  };
  return mapOfEvents(words, picture.dataset, dots, [first], width);
}

/** Maps of any slice, all on one scale and with one legend. */
export function mapsOf({ picture: { dataset, surface }, spots }: Scene): (slice: number) => GridMap {
  const { frame, pattern } = dataset;
  const { grid } = surface;
  const { shown, scale } = colouredS(surface);
  return (slice) => {
    const period = slicePeriod(grid, slice);
    const events = eventsInSlice(pattern, grid, slice);
    const active = spotsDuring(spots, period);
    return {
      title: capitalised(formatWhen(frame, period)),
      description: `${formatCount(events.x.length, 'event')}. Red places have more than ${surface.usual ? 'usual' : 'a fixed map predicts'}, and blue ones fewer.`,
      window: pattern.window,
      frame,
      field: { grid, values: sliceOf(grid, shown, slice), scale },
      events: events.x.length <= MOST_DOTS ? events : undefined,
      layers: [...edgeLayers(active, spots), ...numberLayers(active, dataset)],
    };
  };
}

/** Slices at even steps, `slice` among them. */
export function findingThroughTime(scene: Scene, slice: number, width: number): Drawing {
  const { nt } = scene.picture.surface.grid;
  const stride = Math.ceil(nt / MOST_PANELS);
  const maps = range(slice % stride, nt, stride).map(mapsOf(scene));
  return panels(
    {
      title: 'The map through time',
      description: `${stride > 1 ? `One slice in ${stride}` : 'Every slice'}, on one scale. Colour alone is no evidence: only what is outlined is a finding.`,
      panels: maps.map(
        (map) => (each) => gridMap({ ...map, events: undefined, legend: false, height: 150 }, each),
      ),
      minWidth: 165,
      legend: mapLayers(maps[0]),
    },
    width,
  );
}
