// One worker lays out the windows, all share the replicates, and one turns the data's scores into hot spots.

import {
  type Range,
  type Runner,
  type RunOptions,
  runSingle,
  singleTask,
  splitRange,
  type Task,
} from '../../engine/runner';
import { MOST_REPLICATES } from '../../engine/schema';
import type { Dataset } from '../../formats/dataset';
import { requirePlaces } from '../../formats/frame';
import { namerFor } from '../../formats/names';
import { InputError } from '../../stats/input-error';
import { pureNull } from '../../stats/nulls/permutations';
import { type ScanData, scanDataOf } from '../../stats/scan/data';
import { separateDetections } from '../../stats/scan/detections';
import { discLevels, type Level } from '../../stats/scan/discs';
import { ExhaustiveScan, growthSteps } from '../../stats/scan/exhaustive';
import { MultiscaleScan } from '../../stats/scan/multiscale';
import { upperTailP } from '../../stats/tests/statistic';
import { describe } from './describe';
import { metricOf } from './metric';
import type { Hotspot, HotspotsResult } from './result';
import type { HotspotSettings } from './settings';
import { timeStepsOf } from './time-steps';

/** Up to so many events, so many replicates. */
const USUAL_REPLICATES = [
  [30_000, 999],
  [200_000, 499],
  [Infinity, 199],
];
const PARTS = 12;

type Request = Pick<Dataset, 'pattern' | 'frame'> & { settings: HotspotSettings };

/** The windows: levels of discs, or for an exhaustive search every step by which a disc grows. */
type Plan = { data: ScanData } & ({ levels: Level[]; steps?: undefined } | { steps: Int32Array });

export const planTask = singleTask('hotspots-plan', (request: Request): Plan => {
  const { pattern, frame, settings } = request;
  const [clock, metric] = [timeStepsOf(request, settings), metricOf(frame)];
  const radius = settings.maxRadius === null ? Infinity : metric.chordOf(settings.maxRadius);
  const data = scanDataOf({
    x: pattern.x,
    y: pattern.y,
    embed: metric.embed,
    ticks: pattern.t.map((t) => clock.tickOf(t)),
    width: clock.width,
    limits: { radius, duration: clock.longest, ongoing: settings.ongoing, cold: settings.cold },
  });
  if (data.ticks.length < 2 && settings.timeStep)
    throw new InputError('All the events fall in one time step. Choose a shorter --time-step.');
  return settings.exhaustive ? { data, steps: growthSteps(data) } : { data, levels: discLevels(data) };
});

/** Each shuffle's best score: of an excess, and of a window of either kind. */
interface BestScores {
  excess: Float64Array;
  either: Float64Array;
}

export const replicatesTask: Task<Plan & { seed: number; replicates: number }, Range, BestScores> = {
  name: 'hotspots-replicates',
  start(job, { workspace, report }) {
    const { data } = job;
    const shuffles = pureNull(data.cases.place.length, { ...job, blocks: 1 });
    if (job.steps) {
      const evaluate = new ExhaustiveScan(data, job.steps, workspace).evaluator(shuffles);
      return (range) => {
        const excess = evaluate(...range, report);
        return { excess, either: excess };
      };
    }
    const scan = new MultiscaleScan(data, job.levels, data.cases, workspace);
    return (range) => scan.bestScores(shuffles, ...range, report);
  },
};

export const rankAmong = (scores: Float64Array) => (score: number) =>
  upperTailP(Float64Array.of(score, ...scores));

export const detectionsTask = singleTask(
  'hotspots-detections',
  (job: Request & Plan & { scores: Float64Array }, { workspace, report }) => {
    const { data, pattern, frame, settings, scores } = job;
    const rank = rankAmong(scores);
    const { detections, ...rest } = job.steps
      ? new ExhaustiveScan(data, job.steps, workspace).detections(rank)
      : separateDetections({ ...settings, data, levels: job.levels, rank }, workspace, report);
    const [clock, metric] = [timeStepsOf(job, settings), metricOf(frame)];
    return { ...rest, spots: detections.map((each) => describe(each, data, pattern, clock, metric)) };
  },
);

export function replicatesFor(events: number, { replicates, alpha }: HotspotSettings): number {
  const [, usual] = USUAL_REPLICATES.find(([most]) => events <= most) as number[];
  // Enough to tell a p-value from the level, within what the setting allows.
  return replicates ?? Math.min(MOST_REPLICATES, Math.max(usual, Math.ceil(5 / alpha) - 1));
}

/** The windows, with the best scores of shuffled times. */
export interface Shuffled extends BestScores {
  plan: Plan;
  /** Of the data's own best window of either kind. */
  p: number;
}

export const withDeficits = (data: ScanData): ScanData => ({
  ...data,
  limits: { ...data.limits, cold: true },
});

/** With `deficits`, the large discs are searched for those too, which leaves the scores of an excess as they are. */
export async function scanShuffles(
  { pattern, frame }: Dataset,
  settings: HotspotSettings,
  runner: Runner,
  options: RunOptions,
  deficits = false,
): Promise<Shuffled> {
  const replicates = replicatesFor(pattern.t.length, settings);
  const plan = await runSingle(
    runner,
    planTask,
    { pattern, frame, settings },
    { ...options, stage: 'Laying out discs' },
  );
  const parts = splitRange(replicates + 1, Math.min(PARTS, replicates / 32));
  const job = {
    ...plan,
    data: deficits ? withDeficits(plan.data) : plan.data,
    seed: settings.seed,
    replicates,
  };
  const outputs = await runner.map(replicatesTask, job, parts, {
    ...options,
    stage: 'Scanning shuffled times',
  });
  const joined = (kind: keyof BestScores) =>
    Float64Array.from(outputs.flatMap((output) => Array.from(output[kind])));
  const either = joined('either');
  return { plan, excess: joined('excess').slice(1), either: either.slice(1), p: upperTailP(either) };
}

export async function findHotspots(
  dataset: Dataset,
  settings: HotspotSettings,
  runner: Runner,
  options: RunOptions = {},
  shuffled?: Shuffled,
): Promise<HotspotsResult> {
  requirePlaces(dataset);
  if (settings.exhaustive && settings.cold)
    throw new InputError('The exhaustive search looks only for hot spots. Leave out --exhaustive or --cold.');
  const { alpha } = settings;
  const request = { pattern: dataset.pattern, frame: dataset.frame, settings };

  // The gazetteer loads while the scan runs.
  const naming = namerFor(dataset);
  const { plan, excess, either } = shuffled ?? (await scanShuffles(dataset, settings, runner, options));
  const scores = settings.cold ? either : excess;
  const replicates = scores.length;
  const { spots, more, p } = await runSingle(
    runner,
    detectionsTask,
    { ...request, ...plan, scores },
    { ...options, stage: 'Finding hot spots' },
  );

  const nameOf = await naming;
  const named = spots
    .map((spot): Hotspot => ({ ...spot, name: nameOf(spot) }))
    .sort((a, b) => a.p - b.p || b.statistic - a.statistic);
  const hotspots = settings.exhaustive ? named : named.filter((spot) => spot.p <= alpha);
  const { warnings } = timeStepsOf(dataset, settings);
  if (1 / (replicates + 1) > alpha)
    warnings.push(
      `With ${replicates} replicates no p-value can reach ${alpha}. Use ${Math.ceil(1 / alpha) - 1} or more.`,
    );
  const nearest = hotspots.length === 0 ? (named[0] ?? null) : null;
  return { settings, hotspots, more, p, nearest, replicates, warnings };
}
