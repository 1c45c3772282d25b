// Sums, moments, quantiles and ranks of arrays.

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

export const geometricMean = (values: Float64Array) => Math.exp(mean(values.map(Math.log)));

/** With divisor n − 1. */
export function standardDeviation(values: ArrayLike<number>): number {
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - centre) ** 2;
  return Math.sqrt(squares / (values.length - 1));
}

/** Hyndman and Fan's type 7, R's default, of values in rising order. */
export function quantile(sorted: ArrayLike<number>, probability: number): number {
  // Counting from 1 rounds as R does, which decides the side of a break on which an event falls.
  const position = 1 + (sorted.length - 1) * probability;
  const [low, high] = [sorted[Math.floor(position) - 1], sorted[Math.ceil(position) - 1]];
  const fraction = position - Math.floor(position);
  return low === high ? low : (1 - fraction) * low + fraction * high;
}

/** The value that sorting would put at `index`. Reorders `values`. */
export function orderStatistic(values: Float64Array, index: number): number {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const pivot = values[index];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < index) low = i;
    if (index < i) high = j;
  }
  return values[index];
}

/** How many of the sorted values are below `value`, or with `orEqual` at most it. */
export function countBelow(sorted: ArrayLike<number>, value: number, orEqual = false): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value || (orEqual && sorted[middle] === value)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** 0, 1, …, count − 1. */
export function indices(count: number): Int32Array {
  const values = new Int32Array(count);
  for (let i = 0; i < count; i++) values[i] = i;
  return values;
}
