import { type Cell, csv } from '../../exports/csv';
import { sideName } from '../../exports/side-name';
import type { Dataset } from '../../formats/dataset';
import { exactTime, fromPlane } from '../../formats/frame';
import { cellCentres } from '../../stats/grid';
import { linear } from '../../stats/marks/interpolate';
import { markAt } from '../../stats/marks/scale';
import type { MarksAnalysis } from './analyse';
import type { MarksMap } from './result';

/** Each site of a map as time, x and y. */
function sitesOf({ frame, pattern: { period, window } }: Dataset, { sites }: MarksMap): Cell[][] {
  if ('nt' in sites)
    return Array.from(cellCentres(...period, sites.nt), (t) => [exactTime(frame, t), null, null]);
  const [xmin, xmax, ymin, ymax] = window.box;
  const xs = [...cellCentres(xmin, xmax, sites.nx)];
  return [...cellCentres(ymin, ymax, sites.ny)].flatMap((y) =>
    xs.map((x) => [null, ...fromPlane(frame, x, y)]),
  );
}

function* mapRows(dataset: Dataset, map: MarksMap): Generator<Cell[]> {
  const { against, markAxis, markCells, joint, separable, tested, exceedance } = map;
  const sites = sitesOf(dataset, map);
  for (let cell = 0; cell < joint.length; cell++) {
    if (Number.isNaN(joint[cell])) continue;
    const mark = markAt(markAxis, ((cell % markCells) + 0.5) / markCells);
    yield [
      against,
      ...sites[Math.floor(cell / markCells)],
      mark,
      joint[cell],
      separable[cell],
      tested[cell],
      sideName(exceedance[cell]),
    ];
  }
}

/** The two estimates in every cell of time × mark, and then of space × mark. */
export function marksCsv(dataset: Dataset, { maps }: MarksAnalysis): Generator<string> {
  const places = dataset.frame.space.kind === 'geographic' ? ['longitude', 'latitude'] : ['x', 'y'];
  const rows = Object.values(maps).flatMap((map) => [...mapRows(dataset, map)]);
  return csv(['against', 'time', ...places, 'mark', 'joint', 'separable', 'tested', 'significant'], rows);
}

/** One row for each event with a mark, in order of time. */
export function residualsCsv(
  { frame, pattern, mark }: Dataset,
  { residual }: MarksAnalysis,
): Generator<string> {
  const marks = mark?.values.filter(Number.isFinite) ?? [];
  const times = pattern.t.filter((_, i) => Number.isFinite(mark?.values[i]));
  function* rows(): Generator<Cell[]> {
    if (!residual) return;
    const { t, height, boundary } = residual.residuals;
    for (let i = 0; i < t.length; i++) {
      yield [
        exactTime(frame, times[i]),
        marks[i],
        t[i],
        height[i],
        linear(boundary, t[i] * boundary.length - 0.5),
      ];
    }
  }
  return csv(['time', 'mark', 'rescaled_time', 'rescaled_mark', 'boundary'], rows());
}
