import { type Cell, csv, placeColumns, sideName } from '../../exports/csv';
import type { Dataset } from '../../formats/dataset';
import { exactTime, fromPlane } from '../../formats/frame';
import { cellCentres } from '../../stats/grid';
import { markAt } from '../../stats/marks/scale';
import { linear } from '../../stats/numbers';
import { canonicalOrder } from '../../stats/pattern';
import type { MarksAnalysis, MarksMap } from './result';

/** Each site of a map as time, x and y. */
function sitesOf({ frame, pattern: { window } }: Dataset, { sites }: MarksMap): Cell[][] {
  if ('times' in sites) return Array.from(sites.times, (t) => [exactTime(frame, t), null, null]);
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
  const rows = Object.values(maps).flatMap((map) => [...mapRows(dataset, map)]);
  return csv(
    [
      'against',
      'time',
      ...placeColumns(dataset.frame),
      'mark',
      'joint',
      'separable',
      'tested',
      'significant',
    ],
    rows,
  );
}

/** One row for each event with a mark, in order of time. With places, its residual in time and place follows. */
export function residualsCsv(
  dataset: Dataset,
  { residual, siteResiduals }: MarksAnalysis,
): Generator<string> {
  const { frame, pattern, mark } = dataset;
  const marks = mark?.values ?? new Float64Array(0);
  const marked = canonicalOrder(pattern, marks).filter((event) => Number.isFinite(marks[event]));
  function* rows(): Generator<Cell[]> {
    if (!residual) return;
    const { t, height, boundary } = residual.residuals;
    for (const [i, event] of marked.entries()) {
      yield [
        exactTime(frame, pattern.t[event]),
        marks[event],
        t[i],
        height[i],
        linear(boundary, t[i] * boundary.length - 0.5),
        ...(siteResiduals
          ? [
              ...fromPlane(frame, pattern.x[event], pattern.y[event]),
              siteResiduals.height[i],
              siteResiduals.boundary[i],
            ]
          : []),
      ];
    }
  }
  const inSpaceTime = siteResiduals
    ? [...placeColumns(dataset.frame), 'space_time_rescaled_mark', 'space_time_boundary']
    : [];
  return csv(['time', 'mark', 'rescaled_time', 'rescaled_mark', 'boundary', ...inSpaceTime], rows());
}
