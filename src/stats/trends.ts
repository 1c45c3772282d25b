// Where the share of the events is new, growing, fading or steady. This describes, and tests nothing.
//
// The events are cut in time into three runs of nearly equal count m₁, m₂, m₃, and in space into hexagons. A hexagon
// with counts c₁, c₂, c₃ has run j stand out from run k where
//
//   c_j / m_j ≥ 1.5 c_k / m_k   and   (c_j − q (c_j + c_k)) / √(q (1 − q) (c_j + c_k)) ≥ 2.5,   q = m_j / (m_j + m_k).
//
// The thresholds are conventions for a picture, and allow neither for clustering nor for the number of hexagons.
import { bisectLeft, bisectRight } from 'd3';
import { clamp } from './numbers';
import type { Pattern, Period } from './pattern';
import type { Point } from './window';

export const TRENDS = ['new', 'growing', 'passing', 'fading', 'steady', 'few'] as const;
export type Trend = (typeof TRENDS)[number];

/** Without this, a large file would colour hexagons for differences that are certain but slight. */
const LEAST_RATIO = 1.5;
/** Chance alone then colours about one hexagon in a hundred. */
const LEAST_SCORE = 2.5;
/** A growing place is new if it began with under a tenth of its last share. */
const NEW_RATIO = 10;
/** With fewer events no run could stand out. */
const FEWEST_EVENTS = 7;
/** Enough in a hexagon to show a threefold change, within limits that keep the picture legible. */
const EVENTS_A_HEXAGON = 20;
const HEXAGONS = { fewest: 7, most: 220 };
/** Where few hexagons are occupied, as along a line, they shrink no further than this many across the map. */
const MOST_ACROSS = 44;
/** Events from which the occupied hexagons are counted: about 90 for each of the most. */
const MOST_SAMPLED = 20_000;

export interface Hexagon {
  centre: Point;
  counts: number[];
  trend: Trend;
}

export interface Trends {
  /** From a hexagon's centre to a corner. They stand on a point. */
  radius: number;
  /** The three runs; the middle one is null where the times are too few. */
  periods: [first: Period, middle: Period | null, last: Period];
  hexagons: Hexagon[];
}

/** The column and row of the nearest centre. Centres lie on two rectangular lattices, one offset by half a cell. */
function hexagonAt(x: number, y: number, radius: number): Point {
  const [u, v] = [x / (Math.sqrt(3) * radius), y / (3 * radius)];
  const [even, odd] = [
    [Math.round(u), Math.round(v)],
    [Math.floor(u) + 0.5, Math.floor(v) + 0.5],
  ];
  const distance = ([i, j]: number[]) => (u - i) ** 2 + 3 * (v - j) ** 2;
  return (distance(even) <= distance(odd) ? even : odd) as Point;
}

const keyOf = ([i, j]: Point) => 2 * i + 4096 * j;

function radiusFor({ x, y, window: { box } }: Pattern): number {
  const side = Math.max(box[1] - box[0], box[3] - box[2]);
  const wanted = clamp(x.length / EVENTS_A_HEXAGON, HEXAGONS.fewest, HEXAGONS.most);
  const stride = Math.ceil(x.length / MOST_SAMPLED);
  for (let across = 3; ; across++) {
    const radius = side / across / Math.sqrt(3);
    const occupied = new Set<number>();
    for (let i = 0; i < x.length; i += stride)
      occupied.add(keyOf(hexagonAt(x[i] - box[0], y[i] - box[2], radius)));
    if (occupied.size >= wanted || across === MOST_ACROSS) return radius;
  }
}

/** Where the second and the third run begin. Events of one time stay together, and the outer runs are never empty. */
export function thirdsOf(t: Float64Array): [number, number] {
  const n = t.length;
  const [least, most] = [bisectRight(t, t[0]), bisectLeft(t, t[n - 1])];
  const cutNear = (at: number) => {
    const [before, after] = [bisectLeft(t, t[at]), bisectRight(t, t[at])];
    return clamp(at - before <= after - at ? before : after, least, most);
  };
  return [cutNear(Math.floor(n / 3)), cutNear(Math.floor((2 * n) / 3))];
}

function trendOf(counts: number[], totals: number[]): Trend {
  const exceeds = (j: number, k: number, ratio = LEAST_RATIO) => {
    const [both, q] = [counts[j] + counts[k], totals[j] / (totals[j] + totals[k])];
    const score = (counts[j] - q * both) / Math.sqrt(q * (1 - q) * both);
    return score >= LEAST_SCORE && counts[j] / totals[j] >= (ratio * counts[k]) / totals[k];
  };
  if (exceeds(1, 0) && exceeds(1, 2)) return 'passing';
  if (exceeds(2, 0)) return exceeds(2, 0, NEW_RATIO) ? 'new' : 'growing';
  if (exceeds(0, 2)) return 'fading';
  return counts[0] + counts[1] + counts[2] < FEWEST_EVENTS ? 'few' : 'steady';
}

/** For events in order of time, with two or more distinct times. */
export function findTrends(pattern: Pattern): Trends {
  const {
    x,
    y,
    t,
    window: { box },
  } = pattern;
  const radius = radiusFor(pattern);
  const [second, third] = thirdsOf(t);
  const cells = new Map<number, Omit<Hexagon, 'trend'>>();
  for (let i = 0; i < t.length; i++) {
    const at = hexagonAt(x[i] - box[0], y[i] - box[2], radius);
    let cell = cells.get(keyOf(at));
    if (!cell) {
      cell = {
        centre: [box[0] + at[0] * Math.sqrt(3) * radius, box[2] + at[1] * 3 * radius],
        counts: [0, 0, 0],
      };
      cells.set(keyOf(at), cell);
    }
    cell.counts[Number(i >= second) + Number(i >= third)]++;
  }
  const totals = [second, third - second, t.length - third];
  return {
    radius,
    periods: [
      [t[0], t[second - 1]],
      third > second ? [t[second], t[third - 1]] : null,
      [t[third], t[t.length - 1]],
    ],
    hexagons: [...cells.values()].map((cell) => ({ ...cell, trend: trendOf(cell.counts, totals) })),
  };
}
