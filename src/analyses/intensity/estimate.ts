import type { Runner, RunOptions } from '../../engine/runner';
import { formatCount, formatNumber } from '../../formats/wording';
import type { Grid } from '../../stats/grid';
import { InputError } from '../../stats/input-error';
import { abramsonTimeAt } from '../../stats/intensity/adaptive/abramson';
import { edgeMasses } from '../../stats/intensity/at-events';
import { separableIntensity } from '../../stats/intensity/fixed';
import type { Pattern } from '../../stats/pattern';
import { geometricMean } from '../../stats/summary';
import { countSteps } from '../../stats/time-step';
import { boxWindow } from '../../stats/window';
import {
  type AtEvents,
  estimateAtEvents,
  latticeApproximation,
  ratioOf,
  separableAtEvents,
} from '../surface/at-events';
import { estimateSurface } from '../surface/estimate';
import type { Smoothing } from '../surface/result';
import type { SmoothingSettings } from '../surface/settings';
import { FLOOR, resolveSmoothing } from '../surface/smoothing';
import { estimateAdaptive, isInterpolated } from './adaptive';
import { type EstimateOptions, groupsFor } from './options';
import type { PerEvent } from './own-bandwidths';

type Quantity = 'space' | 'time' | 'joint' | 'separable' | 'S';

/** An adaptive estimate's `bandwidth` is the global one. */
export interface IntensityEstimate extends Smoothing {
  options: EstimateOptions;
  /** Those that the extent asks for: laid out as in a `Surface`, or else one value an event. */
  values: Partial<Record<Quantity, Float64Array>> & { time: Float64Array };
  /** Abramson's bandwidth of each event, before any partitioning. */
  bandwidths?: { space?: Float64Array; time: Float64Array };
  /** Abramson's bandwidth in the middle of each slice, where it is that of an estimate in time alone. */
  sliceBandwidths?: Float64Array;
  /** The mass of each event's kernel in the window and in the period. */
  edges?: PerEvent<Float64Array>;
  groups?: [space: number, time: number];
  approximation: string | null;
}

const TEMPORAL_SLICES = 128;
const INTERPOLATED =
  "For speed, kernels were interpolated between bandwidths and summed on a lattice. The error at an event is under 1% of its estimate with the event's own kernel put in.";

/** The times on a line through a unit square, so that no cost or check of the real places applies. */
function timesAlone(
  { t, period, step }: Pattern,
  { bandwidthTime, grid }: SmoothingSettings,
): [Pattern, SmoothingSettings] {
  const slices = Math.min(TEMPORAL_SLICES, step ? countSteps(step, period) : Infinity);
  const x = t.map((time) => (time - period[0]) / (period[1] - period[0]));
  return [
    { x, y: x, t, period, step, window: boxWindow([0, 1, 0, 1]) },
    { bandwidthSpace: 1, bandwidthTime, grid: [1, 1, grid?.[2] ?? slices] },
  ];
}

function blankOutside({ inside }: Grid, values: Float64Array): void {
  for (let first = 0; first < values.length; first += inside.length) {
    for (let pixel = 0; pixel < inside.length; pixel++)
      if (!inside[pixel]) values[first + pixel] = Number.NaN;
  }
}

function narrowKernelWarnings(
  { dx, dy, dt, firstStep }: Grid,
  space: Float64Array,
  time: Float64Array,
): string[] {
  const least = FLOOR.space * Math.max(dx, dy);
  const narrow = space.filter(
    (sd, i) => sd < least || (firstStep === undefined && time[i] < FLOOR.time * dt),
  ).length;
  if (narrow === 0) return [];
  return [
    `The adapted kernels of ${formatCount(narrow)} of the events are narrower than the grid can show, so it may miss or overstate their peaks. Use a finer grid.`,
  ];
}

type Found = Omit<AtEvents, 'approximation'> & Omit<IntensityEstimate, 'options' | 'values'>;

