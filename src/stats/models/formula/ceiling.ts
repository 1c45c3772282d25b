// Thinning (Lewis and Shedler 1979) needs a ceiling over the intensity, and one read off a lattice misses sharp peaks.
// Here the region is cut into cuboids, each with a ceiling that interval arithmetic proves, so thinning is exact however
// they are cut. Cutting only saves candidates: it goes where the most could be wasted.
import { sum } from '../../summary';
import type { Cuboid, Formula } from './parse';

export interface Cell {
  cuboid: Cuboid;
  /** The formula stays between these. */
  least: number;
  most: number;
  volume: number;
}

/** So many cells also find a peak that holds a thousandth of the events, for the truth to be judged by. */
const FEWEST_CELLS = 1500;
const MOST_CELLS = 30_000;
/** Enough to halve each axis down to the precision of a number. */
const MOST_HALVINGS = 160;
/** Fewer candidates than this take less time than more cells would. */
const CHEAP_CANDIDATES = 1e5;
/** A cut that gains less is no sign of the right axis, as when waves are shorter than the cell. */
const CLEAR_GAIN = 0.1;
/** Steps of the search for the least or the most. */
const SEARCH_STEPS = 400;

function cellOf(formula: Formula, cuboid: Cuboid): Cell {
  const [least, most] = formula.over(cuboid);
  return { cuboid, least, most, volume: cuboid.reduce((product, [from, to]) => product * (to - from), 1) };
}

/** The candidates that the cell may waste. */
const slackOf = ({ least, most, volume }: Cell) =>
  most < Infinity ? Math.max(0, most - Math.max(0, least)) * volume : Infinity;

export const candidatesIn = ({ most, volume }: Cell) => Math.max(0, most) * volume;

function halved(formula: Formula, cell: Cell, whole: Cuboid, cost: (cell: Cell) => number): Cell[] {
  const cuts = formula.axes.map((axis) => {
    const [from, to] = cell.cuboid[axis];
    const middle = (from + to) / 2;
    const halves = [cell.cuboid.with(axis, [from, middle]), cell.cuboid.with(axis, [middle, to])].map(
      (cuboid) => cellOf(formula, cuboid),
    );
    const [a, b] = halves.map(cost);
    const left = cost(cell) < Infinity ? (a + b) / cost(cell) : Math.min(a, b) < Infinity ? 0.5 : 1;
    return { halves, left, length: (to - from) / (whole[axis][1] - whole[axis][0]) };
  });
  const best = cuts.reduce((a, b) => (b.left < a.left ? b : a));
  return (best.left < 1 - CLEAR_GAIN ? best : cuts.reduce((a, b) => (b.length > a.length ? b : a))).halves;
}

/** Cells that fill `whole`. One with an infinite ceiling is left only where cutting could not bound it. */
export function coverWithCells(formula: Formula, whole: Cuboid): Cell[] {
  let cells = [cellOf(formula, whole)];
  for (
    let round = 0;
    round < MOST_HALVINGS && cells.length < MOST_CELLS && formula.axes.length > 0;
    round++
  ) {
    const slack = sum(cells.map(slackOf));
    const tight = slack < Math.max(CHEAP_CANDIDATES, sum(cells.map(candidatesIn)) / 2);
    if (slack === 0 || (tight && cells.length >= FEWEST_CELLS)) break;
    // Half the mean, so that equal cells are all cut whatever the rounding.
    const leastSlack = slack / cells.length / 2;
    cells = cells.flatMap((cell) =>
      slackOf(cell) >= leastSlack ? halved(formula, cell, whole, slackOf) : cell,
    );
  }
  return cells;
}

/** Ever smaller cells where the formula could be least (−1) or most (1), by branch and bound. */
export function cellsTowards(sign: 1 | -1, formula: Formula, whole: Cuboid): Cell[] {
  const bound = ({ least, most }: Cell) => (sign > 0 ? most : -least);
  const spread = ({ least, most, volume }: Cell) => (most - least) * volume;
  const open = [cellOf(formula, whole)];
  const seen = [...open];
  for (let step = 0; step < SEARCH_STEPS && open.length > 0; step++) {
    // The newest wins a tie, so that the search goes deep.
    const next = open.reduce((best, cell, at) => (bound(cell) >= bound(open[best]) ? at : best), 0);
    const [cell] = open.splice(next, 1);
    if (!(spread(cell) > 0)) continue;
    const halves = halved(formula, cell, whole, spread);
    open.push(...halves);
    seen.push(...halves);
  }
  return seen;
}
