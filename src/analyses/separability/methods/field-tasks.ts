// The workers' side of the tests on S. A worker takes some pixels with all their replicates.

import {
  type JobOptions,
  type Runner,
  type RunOptions,
  runSingle,
  singleTask,
  type Task,
  type TaskContext,
} from '../../../engine/runner';
import { globalEnvelope } from '../../../stats/envelope/global';
import {
  type BoundRule,
  boundsOfCell,
  criticalPosition,
  type EnvelopeOptions,
} from '../../../stats/envelope/ordering';
import { findRegions, type Margin } from '../../../stats/envelope/regions';
import { pointwiseRanks } from '../../../stats/envelope/tail-ranking';
import { TailTallier } from '../../../stats/envelope/tail-tally';
import { blockFields } from '../../../stats/fields/block-fields';
import { dealtFields } from '../../../stats/fields/dealt-fields';
import { patternFields } from '../../../stats/fields/pattern-fields';
import { type FieldPlan, planFields } from '../../../stats/fields/plan';
import {
  addToDeviations,
  addToTimeCurves,
  eachTestedSlice,
  type GridDeviation,
  integrateOverTime,
} from '../../../stats/fields/reductions';
import type { FieldSource } from '../../../stats/fields/source';
import type { Grid } from '../../../stats/grid';
import { intensityOn, type Kernels } from '../../../stats/intensity/fixed';
import type { Events } from '../../../stats/pattern';
import type { Workspace } from '../../../stats/simd/workspace';
import { type NullFacts, nullFacts, openJob, type TestJob } from './job';

export interface FieldJob {
  job: TestJob;
  plan: FieldPlan;
  curves: number;
  facts: NullFacts;
}

export const planTask = singleTask('field-plan', (job: TestJob, { workspace }) => {
  const { pattern, model } = openJob(job);
  const { bandwidth, grid } = job.smoothing;
  return {
    plan: planFields(pattern, bandwidth, grid, job.settings.support, model, workspace),
    curves: model.replicates + 1,
    facts: nullFacts({ pattern, model }),
  };
});

export async function planJob(job: TestJob, runner: Runner, options: RunOptions): Promise<FieldJob> {
  return { job, ...(await runSingle(runner, planTask, job, { ...options, stage: 'Tabulating kernels' })) };
}

function sourceFor({ job, plan }: FieldJob, workspace: Workspace): FieldSource {
  const { pattern, model } = openJob(job);
  if (model.kind === 'patterns') return patternFields(plan, pattern, model, workspace);
  return model.kind === 'permutation' && model.blocks
    ? blockFields(plan, model.blocks, workspace)
    : dealtFields(plan, model, workspace);
}

const MOST_KEPT = 12;
const MOST_KEPT_ENTRIES = 1.2e7;

/** What a worker can do with some tiles. */
function fieldSteps(shared: FieldJob, { workspace, report }: TaskContext) {
  const { job, plan, curves } = shared;
  const { alternative, alpha, function: tested } = job.settings;
  const { nt } = plan.grid;
  const source = sourceFor(shared, workspace);
  const integral = workspace.alloc(8 * (curves + 8));
  const position = criticalPosition(curves, alpha);
  const kept = Math.min(
    curves,
    Math.max(2, Math.min(MOST_KEPT, Math.floor(MOST_KEPT_ENTRIES / (2 * plan.pixels.length * nt)))),
  );
  const tallier = new TailTallier({ curves, alternative, position, kept }, nt, workspace);

  /** Visits each tested cell's values: those of S, or for a pixel those of S_space. */
  const eachCell = (tiles: Int32Array, visit: (slice: number, address: number, cell: number) => void) =>
    source(
      tiles,
      (fields) => {
        if (tested === 'joint') return eachTestedSlice(plan, fields, visit);
        integrateOverTime(plan, fields, workspace.f64(integral, curves), workspace);
        visit(0, integral, fields.pixel);
      },
      report,
    );

  return {
    tally(tiles: Int32Array, _argument: null) {
      tallier.begin(4 * tiles.length * nt);
      eachCell(tiles, (slice, address, cell) => tallier.add(cell, address, slice));
      return tallier.finish();
    },
    ranks(tiles: Int32Array, chosen: number[]) {
      const ranks = new Uint16Array(4 * tiles.length * nt * chosen.length);
      let filled = 0;
      eachCell(tiles, (_slice, address) => {
        ranks.set(pointwiseRanks(workspace.f64(address, curves), chosen, alternative), filled);
        filled += chosen.length;
      });
      return ranks.slice(0, filled);
    },
    bounds(tiles: Int32Array, rule: BoundRule) {
      const found: [cell: number, lower: number, upper: number][] = [];
      eachCell(tiles, (_slice, address, cell) =>
        found.push([cell, ...boundsOfCell(workspace.f64(address, curves), rule)]),
      );
      return Float64Array.from(found.flat());
    },
    timeCurves(tiles: Int32Array, _argument: null) {
      const totals = new Float64Array(nt * curves);
      source(tiles, (fields) => addToTimeCurves(plan, fields, totals, workspace), report);
      return totals;
    },
    deviations(tiles: Int32Array, kind: GridDeviation) {
      const totals = new Float64Array(curves);
      source(tiles, (fields) => addToDeviations(kind, plan, fields, totals, workspace), report);
      return totals;
    },
  };
}

