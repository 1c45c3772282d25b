// What lies under a map, on the pattern's plane: water, coasts, borders, towns and the user's own boundaries.
import { geoDistance, range, ticks } from 'd3';
import type { Frame } from '../../formats/dataset';
import { type Conversion, fromLonLat, metresPerUnit, toLonLat } from '../../formats/earth';
import { toPlane } from '../../formats/frame';
import { isEnclosed } from '../../formats/names/areas';
import { EARTH_RADIUS_KM, wrapLongitude } from '../../formats/projection';
import type { Box, Point } from '../../stats/window';
import { placeAxes } from '../drawing/axis';
import { degreesOf, isInBox, LIMB, middleOf, nearsLimb, padded, sideOf } from './extent';
import { loadedWorld, prepareBackdrop, type World } from './load';
import { type Tracing, trace } from './trace';

/** Kilometres to a pixel. Closer in, the atlas's errors would mislead: about 1 km for coasts, and 5 km for lakes. */
const CLOSEST = { coasts: 0.02, lakes: 0.15 };
/** Further out, states only clutter. */
const FURTHEST_STATES = 15;
const KM_A_DEGREE = 111.2;
/** Near the limb all of the atlas is traced, so no finer than this many degrees. */
const FINEST_OF_WORLD = 0.05;
const MOST_TOWNS = 150;
const TURNS = [0, 360, -360];
const EVERYWHERE: Box = [-Infinity, Infinity, -Infinity, Infinity];

export interface Backdrop {
  /** Rings; what is inside an odd number of them is water. */
  water: Point[][];
  lines: Record<'graticule' | 'states' | 'borders' | 'coasts' | 'own', Point[][]>;
  /** The edge of the world, where it may be in view. */
  limb?: Point[];
  /** The largest first. */
  towns: { name: string; place: Point }[];
}

const isSeam = (a: Point, b: Point) =>
  Math.min(a[1], b[1]) < -86 || [a, b].every(([longitude]) => Math.abs(wrapLongitude(longitude)) > 179.99);

function tracingOf(frame: Frame, box: Box, pixel: number, convert: Conversion): Tracing | undefined {
  const degrees = (pixel * (metresPerUnit(frame) ?? 0)) / (1000 * KM_A_DEGREE);
  const shared = { longest: 5, toPlane: convert, pixel };
  if (nearsLimb(frame, box)) {
    const step = Math.max(degrees, FINEST_OF_WORLD);
    return { ...shared, bounds: EVERYWHERE, step: [1.5 * step, step], turns: [0] };
  }
  const bounds = degreesOf(frame, padded(box, sideOf(box) / 16));
  const shrink = bounds && Math.max(0.2, Math.cos((middleOf(bounds)[1] * Math.PI) / 180));
  return bounds && { ...shared, bounds, step: [degrees / (shrink ?? 1), degrees], turns: TURNS };
}

function graticule({ bounds }: Tracing): number[][] {
  const [west, east, south, north] = bounds === EVERYWHERE ? [-180, 179, -90, 90] : bounds;
  const round = (from: number, to: number) =>
    to - from > 100 ? range(30 * Math.ceil(from / 30), to, 30) : ticks(from, to, 5);
  return [
    ...round(west, east).map((longitude) => [
      longitude,
      Math.max(south, -80),
      longitude,
      Math.min(north, 80),
    ]),
    ...round(south, north).map((latitude) => [west, latitude, east + 1, latitude]),
  ];
}

function townsIn(world: World, frame: Frame, box: Box, convert: Conversion): Backdrop['towns'] {
  const toDegrees = toLonLat(frame) ?? convert;
  const middle = toDegrees(...middleOf(box));
  const corners = [0, 1].flatMap((i) => [2, 3].map((j) => geoDistance(middle, toDegrees(box[i], box[j]))));
  const reach = nearsLimb(frame, box)
    ? Infinity
    : EARTH_RADIUS_KM * Math.max(0, ...corners.filter(Number.isFinite));
  let towns: Backdrop['towns'] = [];
  for (const people of [1e6, 1e5, 1e4, 0]) {
    towns = world
      .townsAround(middle, reach, people)
      .filter(({ place }) => EARTH_RADIUS_KM * geoDistance(middle, place) <= reach)
      .map(({ name, place }) => ({ name, place: convert(...place) }))
      .filter(({ place }) => isInBox(box, place));
    if (towns.length >= MOST_TOWNS / 2) break;
  }
  return towns.slice(0, MOST_TOWNS);
}