async function adaptive(
  pattern: Pattern,
  smoothing: Smoothing,
  options: EstimateOptions,
  runner: Runner,
  run?: RunOptions,
): Promise<Found> {
  const { grid, bandwidth, warnings } = smoothing;
  const n = pattern.t.length;
  const estimate = await estimateAdaptive(pattern, bandwidth, grid, options, runner, run);
  const { space, time, joint, bandwidths } = estimate;
  const onGrid = options.at === 'grid';
  const partitioned = options.estimator === 'partition';
  if (onGrid) for (const field of [space, joint]) blankOutside(grid, field);
  const separable = onGrid ? separableIntensity(estimate, n) : separableAtEvents(space, time);
  const lattice = latticeApproximation(n);
  return {
    ...smoothing,
    ...estimate,
    separable,
    S: ratioOf(joint, separable),
    groups: partitioned ? groupsFor(options, n) : undefined,
    warnings: [...warnings, ...(onGrid ? narrowKernelWarnings(grid, bandwidths.space, bandwidths.time) : [])],
    approximation: isInterpolated(pattern, options)
      ? INTERPOLATED
      : partitioned && !onGrid
        ? lattice
        : options.given?.time && (options.given.space || options.extent === 'temporal')
          ? null
          : lattice &&
            'For speed, the pilot estimates were summed on a lattice, which moves a bandwidth by under 0.5%.',
  };
}

/** Events that share a rounded time are spread over its step, and a narrower kernel would pile them on one instant. */
function atLeastHalfAStep(smoothing: Smoothing): Smoothing {
  const { bandwidth, grid, warnings } = smoothing;
  const time = (grid.step?.size ?? 0) / 2;
  if (bandwidth.time >= time) return smoothing;
  const warning = `The temporal bandwidth was raised to ${formatNumber(time)}, half the step of the rounded times. A narrower one would overstate the rate at the events.`;
  return { ...smoothing, bandwidth: { ...bandwidth, time }, warnings: [...warnings, warning] };
}

async function find(
  pattern: Pattern,
  settings: SmoothingSettings,
  options: EstimateOptions,
  runner: Runner,
  run?: RunOptions,
): Promise<Found> {
  const fixed = options.estimator === 'fixed';
  if (fixed && options.at === 'grid')
    return estimateSurface(pattern, { ...settings, support: 'window' }, runner, run);
  const chosen = await resolveSmoothing(pattern, settings, runner, run);
  const smoothing = options.at === 'grid' || options.given?.time ? chosen : atLeastHalfAStep(chosen);
  // The grid's period holds the first and last step of rounded times whole.
  const events = { ...pattern, period: chosen.grid.period };
  if (!fixed) return adaptive(events, smoothing, options, runner, run);
  const edges = options.edgeCorrections ? edgeMasses(events, smoothing.bandwidth) : undefined;
  return { ...smoothing, edges, ...(await estimateAtEvents(events, smoothing.bandwidth, runner, run)) };
}

/** Fixed or adaptive estimates, on the grid or at the events. */
export async function estimateIntensities(
  pattern: Pattern,
  settings: SmoothingSettings,
  options: EstimateOptions,
  runner: Runner,
  run?: RunOptions,
): Promise<IntensityEstimate> {
  const temporal = options.extent === 'temporal';
  const { given } = options;
  if (temporal && given?.space)
    throw new InputError('An estimate in time alone takes no bandwidths in space.');
  // The typical one of the user's bandwidths stands as the global one.
  const global = {
    ...settings,
    ...(given?.space && { bandwidthSpace: geometricMean(given.space) }),
    ...(given?.time && { bandwidthTime: geometricMean(given.time) }),
  };
  const [events, chosen] = temporal ? timesAlone(pattern, global) : [pattern, global];
  const found = await find(events, chosen, options, runner, run);
  const { space, time, joint, separable, S, bandwidth, grid, warnings, bandwidths, groups, approximation } =
    found;
  const values = {
    joint: { space, time, joint, separable, S },
    separable: { space, time, separable },
    temporal: { time },
  }[options.extent];
  return {
    ...{ options, bandwidth, grid, warnings, values, groups, approximation },
    bandwidths: bandwidths && temporal ? { time: bandwidths.time } : bandwidths,
    edges: found.edges && temporal ? { time: found.edges.time } : found.edges,
    sliceBandwidths:
      temporal && bandwidths && !given && options.at === 'grid'
        ? abramsonTimeAt(grid.ts, pattern.t, bandwidth.time, options.trim)
        : undefined,
  };
}
