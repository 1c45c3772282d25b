import { type Pattern, pickEvents } from '../pattern';
import { Random } from '../random';
import { squaredDistanceToEdge } from '../window';

/** Beyond this many distances the events are thinned, which bounds the time. */
const MOST_DISTANCES = 6e7;
/** Bounds the table of cells where the reach is tiny. */
const MOST_CELLS_A_SIDE = 512;

/**
 * The events in the order of square cells no narrower than `reach`, so that an event's neighbours lie in three
 * runs of that order. The cells have an empty margin; cell c holds the events from `starts[c]` to `starts[c + 1]`.
 */
function inCells(pattern: Pattern, reach: number) {
  const { x, y } = pattern;
  const [xmin, xmax, ymin, ymax] = pattern.window.box;
  const side = Math.max(reach, Math.max(xmax - xmin, ymax - ymin) / MOST_CELLS_A_SIDE);
  const [columns, rows] = [xmax - xmin, ymax - ymin].map((length) => Math.ceil(length / side) + 3);
  const along = (offset: number) => 1 + Math.max(0, Math.floor(offset / side));
  const cellOf = new Uint32Array(x.length);
  const starts = new Uint32Array(columns * rows + 2);
  for (let i = 0; i < x.length; i++) {
    cellOf[i] = along(x[i] - xmin) + columns * along(y[i] - ymin);
    starts[cellOf[i] + 1]++;
  }
  for (let c = 1; c < starts.length; c++) starts[c] += starts[c - 1];
  const next = starts.slice();
  const order = new Uint32Array(x.length);
  for (let i = 0; i < x.length; i++) order[next[cellOf[i]]++] = i;

  let distances = 0;
  for (let c = columns + 1; c < columns * (rows - 1); c++) {
    for (let middle = c - columns; middle <= c + columns; middle += columns) {
      distances += (starts[c + 1] - starts[c]) * (starts[middle + 2] - starts[middle - 1]);
    }
  }
  return { order, starts, columns, rows, side, distances, left: xmin - side, bottom: ymin - side };
}

export type PairCells = ReturnType<typeof pairCells>;

/** Cells for finding pairs within `reach`. Where there would be too many, the events are thinned at random. */
export function pairCells(pattern: Pattern, reach: number) {
  let events = pattern;
  let cells = inCells(events, reach);
  if (cells.distances > MOST_DISTANCES) {
    const share = Math.sqrt(MOST_DISTANCES / cells.distances);
    const random = new Random(0, 'pair-cells');
    const kept: number[] = [];
    for (let i = 0; i < pattern.x.length; i++) if (random.uniform() < share) kept.push(i);
    events = { ...pattern, ...pickEvents(pattern, kept) };
    cells = inCells(events, reach);
  }
  return { ...cells, ...pickEvents(events, cells.order), reach };
}

/** Visits each cell that has events, with the offsets of the edges that may be within reach of them. */
export function eachCell(
  { starts, columns, rows, side, left, bottom, reach }: PairCells,
  edges: Float64Array,
  visit: (cell: number, near: number[]) => void,
): void {
  const radius = reach + side * Math.SQRT1_2;
  for (let row = 0; row < rows; row++) {
    const y = bottom + (row + 0.5) * side;
    const band: number[] = [];
    for (let e = 0; e < edges.length; e += 4) {
      const low = Math.min(edges[e + 1], edges[e + 3]);
      if (low <= y + radius && Math.max(edges[e + 1], edges[e + 3]) >= y - radius) band.push(e);
    }
    for (let column = 0, cell = row * columns; column < columns; column++, cell++) {
      if (starts[cell] === starts[cell + 1]) continue;
      const x = left + (column + 0.5) * side;
      visit(
        cell,
        band.filter((e) => squaredDistanceToEdge(edges, e, x, y) <= radius * radius),
      );
    }
  }
}
