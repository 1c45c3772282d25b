import { type Range, type Runner, type RunOptions, splitRange, type Task } from '../../engine/runner';
import type { Grid } from '../../stats/grid';
import { abramsonSpace, abramsonTime } from '../../stats/intensity/adaptive/abramson';
import { addGroupAtEvents, directAtEvents } from '../../stats/intensity/adaptive/at-events';
import { adaptiveTime } from '../../stats/intensity/adaptive/kernels';
import {
  directLadder,
  type Ladder,
  type Ladders,
  partitionLadder,
  shortLadder,
} from '../../stats/intensity/adaptive/ladder';
import { levelSummer } from '../../stats/intensity/adaptive/on-grid';
import type { Component } from '../../stats/intensity/at-events';
import type { Intensity } from '../../stats/intensity/fixed';
import type { Bandwidth, Pattern } from '../../stats/pattern';
import { type EstimateOptions, groupsFor, type IntensityOptions } from './options';

/** The levels are dealt into this many parts whatever the pool's size, so that sums always round alike. */
const PARTS = 4;
/** Each part fills a grid of its own, which for a few groups of a few events costs as much as their kernels. */
const LIGHT = { events: 20_000, parts: 2 };
const PAIRS_A_PART = 4e6;
/** Beyond this, pairs of events or of groups would cost more than in proportion, so kernels are interpolated. */
const MOST_UNINTERPOLATED = 12_000;
const STAGE = 'Adaptive estimate';

/** Abramson's bandwidth of each event, and what the estimator makes of them. */
interface Adapted {
  bandwidths: Float64Array;
  ladder: Ladder;
}

export const abramsonTask: Task<
  { pattern: Pattern; global: Bandwidth; options: EstimateOptions },
  keyof Bandwidth,
  Adapted
> = {
  name: 'abramson',
  start:
    ({ pattern, global, options }) =>
    (axis) => {
      const { t } = pattern;
      const bandwidths =
        options.given?.[axis] ??
        (axis === 'time'
          ? abramsonTime(t, global.time, options.trim)
          : options.extent === 'temporal'
            ? t.map(() => global.space)
            : abramsonSpace(pattern, global.space, options.trim));
      const groups = groupsFor(options, t.length)[axis === 'space' ? 0 : 1];
      return {
        bandwidths,
        ladder:
          options.estimator === 'direct' ? directLadder(bandwidths) : partitionLadder(bandwidths, groups),
      };
    },
};

interface Job {
  pattern: Pattern;
  ladders: Ladders;
}

function dealt({ levels }: Ladder, parts = PARTS): number[][] {
  const all = [...levels.keys()];
  return all.slice(0, parts).map((part) => all.filter((level) => level % parts === part));
}

/** Adds the other arrays into the first. Empty ones, of parts that had nothing to add, are skipped. */
function total(arrays: Float64Array[]): Float64Array {
  const [sum = new Float64Array(), ...others] = arrays.filter(({ length }) => length > 0);
  for (const other of others) for (let i = 0; i < sum.length; i++) sum[i] += other[i];
  return sum;
}

function totals(parts: Intensity[]): Intensity {
  const of = (component: Component) => total(parts.map((part) => part[component]));
  return { space: of('space'), time: of('time'), joint: of('joint') };
}

const nothing = (): Intensity => ({
  space: new Float64Array(),
  time: new Float64Array(),
  joint: new Float64Array(),
});

export const adaptiveGridTask: Task<Job & { grid: Grid; joint: boolean }, number[] | 'time', Intensity> = {
  name: 'adaptive-grid',
  start({ pattern, ladders, grid, joint }, { workspace, report }) {
    const sumLevels = levelSummer(pattern, ladders, grid, workspace);
    return (levels) =>
      levels === 'time'
        ? { ...nothing(), time: adaptiveTime(pattern.t, ladders.time, grid) }
        : { ...nothing(), ...sumLevels(levels, joint ? grid.nt : 0, report) };
  },
  givesAway: ({ joint }) => [joint],
};

export const partitionAtEventsTask: Task<Job, { component: Component; groups: number[] }, Intensity> = {
  name: 'partition-at-events',
  start:
    ({ pattern, ladders }, { report }) =>
    ({ component, groups }) => {
      const sums = new Float64Array(pattern.t.length);
      for (const [done, group] of groups.entries()) {
        addGroupAtEvents(sums, pattern, ladders, component, group);
        report((done + 1) / groups.length);
      }
      return { ...nothing(), [component]: sums };
    },
};

export const directAtEventsTask: Task<Job, Range, Intensity> = {
  name: 'direct-at-events',
  start:
    ({ pattern, ladders }) =>
    ([from, to]) =>
      directAtEvents(pattern, ladders, from, to),
};

const COMPONENTS: Record<IntensityOptions['extent'], Component[]> = {
  joint: ['joint', 'space', 'time'],
  separable: ['space', 'time'],
  temporal: ['time'],
};

export const isInterpolated = ({ t }: Pattern, { at }: Pick<IntensityOptions, 'at'>) =>
  at === 'events' && t.length > MOST_UNINTERPOLATED;

async function sumKernels(
  job: Job,
  grid: Grid,
  { at, estimator, extent }: IntensityOptions,
  runner: Runner,
  run?: RunOptions,
): Promise<Intensity> {
  const staged = { ...run, stage: STAGE };
  if (at === 'grid') {
    const count = estimator === 'partition' && job.pattern.t.length <= LIGHT.events ? LIGHT.parts : PARTS;
    const parts = [...(extent === 'temporal' ? [] : dealt(job.ladders.space, count)), 'time' as const];
    return totals(
      await runner.map(adaptiveGridTask, { ...job, grid, joint: extent === 'joint' }, parts, staged),
    );
  }
  if (estimator === 'partition' || isInterpolated(job.pattern, { at })) {
    const { space, time } = job.ladders;
    const ladders = isInterpolated(job.pattern, { at })
      ? { space: shortLadder(space), time: shortLadder(time) }
      : job.ladders;
    const parts = COMPONENTS[extent].flatMap((component) =>
      dealt(ladders[component === 'time' ? 'time' : 'space']).map((groups) => ({ component, groups })),
    );
    const sums = totals(await runner.map(partitionAtEventsTask, { ...job, ladders }, parts, staged));
    // Far from all other events, interpolation can dip just below zero.
    for (const values of Object.values(sums)) values.set(values.map((value: number) => Math.max(0, value)));
    return sums;
  }
  const n = job.pattern.t.length;
  const ranges = splitRange(n, (n * n) / PAIRS_A_PART);
  const parts = await runner.map(directAtEventsTask, job, ranges, staged);
  const joined = (component: Component) => {
    const values = new Float64Array(n);
    for (const [k, part] of parts.entries()) values.set(part[component], ranges[k][0]);
    return values;
  };
  return { space: joined('space'), time: joined('time'), joint: joined('joint') };
}

/** Adaptive estimates on the grid (meaningless outside the window) or at the events, with each event's bandwidths. */
export async function estimateAdaptive(
  pattern: Pattern,
  global: Bandwidth,
  grid: Grid,
  options: EstimateOptions,
  runner: Runner,
  run?: RunOptions,
) {
  const [space, time] = await runner.map(abramsonTask, { pattern, global, options }, ['space', 'time'], {
    ...run,
    stage: 'Adapting the bandwidths',
  });
  const job = { pattern, ladders: { space: space.ladder, time: time.ladder } };
  const intensity = await sumKernels(job, grid, options, runner, run);
  return { ...intensity, bandwidths: { space: space.bandwidths, time: time.bandwidths } };
}
