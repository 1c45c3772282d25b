// Programs rely on these columns: add to them, never change them.

import { type Runner, type RunOptions, runSingle } from '../../engine/runner';
import { type Cell, csv, placeColumns } from '../../exports/csv';
import { type Dataset, type Frame, inFileOrder } from '../../formats/dataset';
import { exactTime, fromPlane, showsDates } from '../../formats/frame';
import type { Mixture } from '../../stats/mixture/mixture';
import { significant } from '../../stats/numbers';
import { indices, sum } from '../../stats/summary';
import { modelEventsTask, modelGridTask } from './fit';

const MODELS = ['intensity', 'one_map', 'maps'];
/** Significant digits of estimates, of the events' own places, and of the centres of cells. */
const DIGITS = { estimate: 6, event: 15, cell: 9 };

/** Degrees and dates come with the kilometres and days that the intensity is measured in. */
function coordinates(frame: Frame, digits: number) {
  const [geographic, dated] = [frame.space.kind === 'geographic', showsDates(frame)];
  const exact = (values: number[]) => values.map((value) => significant(value, digits));
  return {
    names: [...placeColumns(frame), ...(geographic ? ['x', 'y'] : []), ...(dated ? ['date', 't'] : ['t'])],
    place: (x: number, y: number): Cell[] =>
      exact([...fromPlane(frame, x, y), ...(geographic ? [x, y] : [])]),
    time: (t: number): Cell[] => (dated ? [exactTime(frame, t), t] : [t]),
  };
}

const rounded = (values: number[]) => values.map((value) => significant(value, DIGITS.estimate));

type Table = (
  dataset: Dataset,
  mixture: Mixture,
  runner: Runner,
  options?: RunOptions,
) => Promise<Iterable<string>>;

/** One row for each event, in the order of the file. `intensity` is the model to use, and `one_map` is `map` times `rate`. */
export const modelEventsCsv: Table = async ({ pattern, frame, rows }, mixture, runner, options) => {
  const fitted = { pattern, mixture, time: frame.time };
  const { places, rates, oneMap, maps, kernel } = await runSingle(runner, modelEventsTask, fitted, {
    ...options,
    stage: 'Estimating at the events',
  });
  const { names, place, time } = coordinates(frame, DIGITS.event);
  function* lines() {
    for (const i of inFileOrder({ rows })) {
      const models = rounded([(kernel ?? maps)[i], oneMap[i], maps[i], places[i], rates[i]]);
      yield [rows[i] + 1, ...place(pattern.x[i], pattern.y[i]), ...time(pattern.t[i]), ...models];
    }
  }
  return csv(['row', ...names, ...MODELS, 'map', 'rate'], lines());
};

/** One row for each cell in the window. `maps` is the sum of each `map_k` times its `curve_k`. */
export const modelGridCsv: Table = async ({ pattern, frame }, mixture, runner, options) => {
  const fitted = { pattern, mixture, time: frame.time };
  const { grid, maps, curves, overall, kernel } = await runSingle(runner, modelGridTask, fitted, {
    ...options,
    stage: 'Estimating on the grid',
  });
  const { xs, ys, ts, nx, inside } = grid;
  const { names, place, time } = coordinates(frame, DIGITS.cell);
  const pixels = Array.from(
    indices(inside.length).filter((pixel) => inside[pixel]),
    (pixel) => ({
      pixel,
      where: place(xs[pixel % nx], ys[Math.floor(pixel / nx)]),
      densities: rounded(maps.map((map) => map[pixel])),
    }),
  );
  function* lines() {
    for (const [slice, t] of ts.entries()) {
      const [when, rates] = [time(t), rounded(curves.map((curve) => curve[slice]))];
      for (const { pixel, where, densities } of pixels) {
        const blended = sum(maps.map((map, k) => map[pixel] * curves[k][slice]));
        const models = [
          kernel?.[slice * inside.length + pixel] ?? blended,
          overall.map[pixel] * overall.curve[slice],
          blended,
        ];
        yield [...where, ...when, ...rounded(models), ...densities, ...rates];
      }
    }
  }
  const numbered = (name: string) => maps.map((_, k) => `${name}_${k + 1}`);
  return csv([...names, ...MODELS, ...numbered('map'), ...numbered('curve')], lines());
};
