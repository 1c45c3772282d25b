// What a lasting change looks like. This describes the data once the test has found a change. It tests nothing, and its
// thresholds are conventions for choosing words.
//
// A curve on the clock scores Σ_aspects (‖Z‖² − m) / √v, where Z is the map's coefficient of that curve, and m and v
// are from `shuffledPower`. The rising curve scores the better of a half cosine and a straight line, and the step the
// best of all places between ticks from 0.12 to 0.88. The shape, and the parts of the clock that are compared, are:
//
//   out-and-back   the arch beats both others               middle third against first and last fifths
//   step           the step beats 1.12 × the rising curve   after against before
//   gradual        the rising curve beats 1.12 × the step   last third against first
//   one-way        otherwise                                last third against first
//
// A move of the mean place, or a change in the mean distance from it, is named where it is large enough and exceeds 2.8
// standard errors. Their variances are those of independent events, times an inflation for clustering of at least 1.
// That is the mean of the lowest three quarters of the districts' ‖Z_j‖² / m, for j = 3 … 12.
import type { Groups } from '../grouping';
import type { Workspace } from '../simd/workspace';
import { countBelow, mean, sum } from '../summary';
import { dot } from '../vectors';
import type { Point } from '../window';
import { asVectors, cosines } from './clock';
import { ARCH, type LastingTest, ROTATED, TREND } from './lasting';
import { shuffledPower } from './places';

/** A step and a rising curve are much alike, so one is named only where it scores this many times the other. */
const CLEAR_LEAD = 1.12;
/** A step is placed between these points of the clock, which leaves more than a cluster's length on each side. */
const STEP_RANGE = [0.12, 0.88];
/** More than the usual 2, because the parts that are compared were chosen for their difference. */
const LEAST_ERRORS = 2.8;
/**
 * The least move that is named, as a share of the events' mean distance from their centre, and the least ratio of those
 * distances. Smaller ones would hardly show on a map, however many events make them certain.
 */
const LEAST = { move: 0.15, spread: 1.15 };
/** Radii of the discs that may have gained or lost, in median bandwidths: from about a district's kernel upwards. */
const RADII = [0.3, 0.45, 0.7, 1];

/** The events from … to − 1, in order of time. */
export type Run = [from: number, to: number];

export interface District {
  centre: Point;
  radius: number;
  /** Its shares of the two sets of events. */
  before: number;
  after: number;
}

export interface Change {
  /** `one-way` is a step or a gradual change, where the data do not say which. */
  shape: 'step' | 'gradual' | 'one-way' | 'out-and-back';
  /** What is compared: each side of a step, the first and last thirds, or both ends and the middle. */
  before: Run[];
  after: Run;
  /** How the centre of the events moved, where it clearly did. */
  move: Point | null;
  /** The ratio of their distances from their centre, where it clearly changed. */
  spread: number | null;
  gained: District;
  lost: District;
}

function shapeOf({ clock, places, sums }: LastingTest['seen'], workspace: Workspace) {
  const { starts, middle } = clock;
  const aspects = shuffledPower(places, workspace).filter(({ variance }) => variance > 0);
  const powerOf = (vector: Float64Array, { from, to }: (typeof aspects)[number]) =>
    sum(sums.slice(from, to).map((own) => dot(own, vector) ** 2));
  const score = (curve: (s: number) => number) => {
    const [vector] = asVectors(clock, [curve]);
    return sum(aspects.map((aspect) => (powerOf(vector, aspect) - aspect.mean) / Math.sqrt(aspect.variance)));
  };
  let step = { tick: 0, score: -Infinity };
  for (let tick = 1; tick < middle.length; tick++) {
    const at = (middle[tick - 1] + middle[tick]) / 2;
    const own = at < STEP_RANGE[0] || at > STEP_RANGE[1] ? -Infinity : score((s) => Number(s > at));
    if (own > step.score) step = { tick, score: own };
  }
  const [trend, arch] = [
    Math.max(
      score(TREND),
      score((s) => s),
    ),
    score(ARCH),
  ];

  const districts = aspects[aspects.length - 1];
  const faster = cosines(clock, ROTATED).slice(2);
  // A step leaks into the faster cosines, but not into all of them.
  const powers = faster.map((wave) => powerOf(wave, districts) / districts.mean).sort((a, b) => a - b);
  const inflation = Math.max(1, mean(powers.slice(0, Math.ceil(0.75 * powers.length))));

  const eventAt = (s: number) => starts[countBelow(middle, s)];
  const last = starts[middle.length];
  const parts = (shape: Change['shape'], after: Run, ...before: Run[]) => ({
    shape,
    before,
    after,
    inflation,
  });
  if (arch > Math.max(trend, step.score))
    return parts('out-and-back', [eventAt(1 / 3), eventAt(2 / 3)], [0, eventAt(0.2)], [eventAt(0.8), last]);
  if (step.score > CLEAR_LEAD * trend)
    return parts('step', [starts[step.tick], last], [0, starts[step.tick]]);
  return parts(
    trend > CLEAR_LEAD * step.score ? 'gradual' : 'one-way',
    [eventAt(2 / 3), last],
    [0, eventAt(1 / 3)],
  );
}

