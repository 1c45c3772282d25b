import { type Runner, type RunOptions, runSingle, singleTask } from '../../engine/runner';
import { globalEnvelope } from '../../stats/envelope/global';
import { cellCentres } from '../../stats/grid';
import type { Axis } from '../../stats/marks/bands';
import { type Domain, siteAxes, sitesInside } from '../../stats/marks/domain';
import { binningDensity, type Estimates, estimator } from '../../stats/marks/estimate';
import { affordableShuffles, groupShuffler } from '../../stats/marks/groups';
import { replicator } from '../../stats/marks/nulls';
import { supportFloor } from '../../stats/marks/statistics';
import { clamp } from '../../stats/numbers';
import type { Pattern } from '../../stats/pattern';
import { indices, mean } from '../../stats/summary';
import { countSteps, paddedPeriod, stepIndex, stepStamp, stepsWithin } from '../../stats/time-step';
import { LEAST_SD, type MarkedData, type MarksInput, marksInput, prepareMarks } from './prepare';
import { eachInRange } from './replicates';
import type { MarksMap, TimeCells } from './result';
import type { MarksSettings } from './settings';

/** The envelope holds every replicate of every cell, so a large map gets fewer replicates. */
const MOST_VALUES = 5e6;

/** Cells along each axis of a map: more than a figure could show are not worth their replicates. */
const MOST_CELLS = { time: 160, side: 32, markOverTime: 60, markOverSpace: 20 };

function withBoundedGrid({ time, space, mark }: Domain): Domain {
  const bounded = (axis: Axis, most: number) => ({ ...axis, cells: Math.min(axis.cells, most) });
  return {
    time: time && bounded(time, MOST_CELLS.time),
    space: space && { ...space, x: bounded(space.x, MOST_CELLS.side), y: bounded(space.y, MOST_CELLS.side) },
    mark: bounded(mark, space ? MOST_CELLS.markOverSpace : MOST_CELLS.markOverTime),
  };
}

/** Rounded times get no cells finer than their steps: then each step is one cell, with its events at the centre. */
function timeCells({ t, period, step }: Pattern, cells: number): TimeCells & { centred?: Float64Array } {
  if (!step || countSteps(step, period) > cells)
    return { times: cellCentres(...period, cells), reach: (period[1] - period[0]) / cells / 2, period };
  const [[first], padded] = [stepsWithin(step, period), paddedPeriod(step, period)];
  const centres = cellCentres(...padded, countSteps(step, period));
  return {
    times: centres.map((_, cell) => stepStamp(step, first + cell)),
    reach: 0,
    period: padded,
    centred: t.map((time) => centres[clamp(stepIndex(step, time) - first, 0, centres.length - 1)]),
  };
}

function prepareMap(data: MarkedData, settings: MarksSettings) {
  const prepared = prepareMarks(data, settings);
  const domain = withBoundedGrid(prepared.source.domain);
  if (!domain.time) return { ...prepared, domain, cells: null };
  const { centred, ...cells } = timeCells(data.pattern, domain.time.cells);
  if (!centred) return { ...prepared, domain, cells };
  const pattern = { ...data.pattern, t: centred, period: cells.period };
  const [start, end] = cells.period;
  // The bandwidth keeps its length in the longer period.
  const stepped = prepareMarks(
    { ...data, pattern },
    { ...settings, bandwidthTime: Math.max(prepared.setup.bandwidth.time ?? 0, LEAST_SD * (end - start)) },
  );
  const [{ sd }] = siteAxes(stepped.source.domain);
  return { ...stepped, domain: { ...domain, time: { sd, cells: cells.times.length } }, cells };
}

const separableAt = ({ rate, density }: Estimates['onGrid'], cell: number) =>
  rate[Math.floor(cell / density.length)] * density[cell % density.length];

export const mapTask = singleTask(
  'marks-map',
  ({ data, settings }: MarksInput, { workspace, report }): MarksMap => {
    const { source, setup, domain, cells: inTime } = prepareMap(data, settings);
    const density = binningDensity(domain, setup.events);
    const inside = sitesInside(domain);
    const [joint, separable] = workspace.scoped(() => {
      const { onGrid } = estimator(domain, source.points, { density }, workspace)(indices(setup.events));
      const masked = (value: (cell: number) => number) =>
        onGrid.joint.map((_, cell) =>
          inside[Math.floor(cell / domain.mark.cells)] ? value(cell) : Number.NaN,
        );
      return [masked((cell) => onGrid.joint[cell]), masked((cell) => separableAt(onGrid, cell))];
    });
    const floor = supportFloor(domain);
    const tested = Uint8Array.from(separable, (value) => Number(value >= floor));
    const cells = indices(tested.length).filter((cell) => tested[cell]);

    const replicates = Math.min(settings.replicates, 100 * Math.floor(MOST_VALUES / 100 / cells.length) - 1);
    const replicate =
      source.null === 'permute' && affordableShuffles([domain], setup.events, replicates) < replicates
        ? groupShuffler(domain, source.points, { replicates, seed: source.seed }, workspace)
        : replicator({ ...source, domain }, workspace, (points) => {
            const estimate = estimator(domain, points, { density }, workspace);
            return (order) => estimate(order).onGrid;
          });
    const difference = (k: number) => {
      const onGrid = replicate(k);
      return new Float64Array(cells.length).map(
        (_, i) => onGrid.joint[cells[i]] - separableAt(onGrid, cells[i]),
      );
    };
    const curves = eachInRange([0, replicates + 1], difference, (done) => report(0.7 * done));
    const envelope =
      cells.length > 0 ? globalEnvelope(curves, { ...settings, alternative: 'two-sided' }) : null;
    const exceedance = new Int8Array(tested.length);
    for (const [i, side] of envelope?.exceedance.entries() ?? []) exceedance[cells[i]] = side;

    const { box } = data.pattern.window;
    const [start, end] = inTime?.period ?? data.pattern.period;
    const { range } = setup.markAxis;
    const volume =
      (domain.space ? (box[1] - box[0]) * (box[3] - box[2]) : end - start) * (range[1] - range[0]);
    // A kernel narrower than a step peaks at its cell's centre, but its events stand for the whole cell.
    const divisor = volume * (inTime?.reach === 0 ? mean(separable) / setup.events : 1);
    const [ny, nx] = siteAxes(domain).map((axis) => axis.cells);
    return {
      ...setup,
      sites: inTime ?? { nx, ny },
      markCells: domain.mark.cells,
      joint: joint.map((value) => value / divisor),
      separable: separable.map((value) => value / divisor),
      tested,
      exceedance,
      p: envelope?.p ?? 1,
      replicates,
    };
  },
);

/** The two estimates over time × mark or space × mark, and where they differ significantly. */
export function mapMarks(
  data: MarkedData,
  settings: MarksSettings,
  against: 'time' | 'space',
  runner: Runner,
  options: RunOptions = {},
): Promise<MarksMap> {
  const input = marksInput(data, { ...settings, method: 'marks', against });
  return runSingle(runner, mapTask, input, { ...options, stage: `Mapping marks over ${against}` });
}
