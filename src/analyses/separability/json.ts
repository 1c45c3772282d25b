import { version } from '../../../package.json';
import { notesOn } from '../../exports/terminal';
import type { Dataset, Frame } from '../../formats/dataset';
import { exactPeriod, fromPlane } from '../../formats/frame';
import { binEdges } from '../../stats/clustering/pairs';
import { J_BINS } from '../../stats/reconstruction/j-function';
import type { CountTable } from '../../stats/tests/count-table';
import type { Region } from '../surface/result';
import type { JCheck, ReconstructionDiagnostics } from './methods/reconstruction-diagnostics';
import type { TestResult } from './methods/result';
import { nullOf } from './methods/settings';

/** A region with its centre in the user's coordinates and its period in the user's times. */
export function regionJson(
  frame: Frame,
  { kind, centre, period, observed, expected, area, cells, supported, name }: Region,
) {
  return {
    kind,
    centre: fromPlane(frame, ...centre),
    period: exactPeriod(frame, period),
    observed,
    expected,
    ratio: expected > 0 ? observed / expected : null,
    area,
    cells,
    supported,
    name: name ?? null,
  };
}

function tableJson(frame: Frame, { periods, ...table }: CountTable) {
  return { ...table, periods: periods.map((period) => exactPeriod(frame, period)) };
}

/** Curves have a value for each lag and distance, the distances running fastest; null where J has none. */
function jJson({ p, reach, data, mean, lower, upper }: JCheck) {
  const list = (values: Float64Array) =>
    Array.from(values, (value) => (Number.isFinite(value) ? value : null));
  return {
    p,
    distance: binEdges(reach.space, J_BINS),
    lag: binEdges(reach.time, J_BINS),
    observed: list(data),
    mean: list(mean),
    lower: list(lower),
    upper: list(upper),
  };
}

/** The tuning in use, under the names of the settings, and the fit. */
function reconstructionJson({ tuning, misfit, meanIterations, J }: ReconstructionDiagnostics) {
  const { kReach, dReach, bandwidth, neighbours, weights, iterations, rejections } = tuning;
  return {
    kRange: [kReach.space, kReach.time],
    dRange: [dReach.space, dReach.time],
    marginBandwidth: [bandwidth.space, bandwidth.time],
    neighbours,
    energyWeights: weights,
    iterations,
    rejections,
    meanIterations,
    misfit,
    kIntensity: tuning.kIntensity,
    J: J && jJson(J),
  };
}

/** A result as `sepscope test --json` prints it. Programs rely on these fields: add to them, never change them. */
export function resultJson(
  {
    frame,
    dropped,
    windowGuessed,
    warnings,
  }: Pick<Dataset, 'frame' | 'dropped' | 'windowGuessed' | 'warnings'>,
  result: TestResult,
) {
  const { settings, envelope, table } = result;
  return {
    version,
    events: result.events,
    dropped,
    windowGuessed,
    method: settings.method,
    null: nullOf(settings),
    p: result.p,
    statistic: result.statistic,
    replicates: result.replicates,
    smallestP: result.smallestP,
    seed: settings.seed,
    bandwidth: result.bandwidth,
    ...(result.clusterDuration !== undefined && { clusterDuration: result.clusterDuration }),
    ...(envelope && {
      grid: [envelope.grid.nx, envelope.grid.ny, envelope.grid.nt],
      cells: envelope.cells,
      regions: envelope.regions.map((region) => regionJson(frame, region)),
    }),
    ...(table && { table: tableJson(frame, table) }),
    ...(result.reconstruction && { reconstruction: reconstructionJson(result.reconstruction) }),
    approximation: result.approximation,
    warnings: notesOn({ warnings }, result),
    settings,
  };
}
