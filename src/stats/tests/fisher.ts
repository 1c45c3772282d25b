// Fisher's exact test of a table of places by times (Freeman and Halton 1951). The statistic is minus the
// logarithm of the table's probability given its margins, so that large values reject:
//
//   −log P = log n! + Σ_ij log n_ij! − Σ_i log n_i·! − Σ_j log n_·j!
import gammaln from '@stdlib/math-base-special-gammaln';
import type { GridSize } from '../grid';
import { extent, type Pattern } from '../pattern';
import { type Classification, classify, tableEvaluator } from './count-table';
import type { Statistic } from './statistic';

function equalBreaks(parts: number, from: number, to: number): number[] {
  return Array.from({ length: parts + 1 }, (_, i) => (i === parts ? to : from + i * ((to - from) / parts)));
}

/** Cuts the window's box, and the range of the times, into equal parts. */
export function quadratClasses(pattern: Pattern, [nx, ny, nt]: GridSize): Classification {
  const [xmin, xmax, ymin, ymax] = pattern.window.box;
  return classify(pattern, [
    equalBreaks(nx, xmin, xmax),
    equalBreaks(ny, ymin, ymax),
    equalBreaks(nt, ...extent(pattern.t)),
  ]);
}

function sumOfLogFactorials(counts: Iterable<number>): number {
  let total = 0;
  for (const count of counts) total += gammaln(count + 1);
  return total;
}

export function fisher(cells: GridSize): Statistic {
  return (pattern, model) => {
    const classes = quadratClasses(pattern, cells);
    const margins =
      gammaln(pattern.t.length + 1) - sumOfLogFactorials([...classes.rowTotals, ...classes.columnTotals]);
    return tableEvaluator(classes, model, (counts) => margins + sumOfLogFactorials(counts));
  };
}
