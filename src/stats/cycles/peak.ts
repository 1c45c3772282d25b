// Where and when a cycle shows most. This describes the data, and tests nothing.
//
// It is the disc, and the run of hours, weekdays or months, with a positive total excess and the largest
//
//   ((Σ_b e_b)² − Σ_b e_b²) / (q (1 − q) a (1 − a/n)).
//
// The disc holds a of the n events, and the run a share q. The excess e_b is the count in both during block b, less
// what the margins of each segment predict. The numerator multiplies only different blocks, so an excess in one block
// alone scores 0. The denominator is in proportion to the variance of the excess.
import { PART_EDGES, type Phases } from '../calendar';
import type { Events } from '../pattern';
import { neighboursOf, type Sites } from '../sites';
import { indices, orderStatistic, sum } from '../summary';
import type { Point } from '../window';
import { zeroRows } from './piece-sums';
import type { Cuts, Stretches } from './stretches';

export interface CyclePeak {
  centre: Point;
  radius: number;
  /** The first and last hour, weekday (0 is Monday) or month (0 is January). The run may pass the cycle's end. */
  parts: [first: number, last: number];
  /** Events in the disc during the run, and how many a map that ignores the phase would put there. */
  observed: number;
  expected: number;
  /** The same for every part of the cycle. */
  profile: { observed: number[]; expected: number[] };
}

/** Discs are tried around so many of the sites that add most to T. The limit only saves time. */
const CENTRES_TRIED = 10;
/** Each disc tried holds this many times the events of the last, since closer sizes would score nearly the same. */
const GROWTH = 1.25;
/** Beyond the first, no disc holds more of the events than this: the rest of the map is then the better description. */
const LARGEST_SHARE = 0.6;

/** Observed less expected, by site and then by block and part. Each segment has a map and a cycle of rates of its own. */
function excesses({ cycle, events, part }: Phases, sites: Sites, { blocks, segments }: Cuts) {
  const parts = PART_EDGES[cycle].length - 1;
  const excess = zeroRows(sites.x.length, blocks.count * parts);
  const atSites = zeroRows(segments.count, sites.x.length);
  const inParts = zeroRows(segments.count, blocks.count * parts);
  const byPart = new Float64Array(parts);
  for (let k = 0; k < events.length; k++) {
    const cell = blocks.of[k] * parts + part[k];
    excess[sites.of[events[k]]][cell]++;
    atSites[segments.of[k]][sites.of[events[k]]]++;
    inParts[segments.of[k]][cell]++;
    byPart[part[k]]++;
  }
  for (const [segment, counts] of atSites.entries()) {
    const size = sum(counts);
    inParts[segment].forEach((count, cell) => {
      if (count)
        for (let site = 0; site < counts.length; site++) excess[site][cell] -= (counts[site] * count) / size;
    });
  }
  return { excess, shares: byPart.map((count) => count / events.length) };
}

/** The best run for one disc's excesses. Its score still lacks the disc's part of the variance. */
function bestRun(excess: Float64Array, shares: Float64Array): { score: number; parts: [number, number] } {
  const parts = shares.length;
  const inRun = new Float64Array(excess.length / parts);
  let best = { score: -Infinity, parts: [0, 0] as [number, number] };
  for (let first = 0; first < parts; first++) {
    inRun.fill(0);
    for (let length = 1, share = 0; length < parts && shares[first] > 0; length++) {
      const last = (first + length - 1) % parts;
      share += shares[last];
      let [total, squares] = [0, 0];
      for (let b = 0; b < inRun.length; b++) {
        inRun[b] += excess[b * parts + last];
        total += inRun[b];
        squares += inRun[b] ** 2;
      }
      const score = (total ** 2 - squares) / (share * (1 - share));
      if (total > 0 && share < 1 - 1e-9 && score > best.score) best = { score, parts: [first, last] };
    }
  }
  return best;
}

/** The counts of the disc around `centre` that holds `held` events. */
function countDisc({ x, y }: Events, phases: Phases, segments: Stretches, centre: Point, held: number) {
  const { cycle, events, part } = phases;
  const squares = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) squares[i] = (x[i] - centre[0]) ** 2 + (y[i] - centre[1]) ** 2;
  const reach = orderStatistic(squares.slice(), held - 1);
  const observed = PART_EDGES[cycle].slice(1).fill(0);
  const inParts = zeroRows(segments.count, observed.length);
  const inDisc = new Float64Array(segments.count);
  for (let k = 0; k < events.length; k++) {
    inParts[segments.of[k]][part[k]]++;
    if (squares[events[k]] > reach) continue;
    observed[part[k]]++;
    inDisc[segments.of[k]]++;
  }
  const shares = inDisc.map((count, segment) => count / sum(inParts[segment]));
  const expected = observed.map((_, p) => sum(shares.map((share, segment) => share * inParts[segment][p])));
  return { radius: Math.sqrt(reach), profile: { observed, expected } };
}

/** `bySite` ranks the sites as centres. Null where no disc has an excess. */
export function describeCycle(
  pattern: Events,
  phases: Phases,
  sites: Sites,
  cuts: Cuts,
  bySite: Float64Array,
): CyclePeak | null {
  const { excess, shares } = excesses(phases, sites, cuts);
  const neighbours = neighboursOf(sites);
  const n = sites.of.length;
  const ranked = indices(bySite.length).sort((a, b) => bySite[b] - bySite[a]);
  let best = { score: -Infinity, parts: [0, 0] as [number, number], site: 0, held: 0 };
  for (const site of ranked.subarray(0, CENTRES_TRIED)) {
    const inDisc = new Float64Array(excess[0].length);
    let [held, tried] = [0, 0];
    for (const other of neighbours[site].order) {
      held += sites.count[other];
      if (held === n || (tried > 0 && held > LARGEST_SHARE * n)) break;
      for (let cell = 0; cell < inDisc.length; cell++) inDisc[cell] += excess[other][cell];
      if (held < GROWTH * tried) continue;
      tried = held;
      const run = bestRun(inDisc, shares);
      const score = run.score / (held * (1 - held / n));
      if (score > best.score) best = { score, parts: run.parts, site, held };
    }
  }
  if (best.held === 0) return null;

  const centre: Point = [sites.x[best.site], sites.y[best.site]];
  const { radius, profile } = countDisc(pattern, phases, cuts.segments, centre, best.held);
  const [first, last] = best.parts;
  const during = (p: number) => (first <= last ? p >= first && p <= last : p >= first || p <= last);
  const [observed, expected] = [profile.observed, profile.expected].map((counts) =>
    sum(counts.filter((_, p) => during(p))),
  );
  return observed > expected ? { centre, radius, parts: best.parts, observed, expected, profile } : null;
}
