import type { EventColumns } from '../../contract/analysis';
import { csv, placeColumns, sideName, sliceTime } from '../../exports/csv';
import type { Dataset, Frame } from '../../formats/dataset';
import { fromPlane } from '../../formats/frame';
import { cellAt, pixelCentre } from '../../stats/grid';
import { entryOfCell } from '../surface/drawing';
import { regionJson } from './json';
import type { Mapped } from './overview';

/** Each region as flat fields, the same in the CSV and the GeoJSON file. */
export function regionRecords(frame: Frame, { mapped }: Mapped) {
  const [xName, yName] = placeColumns(frame);
  return mapped.envelope.regions.map((region, index) => {
    const { kind, centre, period, area, cells, observed, expected, ratio, supported, name } = regionJson(
      frame,
      region,
    );
    const [from, to] = period;
    return {
      region: index + 1,
      kind,
      [xName]: centre[0],
      [yName]: centre[1],
      from,
      to,
      area,
      cells,
      observed,
      expected,
      ratio,
      supported,
      name,
    };
  });
}

export function regionsCsv({ frame }: Dataset, analysis: Mapped): Iterable<string> {
  const columns = [
    'region',
    'kind',
    ...placeColumns(frame),
    'from',
    'to',
    'area',
    'cells',
    'observed',
    'expected',
    'ratio',
    'supported',
    'name',
  ];
  return csv(
    columns,
    regionRecords(frame, analysis).map((record) => columns.map((column) => record[column])),
  );
}

/** For a cell: its envelope, the side on which it leaves it, and its region's number. */
function verdictAt({ surface, mapped }: Mapped) {
  const { observed, lower, upper, exceedance, regionOf } = mapped.envelope;
  const entryOf = entryOfCell(mapped.settings.function, surface.grid);
  return (cell: number) => {
    if (!surface.tested[cell]) return { bounds: [null, null, null], region: [null, null] };
    const entry = entryOf(cell);
    return {
      bounds: [observed[entry], lower[entry], upper[entry]],
      region: [sideName(exceedance[entry]), regionOf[entry] + 1 || null],
    };
  };
}

/** One row for each cell in the window. */
export function gridCsv({ frame }: Dataset, analysis: Mapped): Iterable<string> {
  const { grid, space, time, joint, separable, S } = analysis.surface;
  const verdict = verdictAt(analysis);
  const places = Array.from(grid.inside, (_, pixel) => fromPlane(frame, ...pixelCentre(grid, pixel)));
  function* rows() {
    for (let slice = 0; slice < grid.nt; slice++) {
      const t = sliceTime(frame, grid.ts[slice]);
      for (let pixel = 0; pixel < places.length; pixel++) {
        if (!grid.inside[pixel]) continue;
        const cell = pixel + slice * places.length;
        const { bounds, region } = verdict(cell);
        yield [
          ...places[pixel],
          t,
          space[pixel],
          time[slice],
          joint[cell],
          separable[cell],
          S[cell],
          ...bounds,
          ...region,
        ];
      }
    }
  }
  const values = [
    'spatial',
    'temporal',
    'joint',
    'separable',
    'S',
    'tested',
    'lower',
    'upper',
    'kind',
    'region',
  ];
  return csv([...placeColumns(frame), 't', ...values], rows());
}

/** For each event, what was found in its cell. */
export function regionColumns({ pattern: { x, y, t } }: Dataset, analysis: Mapped): EventColumns {
  const { grid, S } = analysis.surface;
  const verdict = verdictAt(analysis);
  return {
    names: ['sepscope_S', 'sepscope_kind', 'sepscope_region'],
    at(i) {
      const cell = cellAt(grid, x[i], y[i], t[i]);
      return [S[cell], ...verdict(cell).region];
    },
  };
}