function addWorld(backdrop: Backdrop, world: World, frame: Frame, box: Box, pixel: number): void {
  const { space } = frame;
  const convert = fromLonLat(frame);
  const tracing = convert && tracingOf(frame, box, pixel, convert);
  if (!tracing) return;
  backdrop.towns = townsIn(world, frame, box, convert);
  const kilometres = (pixel * (metresPerUnit(frame) ?? 0)) / 1000;
  const { lines } = backdrop;
  const { ticks: degreeTicks } = placeAxes(frame, box).x;
  if (Array.isArray(degreeTicks)) lines.graticule = trace(graticule(tracing), tracing).lines;
  if (kilometres < CLOSEST.coasts) return;
  const shores = kilometres < CLOSEST.lakes ? world.land : [...world.land, ...world.lakes];
  const land = trace(shores, tracing, isSeam);
  lines.coasts = land.lines;
  lines.borders = trace(world.borders, tracing).lines;
  if (kilometres >= CLOSEST.lakes && kilometres < FURTHEST_STATES)
    lines.states = trace(world.states, tracing).lines;
  if (space.kind === 'geographic' && tracing.bounds === EVERYWHERE) {
    const limb = range(0, 2 * Math.PI, Math.PI / 90).map(
      (angle): Point => [LIMB * Math.cos(angle), LIMB * Math.sin(angle)],
    );
    // A shore around the far side of the Earth comes out inside out.
    const farSideIsLand =
      TURNS.filter((turn) =>
        isEnclosed(shores, [wrapLongitude(space.centre[0] + 180) + turn, -space.centre[1]]),
      ).length % 2;
    backdrop.limb = limb;
    backdrop.water = farSideIsLand ? land.rings : [limb, ...land.rings];
    return;
  }
  const [west, east, south, north] = tracing.bounds;
  const all = trace([[west, south, east, south, east, north, west, north, west, south]], {
    ...tracing,
    turns: [0],
  });
  if (!land.torn && !all.torn) backdrop.water = [...all.rings, ...land.rings];
}

function ownLines(frame: Frame, box: Box, pixel: number): Point[][] {
  const paths = frame.boundaries?.flatMap((shape) => shape.paths);
  if (!paths) return [];
  const convert: Conversion = (x, y) => toPlane(frame, x, y);
  const tracing: Tracing | undefined =
    frame.space.kind === 'geographic'
      ? tracingOf(frame, box, pixel, convert)
      : { bounds: box, step: [pixel, pixel], longest: Infinity, toPlane: convert, turns: [0], pixel };
  return tracing ? trace(paths, tracing).lines : [];
}

const KEPT_VIEWS = 8;
const made = new WeakMap<Frame, Map<string, Backdrop>>();

/** For a box of the plane, at so many of its units to a pixel. Until the atlas has come, it is asked for and left out. */
export function backdropOf(frame: Frame, box: Box, pixel: number): Backdrop {
  const world = loadedWorld();
  if (!world) void prepareBackdrop(frame);
  const views = made.get(frame) ?? new Map<string, Backdrop>();
  const key = String([box, pixel, Boolean(world)]);
  let backdrop = views.get(key);
  if (backdrop) return backdrop;
  const lines = { graticule: [], states: [], borders: [], coasts: [], own: ownLines(frame, box, pixel) };
  backdrop = { water: [], lines, towns: [] };
  if (world) addWorld(backdrop, world, frame, box, pixel);
  if (views.size >= KEPT_VIEWS) views.clear();
  made.set(frame, views.set(key, backdrop));
  return backdrop;
}
