import {
  type Range,
  type Runner,
  type RunOptions,
  runSingle,
  singleTask,
  type Task,
} from '../../engine/runner';
import { globalEnvelope } from '../../stats/envelope/global';
import { type MarkedPoints, siteAxes } from '../../stats/marks/domain';
import { centredL, DISTANCE_COUNT, defaultReach, distancesUpTo } from '../../stats/marks/l-function';
import { type NullSource, replicator } from '../../stats/marks/nulls';
import { areRounded, relativeRates, rescale } from '../../stats/marks/residuals';
import { extent } from '../../stats/pattern';
import type { Workspace } from '../../stats/simd/workspace';
import { mean, standardDeviation } from '../../stats/summary';
import { type MarksInput, type Prepared, scaleEvents } from './prepare';
import { eachInRange, mapReplicates } from './replicates';
import type { ResidualResult } from './result';
import type { MarksSettings } from './settings';

interface Shared {
  source: NullSource;
  reach: number;
}

/** The closest pairs lie within this many of the distances, and the farthest beyond that many. */
const NEAR = 0.3 * DISTANCE_COUNT;
const FAR = 0.6 * DISTANCE_COUNT;
/** Clusters are short-ranged where the closest pairs' excess is over the margin plus the factor times the farthest's. */
const SHORT_RANGE = { margin: 0.2, factor: 1.5 };

/** The data decide how the marks are rescaled, for the replicates too. */
function rescaler({ domain, points, seed }: NullSource, workspace: Workspace) {
  const tieSeed = areRounded(points.marks) ? seed : null;
  return (replicate: MarkedPoints) =>
    rescale(replicate, siteAxes(domain)[0], domain.mark, tieSeed, workspace);
}

export const residualTask: Task<Shared, Range, Float64Array[]> = {
  name: 'marks-residual',
  start({ source, reach }, { workspace, report }) {
    const rescaled = rescaler(source, workspace);
    const curve = replicator(source, workspace, (points) => centredL(rescaled(points), reach));
    return (range) => eachInRange(range, curve, report);
  },
};

/** Of a curve that the test rejects. With few events it may only touch the envelope, where many curves have no pair. */
function departureOf(
  distance: Float64Array,
  curves: Float64Array[],
  exceedance: Int8Array,
): ResidualResult['departure'] {
  const scores = distance.map((_, r) => {
    const chance = curves.slice(1).map((curve) => curve[r]);
    return (curves[0][r] - mean(chance)) / standardDeviation(chance) || 0;
  });
  const [lowest, highest] = extent(scores);
  const furthest = scores.indexOf(highest > -lowest ? highest : lowest);
  const first = exceedance.findIndex((side) => side !== 0);
  const side = first < 0 ? Math.sign(scores[furthest]) : exceedance[first];
  const [from, to] = first < 0 ? [furthest, furthest] : [first, exceedance.lastIndexOf(side)];
  return { kind: side > 0 ? 'clustering' : 'inhibition', from: distance[from], to: distance[to] };
}

/** A rule of thumb: gradual change raises the count of pairs alike at all short distances, and clusters the closest more. */
function isShortRange(distance: Float64Array, curves: Float64Array[]): boolean {
  const pairsWithin = (count: number) => curves.map((curve) => (curve[count - 1] + distance[count - 1]) ** 2);
  const [near, inner, all] = [NEAR, FAR, DISTANCE_COUNT].map(pairsWithin);
  const far = all.map((pairs, k) => pairs - inner[k]);
  const excess = (pairs: number[]) => pairs[0] / mean(pairs.slice(1)) - 1;
  return excess(near) > SHORT_RANGE.margin + SHORT_RANGE.factor * Math.max(0, excess(far));
}

/** Sets the data's curve against the others. */
export const residualEnvelopeTask = singleTask(
  'marks-residual-envelope',
  (input: Shared & { curves: Float64Array[]; settings: MarksSettings }, { workspace }) => {
    const { source, curves, settings } = input;
    const { p, measures, observed, lower, upper, exceedance } = globalEnvelope(curves, {
      ...settings,
      alternative: 'two-sided',
    });
    const { t, ceiling, share, boundary } = rescaler(source, workspace)(source.points);
    const distance = distancesUpTo(input.reach);
    const centre = distance.map((_, r) => mean(curves.slice(1).map((curve) => curve[r])));
    return {
      p,
      statistic: measures[0],
      residuals: {
        t,
        height: ceiling.map((value, i) => value * share[i]),
        boundary,
        share,
      },
      rounded: areRounded(source.points.marks),
      L: { distance, observed, mean: centre, lower, upper, exceedance },
      departure: p <= settings.alpha ? departureOf(distance, curves, exceedance) : null,
      shortRange: isShortRange(distance, curves),
    };
  },
);

/** The boundary of the residuals in time and place, at each event with a mark, in order of time. */
export const siteRatesTask = singleTask(
  'marks-site-rates',
  ({ data, settings }: MarksInput, { workspace }) => {
    const { domain, points } = scaleEvents(data, { ...settings, method: 'marks', against: 'space-time' });
    return relativeRates(domain, points, workspace);
  },
);

export async function residualTest(
  { source, setup }: Prepared,
  runner: Runner,
  options: RunOptions,
): Promise<ResidualResult> {
  const { settings } = setup;
  const { replicates } = settings;
  const shared = { source, reach: settings.maxDistance ?? defaultReach(setup.events) };
  const job = { ...options, stage: 'Testing the residuals' };
  const curves = await mapReplicates(runner, residualTask, shared, replicates, job);
  const found = await runSingle(
    runner,
    residualEnvelopeTask,
    { ...shared, curves, settings },
    { signal: options.signal },
  );
  return {
    ...setup,
    ...found,
    method: 'residual',
    replicates,
    smallestP: 1 / (replicates + 1),
    approximation: null,
  };
}
