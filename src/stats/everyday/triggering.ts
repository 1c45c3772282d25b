// How much an earlier event nearby raises the chance of another. This is a self-exciting model (Hawkes 1971) of each
// event's time given its place, so it needs no estimate of the map or of the curve in time.
//
// For a disc and a lag, N is the number of event i's neighbours in the disc that come at most the lag before it. Under
// shuffled times its mean is E, the disc's other events times the lag's share of all events. The time's density, as a
// multiple of that of all times, is
//
//   (1 + Σ_k β_k z_k) / (1 + Σ_k β_k a_k).
//
// A term has z = N/E and a = 1 where each event brings so many others wherever it is, as in a household. It has z = N
// and a = E where a busy place brings more, as in overdispersed counts. Terms are added one at a time by their score
// test, with the two spells of most excess left out, and the β are then fitted by maximum likelihood. Two lags longer
// than any cluster's take up slow changes of the map, and count as background.
import type { Events } from '../pattern';
import { countBelow } from '../summary';
import { BLOCKS, LAG_RATIO, MOST_IN_SQUARE, ordinaryCells, type Sample } from './close-pairs';
import type { Neighbourhoods } from './neighbourhoods';

const MOST_TERMS = 8;
const SPELLS_LEFT_OUT = 2;
/** Leaving out two spells of twelve lowers a score by about 0.9, so this is over three standard errors. */
const LEAST_SCORE = 2.5;
/** Each sweep moves every log β by Fisher scoring, and by at most 1. A β grows without end where N > 0 is certain. */
const SWEEPS = 12;

/** Pairs that one pass over long spells may look at, and the fewest for a square. */
const [PAIR_BUDGET, FEWEST_IN_SQUARE] = [3e7, 16];

/** Of a square's events, how many each of so many events may look at. */
export const allowanceFor = (events: number) =>
  Math.max(FEWEST_IN_SQUARE, Math.floor(PAIR_BUDGET / (9 * events)));

export interface Term {
  disc: number;
  lag: number;
  /** Whether z is N itself. */
  grows: boolean;
  background: boolean;
  beta: number;
}

export const zOf = ({ grows }: Term, count: number, mean: number) =>
  grows ? count : mean > 0 ? count / mean : 0;
export const aOf = ({ grows }: Term, mean: number) => (grows ? mean : Number(mean > 0));

interface Candidate extends Term {
  z: Float32Array;
  a: Float32Array;
}

function candidatesOf({ t }: Events, near: Neighbourhoods, lags: number[], { events }: Sample): Candidate[] {
  const n = t.length;
  const longest = lags[lags.length - 1];
  const most = allowanceFor(events.length);
  const column = () => new Float32Array(events.length);
  const totals = Array.from(events, (i) => near.count(i, 0, n, most, new Float64Array(near.radii.length)));
  const counts = new Float64Array(near.radii.length);
  return [...lags, LAG_RATIO * longest, LAG_RATIO ** 2 * longest].flatMap((lag) => {
    const background = lag > longest;
    const own = near.radii.flatMap((_, disc) =>
      (background ? [false] : [false, true]).map((grows) => ({
        disc,
        lag,
        grows,
        background,
        beta: 0,
        z: column(),
        a: column(),
      })),
    );
    events.forEach((i, k) => {
      const from = countBelow(t, t[i] - lag);
      near.count(i, from, i, background ? most : MOST_IN_SQUARE, counts);
      for (const term of own) {
        const mean = (Math.max(totals[k][term.disc], counts[term.disc]) * (i - from)) / (n - 1);
        term.z[k] = zOf(term, counts[term.disc], mean);
        term.a[k] = aOf(term, mean);
      }
    });
    return own;
  });
}

/** `events` are in order of time, with ties shuffled. */
export function fitTriggering(events: Events, near: Neighbourhoods, lags: number[], sample: Sample): Term[] {
  const candidates = candidatesOf(events, near, lags, sample);
  const size = sample.events.length;
  const [above, below] = [new Float64Array(size).fill(1), new Float64Array(size).fill(1)];
  const [scores, squares] = [new Float64Array(BLOCKS * BLOCKS), new Float64Array(BLOCKS * BLOCKS)];

  /** The log likelihood's slope in β, and the sum of its squares, over the cells outside the busiest spells. */
  function slopeOf({ z, a }: Candidate, spellsLeftOut: number) {
    scores.fill(0);
    squares.fill(0);
    for (let k = 0; k < size; k++) {
      const slope = z[k] / above[k] - a[k] / below[k];
      scores[sample.cell[k]] += slope;
      squares[sample.cell[k]] += slope * slope;
    }
    const cells = ordinaryCells(scores, spellsLeftOut, 0);
    const [slope, information] = [scores, squares].map((table) =>
      cells.reduce((sum, cell) => sum + table[cell], 0),
    );
    return { slope, information: information || 1 };
  }

  function move(term: Candidate, beta: number): void {
    for (let k = 0; k < size; k++) {
      above[k] += (beta - term.beta) * term.z[k];
      below[k] += (beta - term.beta) * term.a[k];
    }
    term.beta = beta;
  }

  const chosen: Candidate[] = [];
  // The score test favours terms that grow, which would thin busy places too much, so those wait for the others.
  let mayGrow = false;
  while (chosen.length < MOST_TERMS) {
    const [best] = candidates
      .filter((term) => !chosen.includes(term) && (mayGrow || !term.grows))
      .map((term) => ({ term, ...slopeOf(term, SPELLS_LEFT_OUT) }))
      .map((each) => ({ ...each, score: each.slope / Math.sqrt(each.information) }))
      .sort((a, b) => b.score - a.score);
    if (!(best?.score >= LEAST_SCORE)) {
      if (mayGrow) break;
      mayGrow = true;
      continue;
    }
    chosen.push(best.term);
    move(best.term, best.slope / best.information);
    for (let sweep = 0; sweep < SWEEPS; sweep++)
      for (const term of chosen) {
        const { slope, information } = slopeOf(term, 0);
        move(term, term.beta * Math.exp(Math.max(-1, Math.min(1, slope / (information * term.beta)))));
      }
  }
  return chosen.map(({ z: _z, a: _a, ...term }) => term);
}
