// Pearson's statistic for the independence of place and time (Ghorbani et al. 2021; 2025, equation 9):
//
//   χ² = Σ_ij (n_ij − e_ij)² / e_ij,   e_ij = n_i· n_·j / n,
//
// where n_ij counts the events in cell i of space and interval j of time. For independent events it is nearly
// χ² on (rows − 1)(columns − 1) degrees of freedom.
import gammainc from '@stdlib/math-base-special-gammainc';
import type { GridSize } from '../grid';
import type { Pattern } from '../pattern';
import { quantile } from '../summary';
import { type Classification, classify, countTable, tableEvaluator } from './count-table';
import type { Statistic } from './statistic';

function quantileBreaks(values: Float64Array, parts: number, from: number, to: number): number[] {
  const sorted = values.toSorted();
  const inner = Array.from({ length: parts - 1 }, (_, i) => quantile(sorted, (i + 1) / parts));
  return [from, ...new Set(inner), to];
}

/** Cuts each axis at the events' quantiles. Tied breaks merge. */
export function quantileClasses(pattern: Pattern, [nx, ny, nt]: GridSize): Classification {
  const [xmin, xmax, ymin, ymax] = pattern.window.box;
  return classify(pattern, [
    quantileBreaks(pattern.x, nx, xmin, xmax),
    quantileBreaks(pattern.y, ny, ymin, ymax),
    quantileBreaks(pattern.t, nt, ...pattern.period),
  ]);
}

export function chi2(cells: GridSize): Statistic {
  return (pattern, model) => {
    const classes = quantileClasses(pattern, cells);
    const expected = countTable(classes).expected.flat();
    return tableEvaluator(classes, model, (counts) =>
      expected.reduce((total, e, i) => total + (counts[i] - e) ** 2 / e, 0),
    );
  };
}

/** P(χ² ≥ statistic), which is the regularised upper incomplete gamma function Q(df / 2, statistic / 2). */
export function chi2UpperTail(statistic: number, degreesOfFreedom: number): number {
  return gammainc(statistic / 2, degreesOfFreedom / 2, true, true);
}
