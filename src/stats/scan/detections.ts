// From the strongest window to a list of separate detections. The strongest is fitted (refine.ts) and then levelled:
// its events are replaced by round(`usualCount`) new ones, with places from its disc at other times, and times from
// other places in its period. The scan is then run again.
//
// Given the margins, an excess leaves a deficit at its place at other times, and the other way round. That is its
// shadow, which levelling takes away. Levelling also uncovers what a detection hid. A later window is not listed if it
// is a shadow (the other sign at the same place, within a factor of 2 in radius), or a fringe (the same sign, and
// touching).
//
// A later score is ranked among the first scan's replicates, which have the same discs and, but for deficits that were
// filled, more events. Its p-value is raised to that of any earlier scan. The first p-value is exact, and
// docs/answer.md has the measured level of the later ones. The constants are conventions for what is listed, and none
// changes the first p.
import { Random } from '../random';
import type { Workspace } from '../simd/workspace';
import { type Cases, type Cylinder, durationOf, placesIn, type ScanData, type Scored } from './data';
import type { Level } from './discs';
import { MultiscaleScan } from './multiscale';
import { squaredDistance } from './place-tree';
import { Refiner } from './refine';
import { type Counts, expectedCount, tableRatio, usualCount } from './statistic';

/** A longer list would not be read, and each entry costs a scan. */
export const MOST_DETECTIONS = 10;
/** Scans of the data, counting those that find only a fringe or a shadow: a little over two for each detection. */
const MOST_ROUNDS = 24;
/** A window is a fringe if it comes this near, as a share of the detection's radius and of the longer duration. */
const FRINGE = 0.25;
/** A window with this many times a detection's events is no fringe of it, but a wider matter. */
const WIDER = 10;
/** At one place, a deficit is taken before an excess only if it lasts at most this share as long. */
const BRIEFER = 0.8;
/** A detection was hidden if the data as they are give less than this share of its log likelihood ratio. */
const HIDDEN_SHARE = 0.5;

export interface Detection {
  cylinder: Cylinder;
  p: number;
  /** Of the data as they are, or for a hidden detection with the stronger ones levelled. */
  counts: Counts;
  hidden: boolean;
  ongoing: boolean;
}

export interface Detections {
  detections: Detection[];
  /** The list was cut short. */
  more: boolean;
  /** Of the strongest window. */
  p: number;
}

/** A detection's window, with its period stretched over its fringes. */
type Reach = Cylinder & { events: number };

/** The cases, with those of the window replaced: places from the disc's other times, times from other places. */
function levelled(
  { tree }: ScanData,
  { place, moment }: Cases,
  cylinder: Cylinder,
  counts: Counts,
  room: number,
  random: Random,
) {
  const { n, a, b, c } = counts;
  const inDisc = placesIn(tree, cylinder);
  // Where nothing happens elsewhere at other times, there is no usual share to go by.
  const usual = Math.min(Math.round(usualCount(counts)) || 0, c + room - n);
  const result = { place: new Int32Array(n - c + usual), moment: new Int32Array(n - c + usual) };
  const [places, moments] = [new Int32Array(a - c), new Int32Array(b - c)];
  let kept = 0;
  for (let i = 0, p = 0, m = 0; i < n; i++) {
    const during = moment[i] >= cylinder.from && moment[i] < cylinder.to;
    if (inDisc[place[i]] && during) continue;
    if (inDisc[place[i]]) places[p++] = place[i];
    if (during) moments[m++] = moment[i];
    result.place[kept] = place[i];
    result.moment[kept++] = moment[i];
  }
  // Going round a shuffled list uses its members evenly, which adds less noise than free draws.
  random.shuffle(places);
  random.shuffle(moments);
  for (let i = 0; i < usual; i++) {
    result.place[kept + i] = places[i % places.length];
    result.moment[kept + i] = moments[i % moments.length];
  }
  return result;
}

const apart = ({ tree }: ScanData, one: Cylinder, other: Cylinder) =>
  Math.sqrt(squaredDistance(tree.points, one.centre, other.centre));

/** Whether two discs are at one place: either holds the other's centre. */
const onePlace = (data: ScanData, one: Cylinder, other: Cylinder) =>
  apart(data, one, other) <= Math.max(one.radius, other.radius);

