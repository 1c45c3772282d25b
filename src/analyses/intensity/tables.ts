// Programs rely on these columns and fields: add to them, never change them.

import { version } from '../../../package.json';
import { csv, placeColumns, sliceTime } from '../../exports/csv';
import { bytesOf, NumberBytes } from '../../exports/number-bytes';
import { notesOn } from '../../exports/terminal';
import { type Dataset, inFileOrder } from '../../formats/dataset';
import { exactTime, fromPlane } from '../../formats/frame';
import { readingJson } from '../../formats/provenance';
import { significant } from '../../stats/numbers';
import { pick } from '../../stats/pattern';
import { indices } from '../../stats/summary';
import type { IntensityEstimate } from './estimate';

type Pieces = Iterable<string | Uint8Array<ArrayBuffer>>;
type Named = [name: string, values: Float64Array];

const COMMA = bytesOf(',');
const NEWLINE = bytesOf('\n');

function named(columns: Record<string, Float64Array | undefined>): Named[] {
  return Object.entries(columns).filter((column): column is Named => column[1] !== undefined);
}

function estimates({ values: { space, time, joint, separable, S } }: IntensityEstimate): Named[] {
  return named({ spatial: space, temporal: time, joint, separable, S });
}

/** S integrated over the period, and over the window, leaving out cells where it is 0/0. */
function marginsOfS({ grid: { nx, ny, nt, dx, dy, dt, inside }, values: { S } }: IntensityEstimate): Named[] {
  if (!S) return [];
  const spatialS = Float64Array.from(inside, (isInside) => (isInside ? 0 : Number.NaN));
  const temporalS = new Float64Array(nt);
  for (let cell = 0; cell < S.length; cell++) {
    spatialS[cell % (nx * ny)] += (S[cell] || 0) * dt;
    temporalS[Math.floor(cell / (nx * ny))] += (S[cell] || 0) * dx * dy;
  }
  return named({ spatialS, temporalS });
}

/** The events in the order of the file, in the user's terms, with their rows counted from 1. */
function eventColumns(dataset: Dataset, { options }: IntensityEstimate, order: Int32Array) {
  const { frame, pattern, rows } = dataset;
  const places = options.extent === 'temporal' ? [] : placeColumns(frame);
  const events = Array.from(order);
  return Object.fromEntries<(number | string)[]>([
    ['row', events.map((i) => rows[i] + 1)],
    ...places.map(
      (name, axis) => [name, events.map((i) => fromPlane(frame, pattern.x[i], pattern.y[i])[axis])] as const,
    ),
    ['t', events.map((i) => exactTime(frame, pattern.t[i]))],
  ]);
}

function eventsCsv(dataset: Dataset, estimate: IntensityEstimate): Pieces {
  const order = inFileOrder(dataset);
  const { space, time } = estimate.bandwidths ?? {};
  const found = [
    ...estimates(estimate),
    ...named({ bandwidth_space: space, bandwidth_time: time }),
    ...named({ edge_space: estimate.edges?.space, edge_time: estimate.edges?.time }),
  ];
  const columns = [
    ...Object.entries(eventColumns(dataset, estimate, order)),
    ...found.map(([name, values]) => [name, pick(values, order)] as const),
  ];
  function* rows() {
    for (let i = 0; i < order.length; i++) yield columns.map(([, values]) => values[i]);
  }
  return csv(
    columns.map(([name]) => name),
    rows(),
  );
}

function* gridCsv({ frame }: Dataset, estimate: IntensityEstimate): Pieces {
  const { xs, ys, ts, nx, inside } = estimate.grid;
  const columns = estimates(estimate);
  const [spatial, temporal, ...fields] = columns.map(([, values]) => values);
  yield* csv([...placeColumns(frame), 't', ...columns.map(([name]) => name)], []);

  const pixels = indices(inside.length).filter((pixel) => inside[pixel]);
  const places = Array.from(pixels, (pixel) =>
    bytesOf(
      fromPlane(frame, xs[pixel % nx], ys[Math.floor(pixel / nx)])
        .map((value) => significant(value, 12))
        .join(),
    ),
  );
  const margins = Array.from(pixels, (pixel) => bytesOf(String(significant(spatial[pixel], 9))));
  const out = new NumberBytes(bytesOf(''));
  /** Adds rows until a piece is full, and returns the next one's index. */
  function addRows(slice: number, from: number): number {
    const [when, rate] = [`,${sliceTime(frame, ts[slice])},`, `,${significant(temporal[slice], 9)}`].map(
      bytesOf,
    );
    let p = from;
    for (; p < pixels.length && !out.full; p++) {
      out.text(places[p]);
      out.text(when);
      out.text(margins[p]);
      out.text(rate);
      for (let f = 0; f < fields.length; f++) {
        out.text(COMMA);
        out.number(fields[f][pixels[p] + slice * inside.length]);
      }
      out.text(NEWLINE);
    }
    return p;
  }
  for (const slice of ts.keys()) {
    for (let p = 0; p < pixels.length; ) {
      p = addRows(slice, p);
      if (out.full) yield out.take();
    }
  }
  yield out.take();
}

