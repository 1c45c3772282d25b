import { formatCount, formatNumber } from '../../../formats/wording';
import { neighboursWithin, type Reach } from '../../../stats/clustering/pairs';
import { InputError } from '../../../stats/input-error';
import type { Pattern } from '../../../stats/pattern';
import type { Search } from '../../../stats/reconstruction/reconstruct';
import type { Scales } from '../../../stats/reconstruction/target';
import { finestBandwidth, PILOTS, scalesFromData } from '../../../stats/reconstruction/tuning';
import type { Settings } from './settings';

/** The settings of the reconstruction, with those left open filled in. Its weights multiply the balanced ones. */
export type Tuning = Scales & Search;

/** The paper's limit, which a large pattern would reach long before its search has settled. */
const LEAST_ITERATIONS = 100_000;
const ITERATIONS_PER_EVENT = 50;
/** The replicates are held together, at 24 bytes an event on each thread. */
const MOST_HELD_EVENTS = 5_000_000;
const MOST_SECONDS = 2 * 3600;
const FEWEST_REPLICATES = 19;

const asReach = (pair: [number, number] | null, otherwise: Reach): Reach =>
  pair ? { space: pair[0], time: pair[1] } : otherwise;

/** Events are in canonical order. */
export function resolveTuning(pattern: Pattern, settings: Settings): Tuning {
  const fromData = scalesFromData(pattern);
  const bandwidth = asReach(settings.marginBandwidth, fromData.bandwidth);
  const finest = finestBandwidth(pattern);
  if (bandwidth.space < finest.space || bandwidth.time < finest.time) {
    const [space, time] = [finest.space, finest.time].map((least) => formatNumber(1.01 * least, 3));
    throw new InputError(
      `The reconstruction's bandwidths are too fine for this window and period. Give at least ${space} in space and ${time} in time (--margin-bandwidth).`,
    );
  }
  return {
    bandwidth,
    kReach: asReach(settings.kRange, fromData.kReach),
    dReach: asReach(settings.dRange, fromData.dReach),
    neighbours: settings.neighbours,
    kIntensity: settings.kIntensity,
    weights: settings.energyWeights,
    iterations: settings.iterations ?? Math.max(LEAST_ITERATIONS, ITERATIONS_PER_EVENT * pattern.t.length),
    rejections: settings.rejections,
  };
}

/** Rough seconds of one core for one reconstruction, from the rates of bench/. */
function secondsEach(pattern: Pattern, { kReach, dReach, iterations, rejections }: Tuning): number {
  const reach = { space: Math.max(kReach.space, dReach.space), time: Math.max(kReach.time, dReach.time) };
  const proposals = Math.min(iterations, 0.07 * rejections * pattern.t.length);
  return proposals * (4e-6 + 1.5e-7 * neighboursWithin(pattern, reach));
}

/** Rough seconds of one core for a run. Refuses one that would not fit in memory or would take hours. */
export function secondsFor(pattern: Pattern, tuning: Tuning, replicates: number): number {
  const n = pattern.t.length;
  const seconds = secondsEach(pattern, tuning);
  const byMemory = Math.floor(MOST_HELD_EVENTS / n);
  const most = Math.min(byMemory, Math.floor(MOST_SECONDS / seconds) - PILOTS);
  if (replicates <= most) return seconds * (replicates + PILOTS);
  const cost =
    replicates > byMemory
      ? `would hold more than ${formatCount(MOST_HELD_EVENTS)} events in memory`
      : `would take about ${formatNumber((seconds * (replicates + PILOTS)) / 3600, 2)} hours of one core`;
  const remedy =
    most >= FEWEST_REPLICATES
      ? `Ask for at most ${formatCount(most)} replicates (--replicates)`
      : byMemory >= FEWEST_REPLICATES
        ? 'Shorten the ranges or the search (--k-range, --d-range, --iterations)'
        : 'Narrow the window or the period';
  throw new InputError(
    `${formatCount(replicates, 'reconstruction')} of ${formatCount(n, 'event')} ${cost}. ${remedy}, or use the block or shift null.`,
  );
}