type Steps = ReturnType<typeof fieldSteps>;

export const fieldsTask: Task<
  FieldJob,
  { step: keyof Steps; tiles: Int32Array; argument: unknown },
  unknown
> = {
  name: 'fields',
  start(shared, context) {
    const steps = fieldSteps(shared, context);
    return ({ step, tiles, argument }) => steps[step](tiles, argument as never);
  },
};

interface Pass<Step extends keyof Steps> {
  step: Step;
  argument: Parameters<Steps[Step]>[1];
  /** All the plan's bands by default. */
  bands?: Int32Array[];
  /** Gets the outputs in the order of the bands, so that sums do not depend on which worker was first. */
  take(output: ReturnType<Steps[Step]>): void;
}

export async function runPass<Step extends keyof Steps>(
  shared: FieldJob,
  pass: Pass<Step>,
  runner: Runner,
  options: JobOptions<never>,
): Promise<void> {
  const { step, argument, bands = shared.plan.bands } = pass;
  const waiting = new Map<number, unknown>();
  let next = 0;
  const onPart = (output: unknown, index: number) => {
    for (waiting.set(index, output); waiting.has(next); waiting.delete(next++))
      pass.take(waiting.get(next) as ReturnType<Steps[Step]>);
  };
  await runner.map(
    fieldsTask,
    shared,
    bands.map((tiles) => ({ step, tiles, argument })),
    { ...options, onPart, discard: true },
  );
}

/** Sums a step's arrays over all bands. */
export async function sumOverBands<Step extends 'timeCurves' | 'deviations'>(
  shared: FieldJob,
  pass: Omit<Pass<Step>, 'take'>,
  runner: Runner,
  options: JobOptions<never>,
): Promise<Float64Array> {
  let totals: Float64Array | undefined;
  const take = (part: Float64Array) => {
    totals = totals?.map((total, i) => total + part[i]) ?? part;
  };
  await runPass(shared, { ...pass, take }, runner, options);
  return totals ?? new Float64Array(0);
}

export const curveEnvelopeTask = singleTask(
  'curve-envelope',
  ({ rows, options }: { rows: Float64Array[]; options: EnvelopeOptions }) =>
    globalEnvelope(
      Array.from(rows[0], (_, k) => rows.map((row) => row[k])),
      options,
    ),
);

export const regionsTask = singleTask(
  'regions',
  (
    input: {
      exceedance: Int8Array;
      grid: Grid;
      events: Events;
      weights: Float64Array;
      margin?: { of: Margin['of']; kernels: Kernels };
    },
    { workspace },
  ) => {
    const { exceedance, grid, events, weights, margin } = input;
    const estimate = margin && { of: margin.of, ...intensityOn(margin.kernels, grid, workspace) };
    return findRegions(exceedance, grid, events, weights, estimate);
  },
);