/** Whether `window` touches the `reach` of a detection in both space and time. */
function touches(data: ScanData, reach: Cylinder, window: Cylinder): boolean {
  const { ticks, width } = data;
  if (window.sign !== reach.sign || apart(data, reach, window) > (1 + FRINGE) * reach.radius + window.radius)
    return false;
  if (window.from <= reach.to && reach.from <= window.to) return true;
  const gap =
    Math.max(ticks[window.from] - ticks[reach.to - 1], ticks[reach.from] - ticks[window.to - 1]) - width;
  return gap <= FRINGE * Math.max(durationOf(data, reach), durationOf(data, window));
}

export interface RankedScan {
  data: ScanData;
  levels: Level[];
  /** The p-value of a score. */
  rank(score: number): number;
  alpha: number;
  seed: number;
}

/**
 * The window to take next, fitted. An excess has a deficit for its shadow and the other way round, so the stronger is
 * taken for the cause. At one place the two are mirror images, and then a deficit must also be clearly the briefer.
 */
function nextWindow({ data, rank, alpha }: RankedScan, scored: Scored[], refiner: Refiner) {
  const least = Math.min(...scored.map(({ score }) => rank(score)));
  const [hot, cold] = scored
    .filter(({ score }) => rank(score) <= Math.max(alpha, least))
    .map(({ score, cylinder: rough }) => {
      const cylinder = refiner.refine(rough);
      const counts = refiner.countsOf(cylinder);
      return { cylinder, counts, p: rank(score), strength: refiner.strength(counts, cylinder.sign) };
    });
  if (!cold || cold.strength <= hot.strength * (1 + 1e-9)) return hot;
  const [excess, deficit] = [hot.cylinder, cold.cylinder];
  const briefer = durationOf(data, deficit) <= BRIEFER * durationOf(data, excess);
  return briefer || !onePlace(data, excess, deficit) ? cold : hot;
}

/** Whether a window is a detection's shadow or fringe. A fringe is added to the detection's reach. */
function belongsToEarlier(data: ScanData, reaches: Reach[], window: Cylinder, { c }: Counts): boolean {
  const mirrors = (reach: Reach) =>
    reach.sign !== window.sign &&
    onePlace(data, reach, window) &&
    window.radius <= 2 * reach.radius &&
    reach.radius <= 2 * window.radius;
  if (reaches.some(mirrors)) return true;
  const reach = reaches.find((each) => touches(data, each, window) && c < WIDER * each.events);
  if (reach) [reach.from, reach.to] = [Math.min(reach.from, window.from), Math.max(reach.to, window.to)];
  return reach !== undefined;
}

/** The detections with p ≤ alpha, in the order found; or else the strongest window alone, if there is any. */
export function separateDetections(
  search: RankedScan,
  workspace: Workspace,
  report: (done: number) => void,
): Detections {
  const { data, levels, rank, alpha, seed } = search;
  const result: Detections = { detections: [], more: false, p: 1 };
  const reaches: Reach[] = [];
  let { cases } = data;
  // Filling deficits adds events, up to as many again.
  const room = cases.place.length * (data.limits.cold ? 2 : 1);
  const ratio = tableRatio(room);
  const asGiven = new Refiner(data, cases, ratio);
  for (let round = 0, least = 0; round < MOST_ROUNDS; round++) {
    report(round / MOST_ROUNDS);
    const scored = workspace.scoped(() => new MultiscaleScan(data, levels, cases, workspace).best());
    least = Math.max(least, Math.min(1, ...scored.map(({ score }) => rank(score))));
    if (round === 0) result.p = least;
    if (scored.length === 0 || (least > alpha && round > 0)) return result;

    const refiner = round === 0 ? asGiven : new Refiner(data, cases, ratio);
    const { cylinder, counts, p } = nextWindow(search, scored, refiner);
    if (!belongsToEarlier(data, reaches, cylinder, counts)) {
      if (result.detections.length === MOST_DETECTIONS) break;
      const given = asGiven.countsOf(cylinder);
      const hidden =
        asGiven.strength(given, cylinder.sign) < HIDDEN_SHARE * refiner.strength(counts, cylinder.sign);
      const ongoing = (hidden ? refiner : asGiven).lastsToEnd(cylinder);
      result.detections.push({
        cylinder,
        p: Math.max(p, least),
        ongoing,
        hidden,
        counts: hidden ? counts : given,
      });
      reaches.push({ ...cylinder, events: Math.max(counts.c, expectedCount(counts)) });
    }
    if (least > alpha) return result;
    cases = levelled(data, cases, cylinder, counts, room, new Random(seed, 'level', round));
    if (cases.place.length < 2) return result;
  }
  return { ...result, more: true };
}
