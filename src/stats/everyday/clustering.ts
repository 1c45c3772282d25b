// Everyday clustering: housemates, near repeats, a row for each casualty, overdispersed counts.
//
// Where close-pairs.ts finds it, triggering.ts gives each event's chance of following an earlier one, and a seeded draw
// with that chance makes it a follower of its nearest predecessor. This is stochastic declustering (Zhuang, Ogata and
// Vere-Jones 2002). If the model holds and the map is fixed, the events that follow none are independent, so the usual
// tests apply to them. An event and all that descend from it are a family.
import { tieOrder } from '../nulls/null-model';
import { type Events, type Pattern, pickEvents } from '../pattern';
import { Random } from '../random';
import { countBelow, orderStatistic } from '../summary';
import { lagsFor, testClosePairs } from './close-pairs';
import { Neighbourhoods, radiiFor } from './neighbourhoods';
import { allowanceFor, aOf, fitTriggering, type Term, zOf } from './triggering';

export interface Clustering {
  /** Nine followers in ten are this near to the event that they follow, and nine in ten this soon after it. */
  distance: number;
  duration: number;
  /** Of the events, those that follow another. */
  share: number;
  p: number;
}

export interface Families {
  clustering: Clustering;
  /** 1 for each event that follows another. */
  follows: Uint8Array;
  /** For each event, its chance of following none, were the map fixed. */
  independence: Float32Array;
  /** The chance that a family has one more member than it has, were sizes geometric. It errs on the high side. */
  growth: number;
}

/** With fewer events the table of close pairs has more cells than events. */
const FEWEST_EVENTS = 50;
const REACH_QUANTILE = 0.9;
/** The tail of the sizes is fitted to the largest so many families, of which the very largest count only as "at least". */
const TAIL = { families: 40, censored: 5 };

/** For each event, the one that it follows or −1, and its chance of following none. */
function drawParents(events: Events, near: Neighbourhoods, terms: Term[], random: Random) {
  const { t } = events;
  const n = t.length;
  const most = allowanceFor(n);
  const lags = [...new Set(terms.filter(({ background }) => !background).map(({ lag }) => lag))];
  const [totals, ...counts] = [0, ...lags].map(() => new Float64Array(near.radii.length));
  const [parents, independence] = [new Int32Array(n).fill(-1), new Float32Array(n).fill(1)];
  for (let i = 1; i < n; i++) {
    const starts = lags.map((lag) => countBelow(t, t[i] - lag));
    let any = 0;
    // Recent neighbours are few and matter most, so they get the larger allowance.
    for (let l = 0; l < lags.length; l++)
      any += near.count(i, starts[l], i, 4 * most, counts[l])[totals.length - 1];
    if (any === 0) continue;
    near.count(i, 0, n, most, totals);
    let [weight, background, from] = [0, 0, -1];
    for (const term of [null, ...terms]) {
      const l = term ? lags.indexOf(term.lag) : -1;
      const count = term && l >= 0 ? counts[l][term.disc] : 0;
      const total = term ? Math.max(totals[term.disc], count) : 0;
      const own = !term
        ? 1
        : term.beta * (l < 0 ? aOf(term, total) : zOf(term, count, (total * (i - starts[l])) / (n - 1)));
      weight += own;
      if (l < 0) background += own;
      if (random.uniform() * weight < own) from = l < 0 ? -1 : starts[l];
    }
    independence[i] = background / weight;
    if (from >= 0) parents[i] = near.nearestBefore(i, from, 4 * most);
  }
  return { parents, independence };
}

/** The larger of two geometric ratios: that with the sizes' dispersion, and that of their tail plus a standard error. */
function growthOf(parents: Int32Array): number {
  const members = new Int32Array(parents.length).fill(1);
  for (let i = parents.length - 1; i >= 0; i--) if (parents[i] >= 0) members[parents[i]] += members[i];
  const sizes = members
    .filter((_, i) => parents[i] < 0)
    .sort()
    .reverse();
  const sizeAt = (rank: number) => sizes[Math.min(rank, sizes.length - 1)];
  const least = sizeAt(TAIL.families);
  const cap = Math.max(least + 1, sizeAt(TAIL.censored));
  let [events, squares, steps, ends] = [0, 0, 0, 0];
  for (const size of sizes) {
    const capped = Math.min(size, cap);
    events += capped;
    squares += capped * capped;
    if (size < least) continue;
    steps += capped - least;
    ends += Number(size < cap);
  }
  const tail = (steps + 1) / (steps + ends + 2);
  const error = Math.sqrt((tail * (1 - tail)) / (steps + ends + 2));
  return Math.max((squares - events) / (squares + events), tail + error);
}

/** Null where there is no sign of everyday clustering. `day` is a day in the unit of time, where there are dates. */
export function findFamilies(pattern: Pattern, seed: number, day?: number): Families | null {
  const n = pattern.t.length;
  if (n < FEWEST_EVENTS) return null;
  const order = tieOrder(pattern, seed);
  const events = pickEvents(pattern, order);
  const [near, lags] = [new Neighbourhoods(events, radiiFor(events)), lagsFor(events)];
  const test = testClosePairs(events, near, lags, day);
  if (!test) return null;
  const { p, sample } = test;
  const terms = fitTriggering(events, near, lags, sample);
  const { parents, ...drawn } = drawParents(events, near, terms, new Random(seed, 'parents'));
  const followers = Array.from(parents.keys()).filter((i) => parents[i] >= 0);
  if (followers.length === 0) return null;

  const { x, y, t } = events;
  const reach = (apart: (i: number, parent: number) => number) =>
    orderStatistic(
      Float64Array.from(followers, (i) => apart(i, parents[i])),
      Math.floor(REACH_QUANTILE * followers.length),
    );
  const follows = new Uint8Array(n);
  for (const i of followers) follows[order[i]] = 1;
  const independence = new Float32Array(n);
  for (let i = 0; i < n; i++) independence[order[i]] = drawn.independence[i];
  const clustering = {
    distance: reach((i, j) => Math.hypot(x[i] - x[j], y[i] - y[j])),
    duration: reach((i, j) => t[i] - t[j]),
    share: followers.length / n,
    p,
  };
  return { clustering, follows, independence, growth: growthOf(parents) };
}