/** One row for each event, each slice (where there are times alone) or each cell in the window. */
export function intensityCsv(dataset: Dataset, estimate: IntensityEstimate): Pieces {
  const { options, grid, values } = estimate;
  if (options.at === 'events') return eventsCsv(dataset, estimate);
  if (options.extent !== 'temporal') return gridCsv(dataset, estimate);
  return csv(
    ['t', 'temporal'],
    Array.from(grid.ts, (t, slice) => [sliceTime(dataset.frame, t), values.time[slice]]),
  );
}

/** How the estimate was made, without its values. */
export function intensitySummary(dataset: Dataset, estimate: IntensityEstimate) {
  const { pattern, dropped, warnings } = dataset;
  const { options, bandwidth, grid, groups, approximation } = estimate;
  const temporal = options.extent === 'temporal';
  return {
    version,
    events: pattern.t.length,
    dropped,
    estimator: options.estimator,
    at: options.at,
    bandwidth: temporal ? { time: bandwidth.time } : bandwidth,
    ...(options.estimator !== 'fixed' && { trim: options.trim }),
    ...(groups && { groups: temporal ? { time: groups[1] } : { space: groups[0], time: groups[1] } }),
    ...(options.at === 'grid' && { grid: [grid.nx, grid.ny, grid.nt] }),
    approximation,
    reading: readingJson(dataset),
    warnings: notesOn({ warnings }, estimate),
  };
}

function gridAxes({ frame }: Dataset, { grid, options }: IntensityEstimate) {
  const t = Array.from(grid.ts, (time) => sliceTime(frame, time));
  if (options.extent === 'temporal') return { t };
  const projection = frame.space.kind === 'geographic' && { projectionCentre: frame.space.centre };
  return { x: [...grid.xs], y: [...grid.ys], t, ...projection };
}

function addNumbers(out: NumberBytes, values: Float64Array, from: number): number {
  let i = from;
  for (; i < values.length && !out.full; i++) {
    if (i > 0) out.text(COMMA);
    out.number(values[i]);
  }
  return i;
}

/** The summary with the values: x runs fastest, then y, then t, and cells outside the window are null. */
export function* intensityJson(dataset: Dataset, estimate: IntensityEstimate): Pieces {
  const order = inFileOrder(dataset);
  const onGrid = estimate.options.at === 'grid';
  const axes = onGrid ? gridAxes(dataset, estimate) : eventColumns(dataset, estimate, order);
  yield JSON.stringify({ ...intensitySummary(dataset, estimate), ...axes }).slice(0, -1);

  const { space, time } = estimate.bandwidths ?? {};
  const ordered = ([name, values]: Named): Named => [name, pick(values, order)];
  const arrays = [
    ...(onGrid ? [...estimates(estimate), ...marginsOfS(estimate)] : estimates(estimate).map(ordered)),
    ...named({ bandwidthSpace: space, bandwidthTime: time }).map(ordered),
    ...named({ edgeSpace: estimate.edges?.space, edgeTime: estimate.edges?.time }).map(ordered),
    ...named({ sliceBandwidths: estimate.sliceBandwidths }),
  ];
  const out = new NumberBytes(bytesOf('null'));
  for (const [name, values] of arrays) {
    out.text(bytesOf(`,"${name}":[`));
    for (let i = 0; i < values.length; ) {
      i = addNumbers(out, values, i);
      if (out.full) yield out.take();
    }
    out.text(bytesOf(']'));
  }
  yield out.take();
  yield '}\n';
}

type Values = (number | null)[];

/** The estimates: on the grid x runs fastest, then y, then t, and cells outside the window are null. */
export type IntensityJson = ReturnType<typeof intensitySummary> & {
  x?: number[];
  y?: number[];
  t: (number | string)[];
  /** At the events of geographic data, in place of x and y. */
  longitude?: number[];
  latitude?: number[];
  /** On the grid of geographic data, whose x and y are kilometres from it. */
  projectionCentre?: [longitude: number, latitude: number];
  spatial?: Values;
  temporal: Values;
  joint?: Values;
  separable?: Values;
  S?: Values;
  /** On the grid: S integrated over the period, and over the window. */
  spatialS?: Values;
  temporalS?: Values;
  /** With `edgeCorrections`: the mass of each event's kernel in the window and in the period. */
  edgeSpace?: number[];
  edgeTime?: number[];
  /** Of an adaptive estimate in time alone: Abramson's bandwidth at each of `t`. */
  sliceBandwidths?: number[];
  /** Each event's adaptive bandwidths. */
  bandwidthSpace?: number[];
  bandwidthTime?: number[];
};

export async function intensityObject(dataset: Dataset, estimate: IntensityEstimate): Promise<IntensityJson> {
  return JSON.parse(await new Blob([...intensityJson(dataset, estimate)]).text());
}
