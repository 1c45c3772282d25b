// The discs of the multiscale scan. Sizes grow geometrically and centres are spaced in proportion, so that every
// disc is near one of the family, and the work is nearly linear (Walther 2010, Annals of Statistics 38, 1010–1033).
// They depend on the places alone, and so are the same for the data and for every shuffle of the times.
//
// A level holds the discs of 2 to 8 events, of 9 to 32, of 33 to 128, and so on. Above 32 events a disc is made of
// whole cells of nearby places, so it is only nearly round. Each place with two events or more is also a disc by
// itself. Any other disc may hold over half of the events only if its radius is at most a fifth of the diagonal of the
// places' box. The spacings below trade time against how near the family comes to the best disc. None affects the
// level.
import { clamp } from '../numbers';
import { compactRadius, type ScanData } from './data';
import {
  cellStarts,
  IntegerList,
  Neighbours,
  type PlaceTree,
  placeTree,
  squaredDistance,
} from './place-tree';

/** The most events in a disc that is searched with every period. Sorting more costs more than binning them. */
export const SMALL_DISC = 32;
/** The largest disc of a level has this many times the events of the level below, and so about twice the radius. */
const LEVEL_RATIO = 4;
/** Large discs are few, so their centres can be this many at little cost. */
const LEAST_CENTRES = 60;
/** The least and greatest `cover`. Between them it grows as the root of the number of events. */
const COVERS = [0.06, 0.85] as const;
/** The most events in a cell, as a share of those of its level's largest disc, which keeps that disc nearly round. */
const LARGEST_CELL = 1 / 8;
/** `growth` is this, plus `cover`: there is no use in sizes that are closer than the centres. */
const GROWTHS = { small: 1.12, large: 1.25 };
/** A jump in distance by this factor is the edge of a village or a swarm, so the disc within it is tried too. */
const GAP = 1.6;

/** Discs of similar size. They are made of units: single places, or for large discs cells of nearby places. */
export interface Level {
  /** Searched with every period, and not in bins of time. */
  small: boolean;
  /** The first place of each unit, and one past the last. Null where the units are the places. */
  units: Int32Array | null;
  /** For each centre, its units, nearest first. */
  members: Int32Array;
  /** For each disc, where its units begin and end in `members`. */
  discs: Int32Array;
  centres: number;
}

/** The units of a level, as a tree of their middles. */
interface Units {
  firsts: Int32Array | null;
  tree: PlaceTree;
  /** How far each unit's places lie from its middle, at most. */
  spread: Float64Array | null;
}

interface Spacing {
  /** The level's discs have more events than the first, and at most the second. */
  sizes: [above: number, upTo: number];
  /** The share of a centre's largest disc in which no other centre is needed. */
  cover: number;
  /** From one disc of a centre to the next, in events. */
  growth: number;
}

function cellUnits(tree: PlaceTree, weight: number): Units {
  const { points, starts } = tree;
  const firsts = cellStarts(tree, weight);
  const count = firsts.length - 1;
  const middles = new Float64Array(3 * count);
  const weights = new Int32Array(count);
  const spread = new Float64Array(count);
  for (let cell = 0; cell < count; cell++) {
    const [from, to] = [firsts[cell], firsts[cell + 1]];
    weights[cell] = starts[to] - starts[from];
    for (let i = 3 * from; i < 3 * to; i++) middles[3 * cell + (i % 3)] += points[i] / (to - from);
    for (let place = from; place < to; place++) {
      let square = 0;
      for (let axis = 0; axis < 3; axis++)
        square += (points[3 * place + axis] - middles[3 * cell + axis]) ** 2;
      spread[cell] = Math.max(spread[cell], Math.sqrt(square));
    }
  }
  return { firsts, tree: placeTree(middles, weights), spread };
}