/** The share of some events in each cell, their centre, and the mean and mean square of their distances from it. */
function mapOf({ x, y, of }: Groups, runs: Run[]) {
  const events = sum(runs.map(([from, to]) => to - from));
  const shares = new Float64Array(x.length);
  for (const [from, to] of runs) for (let i = from; i < to; i++) shares[of[i]] += 1 / events;
  const centre: Point = [dot(shares, x), dot(shares, y)];
  const distances = x.map((_, cell) => Math.hypot(x[cell] - centre[0], y[cell] - centre[1]));
  const distance = dot(shares, distances);
  const square = sum(distances.map((own, cell) => shares[cell] * own * own));
  return { events, shares, centre, distance, square };
}

type EventMap = ReturnType<typeof mapOf>;

/** The discs, around any cell, whose shares of the events rose and fell most on the arcsine scale. */
function extremeDistricts({ x, y }: Groups, scale: number, before: EventMap, after: EventMap) {
  const found = RADII.flatMap((multiple) =>
    Array.from(x, (_, at) => {
      const radius = multiple * scale;
      const district: District = { centre: [x[at], y[at]], radius, before: 0, after: 0 };
      for (let cell = 0; cell < x.length; cell++) {
        if ((x[cell] - x[at]) ** 2 + (y[cell] - y[at]) ** 2 > radius * radius) continue;
        district.before += before.shares[cell];
        district.after += after.shares[cell];
      }
      // The arcsine gives every share the same variance.
      const angle = (share: number) => Math.asin(Math.sqrt(Math.min(1, share)));
      return { district, rise: angle(district.after) - angle(district.before) };
    }),
  ).sort((a, b) => b.rise - a.rise);
  return { gained: found[0].district, lost: found[found.length - 1].district };
}

export function describeChange(seen: LastingTest['seen'], workspace: Workspace): Change {
  const { inflation, ...shape } = shapeOf(seen, workspace);
  const { cells, scale } = seen.places;
  const [before, after] = [mapOf(cells, shape.before), mapOf(cells, [shape.after])];
  const standsOut = (difference: number, variance: (map: EventMap) => number) =>
    difference ** 2 >
    LEAST_ERRORS ** 2 * inflation * (variance(before) / before.events + variance(after) / after.events);

  const move: Point = [after.centre[0] - before.centre[0], after.centre[1] - before.centre[1]];
  const moved =
    Math.hypot(...move) > LEAST.move * before.distance &&
    standsOut(Math.hypot(...move), ({ square }) => square / 2);
  const spread = after.distance / before.distance;
  const spreads =
    Number.isFinite(Math.log(spread)) &&
    Math.max(spread, 1 / spread) > LEAST.spread &&
    standsOut(after.distance - before.distance, ({ square, distance }) => square - distance ** 2);
  return {
    ...shape,
    move: moved ? move : null,
    spread: spreads ? spread : null,
    ...extremeDistricts(cells, scale, before, after),
  };
}
