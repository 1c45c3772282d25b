// Knox's test (Knox 1964), in each cell of a table of distances by lags.
//
// Of the N = n(n − 1)/2 pairs, N_s lie in a band of distance and N_t in a band of lag. With the times shuffled, the
// mean number in both is exactly N_s N_t / N. A cell's p ranks its count among those of the shuffles.
//
// The adjusted p allows for looking at every cell, by Westfall and Young's single-step maximum. Each count becomes
// √(count + 3/8), less its cell's mean and over its cell's standard deviation, both taken over the data and the
// shuffles alike. That deviation is at least 1/2, a Poisson count's, so that nearly empty cells do not rule the maximum.
import { mean, standardDeviation, sum } from '../summary';
import { upperTailP } from '../tests/statistic';

export interface KnoxCell {
  observed: number;
  expected: number;
  p: number;
  /** Null in the last row and column, which only take what the bands leave. */
  adjustedP: number | null;
}

/** The pairs in all, and in each band of one axis whatever the other. */
export interface Margins {
  pairs: number;
  byDistance: number[];
  byLag: number[];
}

const withRest = (parts: number[], total: number) => [...parts, total - sum(parts)];

function scoresOf(counts: Float64Array): Float64Array {
  const roots = counts.map((count) => Math.sqrt(count + 3 / 8));
  const [centre, spread] = [mean(roots), Math.max(0.5, standardDeviation(roots))];
  return roots.map((root) => (root - centre) / spread);
}

/**
 * A row for each band of distance and a column for each band of lag, with a last one of each for the pairs beyond.
 * `counts` has the table of the data, then that of each shuffle, lags running fastest.
 */
export function knoxTable(counts: Float64Array[], { pairs, byDistance, byLag }: Margins): KnoxCell[][] {
  const [rows, columns] = [withRest(byDistance, pairs), withRest(byLag, pairs)];
  const tables = counts.map((table) => {
    const near = byDistance.map((total, i) =>
      withRest(Array.from(table.subarray(i * byLag.length, (i + 1) * byLag.length)), total),
    );
    return [...near, columns.map((total, j) => total - sum(near.map((row) => row[j])))];
  });
  const series = (i: number, j: number) => Float64Array.from(tables, (table) => table[i][j]);
  const scores = byDistance.map((_, i) => byLag.map((_, j) => scoresOf(series(i, j))));
  const everyCell = scores.flat();
  const maxima = Float64Array.from(tables, (_, k) => Math.max(...everyCell.map((cell) => cell[k])));
  return rows.map((inRow, i) =>
    columns.map((inColumn, j) => {
      const values = series(i, j);
      const score = scores[i]?.[j]?.[0];
      return {
        observed: values[0],
        expected: (inRow * inColumn) / pairs,
        p: values.filter((value) => value >= values[0]).length / values.length,
        adjustedP: score === undefined ? null : upperTailP(maxima.with(0, score)),
      };
    }),
  );
}
