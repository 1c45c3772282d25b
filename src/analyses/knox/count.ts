// From a dataset to a table of close pairs. Knox's test is the table with one band each way.
import type { Lookup } from '../../engine/cache';
import { type Range, runSingle, singleTask, splitRange, type Task } from '../../engine/runner';
import type { Frame } from '../../formats/dataset';
import { toLocal } from '../../formats/local-time';
import { groupPoints } from '../../stats/grouping';
import {
  type Bands,
  PairCounter,
  type Places,
  pairsByDistance,
  pairsByLag,
  type Shares,
} from '../../stats/knox/pair-counts';
import { bandWidths, shareWithin, spacingOf } from '../../stats/knox/spacing';
import { type KnoxCell, knoxTable, type Margins } from '../../stats/knox/table';
import { pureNull } from '../../stats/nulls/permutations';
import { canonicalOrder, type Events, extent, pickEvents } from '../../stats/pattern';
import { indices, sum } from '../../stats/summary';
import { inWholeDays } from '../../stats/time-step';
import { metricOf } from '../hotspots/metric';
import { endsOf, roundLags, roundWidth } from './bands';
import type { KnoxSettings } from './settings';

export interface PairTable extends Bands, Margins {
  settings: KnoxSettings;
  replicates: number;
  /** By distance and then by lag. The last of each holds the pairs beyond the bands. */
  cells: KnoxCell[][];
}

type Kind = 'test' | 'table';

interface Request {
  events: Events;
  frame: Frame;
  settings: KnoxSettings;
  kind: Kind;
}

interface Plan {
  places: Places;
  times: Float64Array;
  /** As they are compared: chords, with room for rounding. */
  ends: Bands;
  shares: Shares;
}

/** The replicates for up to so many events plus expected close pairs. */
const REPLICATES = [
  [500_000, 999],
  [2_000_000, 199],
  [Infinity, 99],
];
const PARTS = { most: 16, work: 2e6 };

function bandsFor({ frame, settings, kind }: Request, widths: { distance: number; lag: number }): Bands {
  const distances = endsOf(settings.distanceBands ?? roundWidth(widths.distance)).filter((end) => end > 0);
  const lags = settings.lagBands === null ? roundLags(frame, widths.lag) : endsOf(settings.lagBands);
  if (kind === 'table') return { distances: [0, ...distances], lags };
  return { distances: [settings.distance ?? distances[0]], lags: [settings.lag ?? (lags[0] || lags[1])] };
}

/** A pair that is exactly at a band's end belongs to the band, though rounding may have put it just beyond. */
function withSlack(ends: number[], values: Float64Array): number[] {
  const size = Math.max(...extent(values).map(Math.abs));
  return ends.map((end) => end && end + 8 * Number.EPSILON * (size + end));
}

export const planTask = singleTask('knox-plan', (request: Request, { report }) => {
  const { frame } = request;
  const { x, y, t } = pickEvents(request.events, canonicalOrder(request.events));
  const n = t.length;
  const metric = metricOf(frame);
  const places = new Float64Array(3 * n);
  for (let i = 0; i < n; i++) places.set(metric.embed(x[i], y[i]), 3 * i);
  // Dates a week apart are seven days apart, even where the clocks changed between them.
  const { step } = frame.time;
  const times = step?.zone && inWholeDays(step) ? t.map((time) => toLocal(frame, time)) : t;

  const spacing = spacingOf(places, times);
  const bands = bandsFor(request, bandWidths(spacing, n, groupPoints(x, y).x.length));
  const ends = {
    distances: withSlack(bands.distances.map(metric.chordOf), places),
    lags: withSlack(bands.lags, times),
  };
  const pairs = (n * (n - 1)) / 2;
  const share = shareWithin(spacing.distances, Math.max(...ends.distances));
  const byDistance = pairsByDistance(places, ends.distances, share, report);
  const byLag = pairsByLag(times, ends.lags);
  const plan: Plan = { places, times, ends, shares: { space: share, time: sum(byLag) / pairs } };
  return { plan, bands, margins: { pairs, byDistance, byLag } };
});

export const replicatesTask: Task<Plan & { seed: number; replicates: number }, Range, Float64Array[]> = {
  name: 'knox-replicates',
  start({ places, times, ends, shares, seed, replicates }, { report }) {
    const counter = new PairCounter(places, ends, shares);
    const shuffles = pureNull(times.length, { replicates, seed, blocks: 0 });
    const [own, dealt] = [indices(times.length), indices(times.length)];
    return ([from, to]) =>
      Array.from({ length: to - from }, (_, i) => {
        report(i / (to - from));
        shuffles.assign(from + i, own, dealt);
        return counter.count(times, dealt);
      });
  },
};

export async function countPairs(
  kind: Kind,
  settings: KnoxSettings,
  { dataset: { pattern, frame }, runner, options }: Lookup,
): Promise<PairTable> {
  const { x, y, t } = pattern;
  const { plan, bands, margins } = await runSingle(
    runner,
    planTask,
    { events: { x, y, t }, frame, settings, kind },
    { ...options, stage: 'Counting close pairs' },
  );
  const work = t.length + sum(margins.byDistance) * plan.shares.time;
  const replicates = settings.replicates ?? REPLICATES.filter(([most]) => work <= most)[0][1];
  const counts = await runner.map(
    replicatesTask,
    { ...plan, seed: settings.seed, replicates },
    splitRange(replicates + 1, Math.min(PARTS.most, (replicates * work) / PARTS.work)),
    { ...options, stage: 'Shuffling the times' },
  );
  return { settings, replicates, ...bands, ...margins, cells: knoxTable(counts.flat(), margins) };
}
