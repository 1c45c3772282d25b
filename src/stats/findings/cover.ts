// The shape of a place that is no disc, such as a ring or a river. Small discs are added one at a time, each beside an
// earlier one, by the log likelihood ratio of its share of high-time events against that share outside the first disc.
import { type PlaceTree, placesWithin, squaredDistance } from '../scan/place-tree';

/** Around a place of the tree. */
export interface Disc {
  centre: number;
  radius: number;
}

/** A disc fitted to noise gains about this much. */
const COST = 6;
/** The parts must gain this many times what the one disc does, so that a plain outbreak stays one disc. */
const BETTER = 1.25;
const MOST_DISCS = 16;
const FEWEST_EVENTS = 12;
/** Discs are beside each other where their centres are within this many times the sum of their radii. */
const BESIDE = 1.5;
/** The largest part, and the reach of the search, in radii of the one disc. */
const [LARGEST, REACH] = [[1 / 3, 1], 12];
/** The events of each state that are looked at, and the centres that are tried. The ratio needs no weights for a sample. */
const MOST = { high: 1000, low: 2000, centres: 150 };

export const areBeside = ({ points }: PlaceTree, one: Disc, other: Disc) =>
  Math.sqrt(squaredDistance(points, one.centre, other.centre)) <= BESIDE * (one.radius + other.radius);

const thinned = <T>(values: T[], stride: number) => values.filter((_, k) => k % stride === 0);

/** The log likelihood ratio of more high-time events than `odds` would give; 0 for fewer. */
function excessGain(lows: number, highs: number, odds: number): number {
  const term = (count: number, mean: number) => (count > 0 ? count * Math.log(count / mean) : 0);
  const meanLows = (lows + highs) / (1 + odds);
  return highs > odds * lows ? term(highs, odds * meanLows) + term(lows, meanLows) : 0;
}

/** `place` and `isHigh` describe the events. Null where the one disc will do. */
export function coverOf(
  tree: PlaceTree,
  place: Int32Array,
  isHigh: Int32Array,
  whole: Disc,
  dispersion: number,
): Disc[] | null {
  const zone = new Uint8Array(tree.source.length);
  for (const [level, radius] of [REACH * whole.radius, whole.radius].entries())
    for (const at of placesWithin(tree, whole.centre, radius)) zone[at] = level + 1;
  const near: number[][] = [[], []];
  const [outside, inside] = [
    [0, 0],
    [0, 0],
  ];
  for (let k = 0; k < place.length; k++) {
    if (zone[place[k]] > 0) near[isHigh[k]].push(place[k]);
    (zone[place[k]] === 2 ? inside : outside)[isHigh[k]]++;
  }
  if (whole.radius === 0 || inside[1] < FEWEST_EVENTS) return null;
  const strides = [Math.ceil(near[0].length / MOST.low) || 1, Math.ceil(near[1].length / MOST.high)];
  const [low, high] = near.map((places, state) => thinned(places, strides[state]));
  const odds = (outside[1] + 0.5) / strides[1] / ((outside[0] + 0.5) / strides[0]);
  const gainOf = (lows: number, highs: number) => excessGain(lows, highs, odds) / dispersion - COST;

  const places = Int32Array.from([...low, ...high]);
  const distanceOf = (one: number, other: number) => Math.sqrt(squaredDistance(tree.points, one, other));
  const centres = thinned([...new Set(high)], Math.ceil(high.length / MOST.centres));
  const sorted = new Map<number, Float64Array>();
  /** The events within the one disc's radius of a centre, nearest first: each a rounded distance and its own number. */
  function membersOf(centre: number): Float64Array {
    const known = sorted.get(centre);
    if (known) return known;
    const keys: number[] = [];
    for (let at = 0; at < places.length; at++) {
      const share = distanceOf(centre, places[at]) / whole.radius;
      if (share <= 1) keys.push(Math.round(share * 2 ** 30) * places.length + at);
    }
    return sorted.set(centre, Float64Array.from(keys).sort()).get(centre) as Float64Array;
  }

  function grow(largest: number) {
    const cover = { discs: [] as Disc[], gain: 0 };
    const taken = new Uint8Array(places.length);
    while (cover.discs.length < MOST_DISCS) {
      let best = { centre: 0, radius: 0, gain: 0 };
      for (const centre of centres) {
        const least =
          cover.discs.length > 0
            ? Math.min(
                ...cover.discs.map((other) => distanceOf(centre, other.centre) / BESIDE - other.radius),
              )
            : zone[centre] === 2
              ? 0
              : Infinity;
        if (least > largest) continue;
        const members = membersOf(centre);
        for (let rank = 0, lows = 0, highs = 0; rank < members.length; rank++) {
          const at = members[rank] % places.length;
          if (taken[at]) continue;
          if (at < low.length) lows++;
          else highs++;
          // A disc is best ended with a high-time event, and must hold all that are as near.
          const next = members[rank + 1] % places.length;
          if (
            members[rank + 1] - next === members[rank] - at ||
            (at < low.length && places[at] !== places[members[rank - 1] % places.length])
          )
            continue;
          const radius = distanceOf(centre, places[at]);
          if (radius > largest) break;
          const gain = radius < least ? 0 : gainOf(lows, highs);
          if (gain > best.gain) best = { centre, radius, gain };
        }
      }
      if (best.gain === 0) break;
      for (let at = 0; at < places.length; at++)
        if (distanceOf(best.centre, places[at]) <= best.radius) taken[at] = 1;
      cover.discs.push({ centre: best.centre, radius: best.radius });
      cover.gain += best.gain;
    }
    return cover;
  }

  const [best] = LARGEST.map((share) => grow(share * whole.radius)).sort((a, b) => b.gain - a.gain);
  const alone = gainOf(inside[0] / strides[0], inside[1] / strides[1]) + COST;
  return best.discs.length > 1 && best.gain + COST > BETTER * alone ? best.discs : null;
}

