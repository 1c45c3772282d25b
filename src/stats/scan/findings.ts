// From the strongest window to a list of separate findings. Each one found is levelled: its events are replaced by as
// many as its usual share would give, and the scan is run again. That takes away its shadows, and uncovers what it hid.
// A later score is ranked among the first scan's replicates, which have the same discs and, but for deficits that were
// filled, more events. The first p-value is exact; docs/hotspots.md has the measured level of the later ones.
import { Random } from '../random';
import type { Workspace } from '../simd/workspace';
import type { Level } from './discs';
import { type Cases, type Cylinder, countsOf, type Ground, placesIn, type Scored } from './ground';
import { MultiscaleScan } from './multiscale';
import { squaredDistance } from './place-tree';
import { Refiner } from './refine';
import { type Counts, expectedCount, kulldorff, tableRatio, usualCount } from './statistic';

export const MOST_FINDINGS = 10;
/** Scans of the data, counting those that find only a fringe. */
const MOST_ROUNDS = 24;
/** A window is a finding's fringe if it comes this near, as a share of the finding's radius and duration. */
const FRINGE = 0.25;
/** A window with this many times a finding's events is no fringe of it, but a wider matter. */
const WIDER = 10;
/** A finding was hidden if the data as they are give less than this share of its likelihood ratio. */
const HIDDEN_SHARE = 0.5;

export interface Finding {
  cylinder: Cylinder;
  p: number;
  /** Of the data as they are, or for a hidden finding with the stronger ones levelled. */
  counts: Counts;
  hidden: boolean;
  ongoing: boolean;
}

export interface Findings {
  findings: Finding[];
  /** The list was cut short. */
  more: boolean;
  /** Of the strongest window. */
  p: number;
}

/** A finding's window, with its period stretched over its fringes. */
type Reach = Cylinder & { events: number };

/** The cases, with those of the window replaced: places from the disc's other times, times from other places. */
function levelled(
  { tree }: Ground,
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

/** Whether `window` touches the `reach` of a finding in both space and time. */
function touches({ tree, ticks, width }: Ground, reach: Cylinder, window: Cylinder): boolean {
  const apart = Math.sqrt(squaredDistance(tree.points, reach.centre, window.centre));
  if (window.sign !== reach.sign || apart > (1 + FRINGE) * reach.radius + window.radius) return false;
  if (window.from <= reach.to && reach.from <= window.to) return true;
  const lasts = ({ from, to }: Cylinder) => ticks[to - 1] - ticks[from] + width;
  const gap =
    Math.max(ticks[window.from] - ticks[reach.to - 1], ticks[reach.from] - ticks[window.to - 1]) - width;
  return gap <= FRINGE * Math.max(lasts(reach), lasts(window));
}

export interface Search {
  ground: Ground;
  levels: Level[];
  /** The p-value of a score. */
  rank(score: number): number;
  alpha: number;
  seed: number;
}

/**
 * The window to take next, fitted. An excess and its mirror image, a deficit, score alike. Kulldorff's statistic
 * favours the one that departs further from its own expectation, and so tells the cause from the shadow.
 */
function nextWindow({ ground, rank, alpha }: Search, scored: Scored[], cases: Cases, refiner: Refiner) {
  const least = Math.min(...scored.map(({ score }) => rank(score)));
  const [first] = scored
    .filter(({ score }) => rank(score) <= Math.max(alpha, least))
    .map(({ score, cylinder: rough }) => {
      const cylinder = refiner.refine(rough);
      return { cylinder, p: rank(score), counts: countsOf(ground.tree, cases, cylinder) };
    })
    .sort((a, b) => kulldorff(b.counts) - kulldorff(a.counts));
  return first;
}

/** Adds a window to the reach of the finding whose fringe it is, if there is one. */
function joinFringe(ground: Ground, reaches: Reach[], window: Cylinder, { c }: Counts): boolean {
  const reach = reaches.find((each) => touches(ground, each, window) && c < WIDER * each.events);
  if (reach) [reach.from, reach.to] = [Math.min(reach.from, window.from), Math.max(reach.to, window.to)];
  return reach !== undefined;
}

/** The findings with p ≤ alpha, in the order found; or else the strongest window alone, if there is any. */
export function separateFindings(
  search: Search,
  workspace: Workspace,
  report: (done: number) => void,
): Findings {
  const { ground, levels, rank, alpha, seed } = search;
  const result: Findings = { findings: [], more: false, p: 1 };
  const reaches: Reach[] = [];
  let { cases } = ground;
  // Filling deficits adds events, up to as many again.
  const room = cases.place.length * (ground.limits.cold ? 2 : 1);
  const ratio = tableRatio(room);
  const asGiven = new Refiner(ground, cases, ratio);
  for (let round = 0, least = 0; round < MOST_ROUNDS; round++) {
    report(round / MOST_ROUNDS);
    const scored = workspace.scoped(() => new MultiscaleScan(ground, levels, cases, workspace).best());
    least = Math.max(least, Math.min(1, ...scored.map(({ score }) => rank(score))));
    if (round === 0) result.p = least;
    if (scored.length === 0 || (least > alpha && round > 0)) return result;

    const refiner = round === 0 ? asGiven : new Refiner(ground, cases, ratio);
    const { cylinder, counts, p } = nextWindow(search, scored, cases, refiner);
    if (!joinFringe(ground, reaches, cylinder, counts)) {
      if (result.findings.length === MOST_FINDINGS) break;
      const given = countsOf(ground.tree, ground.cases, cylinder);
      const [before, after] = [given, counts].map(({ n, a, b, c }) => cylinder.sign * ratio(n, a, b, c));
      const hidden = before < HIDDEN_SHARE * after;
      const ongoing = (hidden ? refiner : asGiven).lastsToEnd(cylinder);
      result.findings.push({
        cylinder,
        p: Math.max(p, least),
        ongoing,
        hidden,
        counts: hidden ? counts : given,
      });
      reaches.push({ ...cylinder, events: Math.max(counts.c, expectedCount(counts)) });
    }
    if (least > alpha) return result;
    cases = levelled(ground, cases, cylinder, counts, room, new Random(seed, 'level', round));
    if (cases.place.length < 2) return result;
  }
  return { ...result, more: true };
}
