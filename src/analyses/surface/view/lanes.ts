// The findings' periods, as rows of bars under the timeline.
import { range } from 'd3';
import { sliceOf } from '../../../figures';
import { formatWhen } from '../../../formats/frame';
import { type Grid, sliceEdges, slicePeriod } from '../../../stats/grid';
import type { Period } from '../../../stats/pattern';
import { paddedPeriod } from '../../../stats/time-step';
import type { Display } from './display';

const MOST_LANES = 3;

interface Span {
  kind: 'excess' | 'deficit';
  edges: Period;
  title: string;
}

/** Runs of slices that hold a cell on one side of the envelope. */
function spansOf(grid: Grid, exceedance: Int8Array, side: number): [first: number, last: number][] {
  const has = range(grid.nt).map((slice) => sliceOf(grid, exceedance, slice).includes(side));
  const firsts = range(grid.nt).filter((slice) => has[slice] && !has[slice - 1]);
  const lasts = range(grid.nt).filter((slice) => has[slice] && !has[slice + 1]);
  return firsts.map((first, i) => [first, lasts[i]]);
}

/** Periods that overlap, as one. */
export function joined(periods: Period[]): Period[] {
  const runs: Period[] = [];
  for (const [start, end] of periods.toSorted(([a], [b]) => a - b)) {
    const last = runs.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else runs.push([start, end]);
  }
  return runs;
}

/** An envelope has a lane for each side. A finding takes the first lane with room, or else shares the last. */
export function lanesOf(
  { dataset: { frame }, significance, spots }: Pick<Display, 'dataset' | 'significance' | 'spots'>,
  grid: Grid,
): Span[][] {
  if (!spots) {
    return (['excess', 'deficit'] as const).map((kind) =>
      (significance ? spansOf(grid, significance.exceedance, kind === 'excess' ? 1 : -1) : []).map((run) => ({
        kind,
        edges: sliceEdges(grid, ...run),
        title: `Significant ${kind}, ${formatWhen(frame, slicePeriod(grid, ...run))}`,
      })),
    );
  }
  const lanes = range(MOST_LANES).map((): Span[] => []);
  for (const { kind, title, discs } of spots.filter(({ isUnfolded }) => !isUnfolded)) {
    const own = joined(discs.map(({ period }) => paddedPeriod(grid.step, period)));
    const free = lanes.find((lane) =>
      lane.every((other) => own.every((edges) => other.edges[1] <= edges[0] || other.edges[0] >= edges[1])),
    );
    (free ?? lanes[MOST_LANES - 1]).push(...own.map((edges) => ({ kind, edges, title })));
  }
  return lanes;
}
