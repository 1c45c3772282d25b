import { type Runner, type RunOptions, runSingle, singleTask } from '../../engine/runner';
import { globalEnvelope } from '../../stats/envelope/global';
import type { Axis } from '../../stats/marks/bands';
import { type Domain, sitesInside } from '../../stats/marks/domain';
import { binningDensity, type Estimates, estimator } from '../../stats/marks/estimate';
import { replicator } from '../../stats/marks/nulls';
import { supportFloor } from '../../stats/marks/statistics';
import { indices } from '../../stats/summary';
import { type MarkedData, type MarksInput, marksInput, prepareMarks } from './prepare';
import { eachInRange } from './replicates';
import type { MarksMap } from './result';
import type { MarksSettings } from './settings';

/** The envelope holds every replicate of every cell, so a large map gets fewer replicates. */
const MOST_VALUES = 5e6;

function withBoundedGrid({ time, space, mark }: Domain): Domain {
  const bounded = (axis: Axis, most: number) => ({ ...axis, cells: Math.min(axis.cells, most) });
  return {
    time: time && bounded(time, 160),
    space: space && { ...space, x: bounded(space.x, 32), y: bounded(space.y, 32) },
    mark: bounded(mark, space ? 20 : 60),
  };
}

const separableAt = ({ rate, density }: Estimates['onGrid'], cell: number) =>
  rate[Math.floor(cell / density.length)] * density[cell % density.length];

export const mapTask = singleTask(
  'marks-map',
  ({ data, settings }: MarksInput, { workspace, report }): MarksMap => {
    const { source, setup } = prepareMarks(data, settings);
    const domain = withBoundedGrid(source.domain);
    const density = binningDensity(domain, setup.events);
    const inside = sitesInside(domain);
    const [joint, separable] = workspace.scoped(() => {
      const { onGrid } = estimator(domain, source.points, density, workspace)(indices(setup.events));
      const masked = (value: (cell: number) => number) =>
        onGrid.joint.map((_, cell) =>
          inside[Math.floor(cell / domain.mark.cells)] ? value(cell) : Number.NaN,
        );
      return [masked((cell) => onGrid.joint[cell]), masked((cell) => separableAt(onGrid, cell))];
    });
    const floor = supportFloor(domain);
    const tested = Uint8Array.from(separable, (value) => Number(value >= floor));
    const cells = indices(tested.length).filter((cell) => tested[cell]);

    const difference = replicator({ ...source, domain }, workspace, (points) => {
      const estimate = estimator(domain, points, density, workspace);
      return (order) => {
        const { onGrid } = estimate(order);
        return new Float64Array(cells.length).map(
          (_, i) => onGrid.joint[cells[i]] - separableAt(onGrid, cells[i]),
        );
      };
    });
    const replicates = Math.min(settings.replicates, 100 * Math.floor(MOST_VALUES / 100 / cells.length) - 1);
    const curves = eachInRange([0, replicates + 1], difference, (done) => report(0.7 * done));
    const envelope =
      cells.length > 0 ? globalEnvelope(curves, { ...settings, alternative: 'two-sided' }) : null;
    const exceedance = new Int8Array(tested.length);
    for (const [i, side] of envelope?.exceedance.entries() ?? []) exceedance[cells[i]] = side;

    const { box } = data.pattern.window;
    const [start, end] = data.pattern.period;
    const { range } = setup.markAxis;
    const volume =
      (domain.space ? (box[1] - box[0]) * (box[3] - box[2]) : end - start) * (range[1] - range[0]);
    return {
      ...setup,
      sites: domain.space ? { nx: domain.space.x.cells, ny: domain.space.y.cells } : { nt: inside.length },
      markCells: domain.mark.cells,
      joint: joint.map((value) => value / volume),
      separable: separable.map((value) => value / volume),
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
