import type { Period, TimeStep } from './time-step';
import type { StudyWindow } from './window';

export interface Events {
  x: Float64Array;
  y: Float64Array;
  t: Float64Array;
}

export type { Period };

/** Events with the window and period in which they were observed; every event lies in both. */
export interface Pattern extends Events {
  window: StudyWindow;
  period: Period;
  /** Present where the times are rounded, as to whole days or years. */
  step?: TimeStep;
}

/** Standard deviations of the Gaussian kernels, in the pattern's units. */
export interface Bandwidth {
  space: number;
  time: number;
}

/** Indices that sort the events by time, x, y and mark, so that nothing depends on the order of the rows. */
export function canonicalOrder({ x, y, t }: Events, mark?: Float64Array): Uint32Array {
  const byMark = (i: number, j: number) =>
    mark ? Number(Number.isNaN(mark[i])) - Number(Number.isNaN(mark[j])) || mark[i] - mark[j] || 0 : 0;
  const compare = (i: number, j: number) => t[i] - t[j] || x[i] - x[j] || y[i] - y[j] || byMark(i, j);
  const n = t.length;
  const order = new Uint32Array(n);
  let sorted = true;
  for (let i = 0; i < n; i++) {
    order[i] = i;
    if (sorted && i > 0 && compare(i - 1, i) > 0) sorted = false;
  }
  if (sorted) return order;

  // Dealing the events into time buckets first leaves only short runs for the slow comparison sort.
  const [start, end] = extent(t);
  const buckets = Math.ceil(n / 2);
  const scale = end > start ? (buckets - 1) / (end - start) : 0;
  const ends = new Uint32Array(buckets + 1);
  for (let i = 0; i < n; i++) ends[Math.floor((t[i] - start) * scale) + 1]++;
  for (let b = 0; b < buckets; b++) ends[b + 1] += ends[b];
  for (let i = 0; i < n; i++) order[ends[Math.floor((t[i] - start) * scale)]++] = i;
  for (let b = 0, from = 0; b < buckets; from = ends[b++]) {
    if (ends[b] - from > 16) {
      order.subarray(from, ends[b]).sort(compare);
      continue;
    }
    for (let i = from + 1; i < ends[b]; i++) {
      const event = order[i];
      let j = i;
      for (; j > from && compare(order[j - 1], event) > 0; j--) order[j] = order[j - 1];
      order[j] = event;
    }
  }
  return order;
}

export function pick(values: Float64Array, indices: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(indices.length);
  for (let i = 0; i < picked.length; i++) picked[i] = values[indices[i]];
  return picked;
}

export function pickEvents({ x, y, t }: Events, indices: ArrayLike<number>): Events {
  return { x: pick(x, indices), y: pick(y, indices), t: pick(t, indices) };
}

export function extent(values: ArrayLike<number>): [min: number, max: number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return [min, max];
}
