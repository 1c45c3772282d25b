// The table behind the χ² and Fisher tests: n_ij events in place i and period j, where separability expects
// e_ij = n_i· n_·j / n.

import { InputError } from '../input-error';
import type { PermutationNull } from '../nulls/null-model';
import { clamp } from '../numbers';
import type { Events, Period } from '../pattern';
import { countBelow } from '../summary';
import type { Box } from '../window';
import { type Evaluator, eachReplicate } from './statistic';

/** Events by place (rows) and time (columns). Empty rows and columns are left out. */
export interface CountTable {
  places: Box[];
  periods: Period[];
  counts: number[][];
  expected: number[][];
  degreesOfFreedom: number;
}

/** The events' rows and columns in a table whose margins no permutation changes. */
export interface Classification {
  rowOf: Int32Array;
  columnOf: Int32Array;
  rowTotals: number[];
  columnTotals: number[];
  places: Box[];
  periods: Period[];
}

/** Rising breaks along x, y and t, the two ends included. */
type Breaks = [x: number[], y: number[], t: number[]];

/** Intervals are closed on the right. */
function intervalOf(breaks: number[], value: number): number {
  return clamp(countBelow(breaks, value) - 1, 0, breaks.length - 2);
}

/** Renumbers the classes that occur as 0, 1, … */
function dropEmpty(classOf: Int32Array, classes: number): { kept: number[]; totals: number[] } {
  const totals = new Array<number>(classes).fill(0);
  for (const c of classOf) totals[c]++;
  const kept = [...totals.keys()].filter((c) => totals[c] > 0);
  const renumbered = new Int32Array(classes);
  for (const [number, c] of kept.entries()) renumbered[c] = number;
  for (let i = 0; i < classOf.length; i++) classOf[i] = renumbered[classOf[i]];
  return { kept, totals: kept.map((c) => totals[c]) };
}

export function classify({ x, y, t }: Events, [xs, ys, ts]: Breaks): Classification {
  const nx = xs.length - 1;
  const rowOf = Int32Array.from(x, (value, i) => intervalOf(xs, value) + nx * intervalOf(ys, y[i]));
  const columnOf = Int32Array.from(t, (value) => intervalOf(ts, value));
  const rows = dropEmpty(rowOf, nx * (ys.length - 1));
  const columns = dropEmpty(columnOf, ts.length - 1);
  if (rows.kept.length < 2 || columns.kept.length < 2) {
    const axis = rows.kept.length < 2 ? 'space' : 'time';
    throw new InputError(
      `The count table has all the events in one cell of ${axis}, so it can show nothing. Use more cells in ${axis}, or the HSIC test.`,
    );
  }
  const places = rows.kept.map((row): Box => {
    const [i, j] = [row % nx, Math.floor(row / nx)];
    return [xs[i], xs[i + 1], ys[j], ys[j + 1]];
  });
  const periods = columns.kept.map((j): Period => [ts[j], ts[j + 1]]);
  return { rowOf, columnOf, rowTotals: rows.totals, columnTotals: columns.totals, places, periods };
}

function crossTabulate({ rowOf, rowTotals, columnTotals }: Classification, columnOf: Int32Array): Int32Array {
  const counts = new Int32Array(rowTotals.length * columnTotals.length);
  for (let i = 0; i < rowOf.length; i++) counts[rowOf[i] * columnTotals.length + columnOf[i]]++;
  return counts;
}

export function countTable(classes: Classification): CountTable {
  const { rowTotals, columnTotals, columnOf, places, periods } = classes;
  const counts = crossTabulate(classes, columnOf);
  return {
    places,
    periods,
    counts: rowTotals.map((_, i) => columnTotals.map((_, j) => counts[i * columnTotals.length + j])),
    expected: rowTotals.map((row) => columnTotals.map((column) => (row * column) / columnOf.length)),
    degreesOfFreedom: (rowTotals.length - 1) * (columnTotals.length - 1),
  };
}

/** Evaluates a function of the counts, row by row, on each permutation. */
export function tableEvaluator(
  classes: Classification,
  model: PermutationNull,
  ofCounts: (counts: Int32Array) => number,
): Evaluator {
  const columnOf = new Int32Array(classes.columnOf.length);
  return {
    evaluate: eachReplicate((k) => {
      model.assign(k, classes.columnOf, columnOf);
      return ofCounts(crossTabulate(classes, columnOf));
    }),
  };
}
