import { type Runner, type RunOptions, runSingle } from '../../../engine/runner';
import { type CurveSummary, envelopeDistribution } from '../../../stats/envelope/distribution';
import { type Bounds, boundRule, markExceedance, monteCarloP } from '../../../stats/envelope/ordering';
import { boundsFromTails, TailRanking } from '../../../stats/envelope/tail-ranking';
import type { CellTails } from '../../../stats/envelope/tail-tally';
import type { FieldPlan } from '../../../stats/fields/plan';
import { separableIntensity } from '../../../stats/intensity/fixed';
import type { Envelope } from '../../surface/result';
import { curveEnvelopeTask, type FieldJob, planJob, regionsTask, runPass, sumOverBands } from './field-tasks';
import { type Method, withNullFacts } from './job';

interface Ranked extends Bounds {
  p: number;
  curves: CurveSummary;
}

const STAGE = 'Envelope';

function emptyBounds(length: number): Bounds {
  const blank = () => new Float64Array(length).fill(Number.NaN);
  return { observed: blank(), lower: blank(), upper: blank() };
}

/** The plan's bands, cut down to the tiles that hold one of the cells. */
function bandsWith({ bands, pixels, grid }: FieldPlan, cells: number[]): Int32Array[] {
  const wanted = new Set(cells.map((cell) => cell % grid.inside.length));
  const holdsOne = (tile: number) =>
    pixels.subarray(4 * tile, 4 * tile + 4).some((pixel) => wanted.has(pixel));
  return bands.map((tiles) => tiles.filter(holdsOne)).filter((tiles) => tiles.length > 0);
}

/** S or S_space: one pass over the tails, and further passes only for what they leave open. */
async function rankField(shared: FieldJob, runner: Runner, options: RunOptions): Promise<Ranked> {
  const {
    job: { settings },
    plan,
    curves,
  } = shared;
  const ranking = new TailRanking(curves, settings);
  const tails: CellTails[] = [];
  await runPass(
    shared,
    {
      step: 'tally',
      argument: null,
      take: ({ cells, observed, ids, values, ...tally }) => {
        ranking.add(tally, cells.length);
        tails.push({ cells, observed, ids, values });
      },
    },
    runner,
    { ...options, stage: STAGE },
  );

  const tied = ranking.undecided();
  if (tied.length > 0) {
    await runPass(
      shared,
      { step: 'ranks', argument: tied, take: (ranks) => ranking.addFullRanks(tied, ranks) },
      runner,
      { ...options, stage: 'Settling ties' },
    );
  }
  const ordering = ranking.ordering();
  const extremeRanks = ranking.extremeRanks();
  const measures = settings.measure === 'rank' ? extremeRanks : ordering;
  const rule = boundRule(settings.measure, measures, settings.alpha);

  const bounds = emptyBounds(settings.function === 'joint' ? plan.tested.length : plan.space.length);
  const bands = bandsWith(
    plan,
    tails.flatMap((each) => boundsFromTails(each, rule, bounds)),
  );
  const take = (found: Float64Array) => {
    for (let i = 0; i < found.length; i += 3)
      [bounds.lower[found[i]], bounds.upper[found[i]]] = [found[i + 1], found[i + 2]];
  };
  if (bands.length > 0)
    await runPass(shared, { step: 'bounds', argument: rule, bands, take }, runner, {
      ...options,
      stage: 'Finding the bounds',
    });
  return {
    ...bounds,
    p: monteCarloP(ordering),
    curves: { extremeRanks, cellsAtExtreme: ranking.cellsAtExtreme(), measures },
  };
}

/** S_time is short, so its curves are ranked whole. */
async function rankTimeCurves(shared: FieldJob, runner: Runner, options: RunOptions): Promise<Ranked> {
  const { job, plan, curves } = shared;
  const totals = await sumOverBands(shared, { step: 'timeCurves', argument: null }, runner, {
    ...options,
    stage: STAGE,
  });
  const pixels = plan.space.length;
  const slices = [...plan.time.keys()].filter((slice) =>
    plan.tested.subarray(slice * pixels, (slice + 1) * pixels).includes(1),
  );
  const rows = slices.map((slice) => totals.slice(slice * curves, (slice + 1) * curves));
  const envelope = await runSingle(
    runner,
    curveEnvelopeTask,
    { rows, options: job.settings },
    { signal: options.signal },
  );
  const bounds = emptyBounds(plan.time.length);
  for (const key of ['observed', 'lower', 'upper'] as const)
    for (const [i, slice] of slices.entries()) bounds[key][slice] = envelope[key][i];
  return { ...bounds, p: envelope.p, curves: envelope };
}

/** A region of S_space spans the period, and one of S_time the window. */
async function regionsOf(
  { job, plan }: FieldJob,
  { observed }: Bounds,
  exceedance: Int8Array,
  runner: Runner,
  { signal }: RunOptions,
): Promise<Pick<Envelope, 'regions' | 'regionOf'>> {
  const regionOf = new Int32Array(exceedance.length).fill(-1);
  if (exceedance.every((side) => side === 0)) return { regions: [], regionOf };
  const tested = job.settings.function;
  const pixels = plan.space.length;
  const entryOf = (cell: number) =>
    tested === 'time' ? Math.floor(cell / pixels) : cell % exceedance.length;
  const weights = separableIntensity(plan, job.pattern.t.length);
  const spread = new Int8Array(weights.length);
  for (let cell = 0; cell < spread.length; cell++) {
    if (!plan.tested[cell]) continue;
    spread[cell] = exceedance[entryOf(cell)];
    if (tested === 'joint') weights[cell] *= Math.abs(observed[cell] - 1);
  }
  const { x, y, t } = job.pattern;
  const found = await runSingle(
    runner,
    regionsTask,
    {
      exceedance: spread,
      grid: plan.grid,
      events: { x, y, t },
      weights,
      margin: tested === 'joint' ? undefined : { of: tested, kernels: plan.kernels },
    },
    { signal },
  );
  for (let cell = 0; cell < spread.length; cell++)
    if (spread[cell]) regionOf[entryOf(cell)] = found.regionOf[cell];
  return { regions: found.regions, regionOf };
}

export const envelopeTest: Method = async (job, runner, options) => {
  const shared = await planJob(job, runner, options);
  const rank = job.settings.function === 'time' ? rankTimeCurves : rankField;
  const { p, curves, ...bounds } = await rank(shared, runner, options);
  const exceedance = markExceedance(bounds, job.settings.alternative);
  const cells = { tested: 0, above: 0, below: 0 };
  for (let cell = 0; cell < exceedance.length; cell++) {
    if (!Number.isNaN(bounds.observed[cell])) cells.tested++;
    if (exceedance[cell] > 0) cells.above++;
    if (exceedance[cell] < 0) cells.below++;
  }
  const regions = await regionsOf(shared, bounds, exceedance, runner, options);
  const outcome = {
    p,
    statistic: curves.measures[0],
    replicates: shared.curves - 1,
    approximation: shared.plan.kernels.approximation,
    envelope: {
      grid: shared.plan.grid,
      ...bounds,
      exceedance,
      cells,
      extremeRank: curves.extremeRanks[0],
      cellsAtExtreme: curves.cellsAtExtreme[0],
      ...regions,
    },
    distribution: envelopeDistribution(curves, job.settings),
  };
  return withNullFacts(outcome, shared.facts);
};
