// Fits a window of the family to the data: its disc and its period in turn, by the likelihood ratio of its table.
// This only describes a finding. Its p-value stays that of the family's window.
import { clamp } from '../numbers';
import {
  type Cases,
  type Cylinder,
  compactRadius,
  countsBefore,
  type Ground,
  placesIn,
  shortEnough,
} from './ground';
import { Neighbours, runningTotals, squaredDistance } from './place-tree';
import type { TableRatio } from './statistic';

/** Centres are sought this far from the last one, as a share of the radius, round by round. */
const SPREADS = [1, 0.5, 0.2, 0.07];
/** Centres tried in a round, times the places near them. */
const DISC_BUDGET = 400_000;
/** Places this near are looked at, in radii; and at least those of the nearest few events. */
const [REACH, NEAREST_EVENTS] = [2.5, 48];
/** Radii are tried in so many steps. */
const RINGS = 2048;
/** Up to so many moments every period is tried; beyond, the start and the end in turn. */
const FEW_MOMENTS = 256;
/** A period could as well run to the end if that lowers the log likelihood by less than this: a 95% interval. */
const ENDED = 1.92;
/** Nor is a lull of this share of its duration the end of it. */
const LULL = 0.05;

export class Refiner {
  private readonly n: number;
  private readonly placeStarts: Int32Array;
  private readonly before: Int32Array;

  constructor(
    private readonly ground: Ground,
    private readonly cases: Cases,
    private readonly ratio: TableRatio,
  ) {
    this.n = cases.place.length;
    this.placeStarts = countsBefore(cases.place, ground.tree.source.length);
    this.before = countsBefore(cases.moment, ground.ticks.length);
  }

  refine(start: Cylinder): Cylinder {
    return SPREADS.reduce((cylinder, spread) => this.fitPeriod(this.fitDisc(cylinder, spread)), start);
  }

  /** Whether the data allow that the window lasts to their end. */
  lastsToEnd(cylinder: Cylinder): boolean {
    const { from, to } = cylinder;
    const { ticks } = this.ground;
    if (ticks[ticks.length - 1] - ticks[to - 1] <= LULL * (ticks[to - 1] - ticks[from])) return true;
    const ratioOf = this.profile(cylinder);
    return ratioOf(from, to) - ratioOf(from, ticks.length) < ENDED;
  }

  /** The likelihood ratio of any period, for this disc and sign. */
  private profile(cylinder: Cylinder): (from: number, to: number) => number {
    const { ground, cases, before, n, ratio } = this;
    const inside = placesIn(ground.tree, cylinder);
    const counts = new Int32Array(ground.ticks.length);
    for (let i = 0; i < n; i++) counts[cases.moment[i]] += inside[cases.place[i]];
    const sums = runningTotals(counts);
    const a = sums[counts.length];
    return (from, to) => cylinder.sign * ratio(n, a, before[to] - before[from], sums[to] - sums[from]);
  }

  private fitPeriod(cylinder: Cylinder): Cylinder {
    const { ground } = this;
    const moments = ground.ticks.length;
    const ratioOf = this.profile(cylinder);
    const best = { ...cylinder };
    let top = ratioOf(best.from, best.to);
    const attempt = (from: number, to: number) => {
      if (!shortEnough(ground, from, to)) return;
      const value = ratioOf(from, to);
      if (value <= top) return;
      [top, best.from, best.to] = [value, from, to];
    };
    // Each period tried overlaps the one that was found: another outbreak at this place is another finding.
    const tryStarts = (to: number) => {
      for (let from = Math.min(to, cylinder.to) - 1; from >= 0; from--) attempt(from, to);
    };
    tryStarts(best.to);
    if (ground.limits.ongoing) return best;
    for (let to = cylinder.from + 1; to <= moments; to++) {
      if (moments <= FEW_MOMENTS) tryStarts(to);
      else if (to > best.from) attempt(best.from, to);
    }
    return best;
  }

  /** The places within `reach` of the centre, with their events in all and in the period. */
  private surroundings({ centre, from, to }: Cylinder, reach: number) {
    const { cases, placeStarts } = this;
    const { points } = this.ground.tree;
    const during = new Int32Array(placeStarts.length - 1);
    for (let i = 0; i < this.n; i++)
      if (cases.moment[i] >= from && cases.moment[i] < to) during[cases.place[i]]++;
    const near = new Int32Array(during.length);
    let count = 0;
    for (let place = 0; place < during.length; place++)
      if (squaredDistance(points, place, centre) <= reach * reach) near[count++] = place;
    return { near: near.subarray(0, count), during };
  }

  private fitDisc(cylinder: Cylinder, spread: number): Cylinder {
    const { n, placeStarts, ratio } = this;
    const { tree, limits } = this.ground;
    const neighbours = new Neighbours(tree);
    const nearest = neighbours.squares[neighbours.search(cylinder.centre, NEAREST_EVENTS) - 1];
    const reach = Math.max(REACH * cylinder.radius, Math.sqrt(nearest) * 1.001);
    const { near, during } = this.surroundings(cylinder, reach);
    const offset = (place: number) => Math.sqrt(squaredDistance(tree.points, place, cylinder.centre));
    const candidates = near.filter((place) => offset(place) <= spread * cylinder.radius);
    const stride = Math.ceil(candidates.length / clamp(DISC_BUDGET / near.length, 8, 100));
    const centres = [cylinder.centre, ...candidates.filter((_, i) => i % stride === 0)];

    const b = this.before[cylinder.to] - this.before[cylinder.from];
    const compact = compactRadius(tree);
    const rings = Math.min(RINGS, 16 * near.length);
    const [all, inside, radii] = [
      new Int32Array(rings + 1),
      new Int32Array(rings + 1),
      new Float64Array(rings + 1),
    ];
    const best = { ...cylinder };
    let top = 0;
    for (const centre of centres) {
      const furthest = Math.min(reach - offset(centre), limits.radius);
      for (const array of [all, inside, radii]) array.fill(0);
      for (let i = 0; i < near.length; i++) {
        const place = near[i];
        const distance = Math.sqrt(squaredDistance(tree.points, place, centre));
        if (distance > furthest) continue;
        const ring = distance > 0 ? Math.ceil((distance / furthest) * rings) : 0;
        all[ring] += placeStarts[place + 1] - placeStarts[place];
        inside[ring] += during[place];
        if (distance > radii[ring]) radii[ring] = distance;
      }
      for (let ring = 0, a = 0, c = 0; ring <= rings; ring++) {
        if (all[ring] === 0) continue;
        a += all[ring];
        c += inside[ring];
        if (2 * a > n && radii[ring] > compact) break;
        const value = cylinder.sign * ratio(n, a, b, c);
        if (value > top) [top, best.centre, best.radius] = [value, centre, radii[ring]];
      }
    }
    return best;
  }
}
