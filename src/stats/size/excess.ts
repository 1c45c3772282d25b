// The smoothed excess of a table of counts by site and bin of time. The table and its margins are smoothed with the
// bumps of ../sites.ts in space and a triangle in time, both of height 1. The triangle wraps round a cycle, and is cut
// off at the ends of the record. With n events, the excess is
//
//   smoothed count − smoothed total of the site × smoothed total of the bin / n.
import { type Margins, marginsOf, type TimeAxis } from '../time-axes';

/** Smoothed counts by site and bin, the bin running fastest, with the smoothed margins. */
export interface Excess extends Margins {
  cells: Float64Array;
}

export function smoothInSpace(table: Float64Array, bins: number, kernel: Float64Array[]): Excess {
  const margins = marginsOf(table, bins);
  const [cells, bySite] = [new Float64Array(table.length), new Float64Array(kernel.length)];
  for (const [site, bump] of kernel.entries())
    for (let other = 0; other < bump.length; other++) {
      const weight = bump[other];
      if (!weight || !margins.bySite[other]) continue;
      bySite[site] += weight * margins.bySite[other];
      for (let bin = 0; bin < bins; bin++) cells[site * bins + bin] += weight * table[other * bins + bin];
    }
  return { ...margins, cells, bySite };
}

/** Half-widths of the triangular kernels tried, in bins: 1 is no smoothing, and each is three times the last. */
export function timeWidths({ bins }: TimeAxis): number[] {
  const widths = [1];
  for (let width = 3; width < bins / 2; width *= 3) widths.push(width);
  return widths;
}

/** Each row under a triangle of height 1, which is the second difference of the row summed twice. */
function smoothRows(rows: Float64Array, { bins, cycle }: TimeAxis, width: number): Float64Array {
  const smoothed = new Float64Array(rows.length);
  const twice = new Float64Array(bins + 2 * width);
  for (let start = 0; start < rows.length; start += bins) {
    for (let at = 0, once = 0; at + 1 < twice.length; at++) {
      const bin = at - width;
      if (bin >= 0 && bin < bins) once += rows[start + bin];
      else if (cycle) once += rows[start + ((bin + bins) % bins)];
      twice[at + 1] = twice[at] + once;
    }
    for (let bin = 0; bin < bins; bin++)
      smoothed[start + bin] =
        Math.max(0, twice[bin + 2 * width] - 2 * twice[bin + width] + twice[bin]) / width;
  }
  return smoothed;
}

export function smoothInTime(table: Excess, axis: TimeAxis, width: number): Excess {
  return {
    ...table,
    cells: smoothRows(table.cells, axis, width),
    byBin: smoothRows(table.byBin, axis, width),
  };
}

/** Takes the separable counts from the cells, in place. */
export function excessOf(table: Excess): Excess {
  const { cells, bySite, byBin, total } = table;
  for (let site = 0, cell = 0; site < bySite.length && total > 0; site++)
    for (let bin = 0; bin < byBin.length; bin++) cells[cell++] -= (bySite[site] * byBin[bin]) / total;
  return table;
}