/** A core holds half of a disc's high-time events within this share of its radius. It ends where the next is this much further. */
const CORE = { radius: 1 / 4, gap: 1.5 };

/** The tight knot inside a disc, such as a junction or a venue, if there is one. */
export function coreOf(tree: PlaceTree, place: Int32Array, isHigh: Int32Array, whole: Disc): Disc | null {
  const inside = new Set(placesWithin(tree, whole.centre, whole.radius));
  const all = Array.from(place.filter((at, k) => isHigh[k] && inside.has(at)));
  if (all.length < FEWEST_EVENTS) return null;
  const high = thinned(all, Math.ceil(all.length / MOST.centres));
  const half = high.length >> 1;
  const [{ centre, distances }] = high
    .map((centre) => ({
      centre,
      distances: Float64Array.from(high, (other) =>
        Math.sqrt(squaredDistance(tree.points, centre, other)),
      ).sort(),
    }))
    .sort((a, b) => a.distances[half] - b.distances[half]);
  if (distances[half] >= CORE.radius * whole.radius) return null;
  let last = half;
  while (distances[last + 1] <= CORE.gap * distances[last] && distances[last + 1] <= whole.radius / 2) last++;
  return { centre, radius: distances[last] };
}

/** A fringe reaches so many radii at most. Its odds of a high time are this many times those outside, with this gain. */
const FRINGE = { radii: [1.1, 1.25, 1.5], odds: 5, gain: 6 };

/** The disc with the ring around it that most clearly shares its rise, if one does. */
export function withFringe(
  tree: PlaceTree,
  place: Int32Array,
  isHigh: Int32Array,
  { centre, radius }: Disc,
): Disc | null {
  const limits = [1, ...FRINGE.radii].map((times) => (times * radius) ** 2);
  const counts = [...limits, 0].map(() => [0, 0]);
  for (let k = 0; k < place.length; k++) {
    const square = squaredDistance(tree.points, centre, place[k]);
    let ring = limits.length;
    while (square <= limits[ring - 1] * (1 + 1e-9)) ring--;
    counts[ring][isHigh[k]]++;
  }
  const odds = (counts[limits.length][1] + 0.5) / (counts[limits.length][0] + 0.5);
  let best = { radius, gain: FRINGE.gain };
  for (let ring = 1, lows = 0, highs = 0; ring < limits.length; ring++) {
    lows += counts[ring][0];
    highs += counts[ring][1];
    const gain = excessGain(lows, highs, odds);
    if (highs >= FRINGE.odds * odds * lows && gain > best.gain)
      best = { radius: Math.sqrt(limits[ring]), gain };
  }
  return best.radius > radius ? { centre, radius: best.radius } : null;
}