function buildLevel(data: ScanData, units: Units, { sizes, cover, growth }: Spacing): Level {
  const { tree, spread, firsts } = units;
  const [above, upTo] = sizes;
  const n = data.cases.place.length;
  const compact = compactRadius(data.tree);
  const neighbours = new Neighbours(tree);
  const { found, squares } = neighbours;
  const covered = new Uint8Array(tree.source.length);
  const [members, discs] = [new IntegerList(), new IntegerList()];
  let centres = 0;

  /** How many of the neighbours the largest allowed disc holds. */
  const fitting = (count: number) => {
    let fit = 0;
    for (let rank = 0, events = 0; rank < count; rank++) {
      events += neighbours.weightOf(rank);
      const radius = Math.sqrt(squares[rank]) + (spread ? spread[tree.source[found[rank]]] : 0);
      if (events > upTo || (2 * events > n && radius > compact) || (spread && radius > data.limits.radius))
        break;
      if (neighbours.endsRing(rank)) fit = rank + 1;
    }
    return fit;
  };

  for (let centre = 0; centre < covered.length; centre++) {
    if (covered[centre]) continue;
    const fit = fitting(neighbours.search(centre, upTo, data.limits.radius));
    const [begin, discsBefore] = [members.length, discs.length];
    let events = 0;
    for (let rank = 0, next = above * growth; rank < fit; rank++) {
      events += neighbours.weightOf(rank);
      members.push(firsts ? tree.source[found[rank]] : found[rank]);
      const due = events >= next || rank + 1 === fit || squares[rank + 1] > GAP * GAP * squares[rank];
      if (!due || events <= above || !neighbours.endsRing(rank)) continue;
      discs.push(begin);
      discs.push(members.length);
      next = events * growth;
    }
    if (discs.length > discsBefore) centres++;
    else members.length = begin;
    for (let rank = 0, left = cover * events; rank < fit; rank++) {
      left -= neighbours.weightOf(rank);
      if (left >= 0) covered[found[rank]] = 1;
    }
  }
  return { small: false, units: firsts, members: members.done(), discs: discs.done(), centres };
}

/** Each place with a number of events in the range, alone: one address is a disc however sparse the centres are. */
function addresses({ starts }: PlaceTree, above: number, upTo: number, small: boolean): Level {
  const [members, discs] = [new IntegerList(), new IntegerList()];
  for (let place = 0; place + 1 < starts.length; place++) {
    const events = starts[place + 1] - starts[place];
    if (events <= above || events > upTo) continue;
    discs.push(members.length);
    members.push(place);
    discs.push(members.length);
  }
  return { small, units: null, members: members.done(), discs: discs.done(), centres: members.length };
}

/** Small patterns get nearly every disc. Large ones get fewer for each event, which keeps the cost below linear. */
export function discLevels(data: ScanData): Level[] {
  const { tree, cases, limits } = data;
  const n = cases.place.length;
  const cover = clamp(Math.sqrt(n) / 600, ...COVERS);
  const places: Units = { firsts: null, tree, spread: null };
  const levels = [
    addresses(tree, 1, SMALL_DISC, true),
    addresses(tree, limits.cold ? 1 : SMALL_DISC, n - 1, false),
  ];
  for (let above = 1, upTo = SMALL_DISC / LEVEL_RATIO; above < n; above = upTo, upTo *= LEVEL_RATIO) {
    const largest = Math.min(upTo, n - 1);
    const own = clamp(n / largest / LEAST_CENTRES, COVERS[0], cover);
    const small = upTo <= SMALL_DISC;
    const units = small ? places : cellUnits(tree, largest * Math.min(own / 2, LARGEST_CELL));
    const spacing: Spacing = {
      sizes: [above, largest],
      cover: own,
      growth: (small ? GROWTHS.small : GROWTHS.large) + own,
    };
    const level = buildLevel(data, units, spacing);
    levels.push({ ...level, small });
    // Runs of close times show only excess, so deficits need the bins.
    if (upTo === SMALL_DISC && limits.cold) levels.push(level);
  }
  return levels.filter((level) => level.centres > 0);
}

/** The true disc that is most like disc `index` of a level. */
export function discOf({ points }: PlaceTree, { units, members, discs }: Level, index: number) {
  const middle = (unit: number) => (units ? (units[unit] + units[unit + 1]) >> 1 : unit);
  const centre = middle(members[discs[2 * index]]);
  return {
    centre,
    radius: Math.sqrt(squaredDistance(points, centre, middle(members[discs[2 * index + 1] - 1]))),
  };
}
