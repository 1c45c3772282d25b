// Fits a window of the scan's family to the data. The disc and the period are improved in turn, four times, by the log
// likelihood ratio of the window's two-by-two table (`tableRatio`). The search is local, and its constants only bound
// its cost, unless they say otherwise. An excess of 4 to 30 events may then lose one far-off event (`withoutStray`).
// This only describes a detection, whose p-value stays that of the family's window.
import { countsBefore } from '../grouping';
import { clamp } from '../numbers';
import { countBelow } from '../summary';
import { type Cases, type Cylinder, compactRadius, durationOf, type ScanData, shortEnough } from './data';
import { Neighbours, placesWithin, squaredDistance } from './place-tree';
import type { Counts, TableRatio } from './statistic';

/** Centres are sought this far from the last one, as a share of the radius, round by round. */
const SPREADS = [1, 0.5, 0.2, 0.07];
/** Centres tried in a round, times the places near them. */
const DISC_BUDGET = 400_000;
/** Places this near are looked at, in radii; and at least those of the nearest few events. */
const [REACH, NEAREST_EVENTS] = [2.5, 48];
/** Radii are tried in at most so many steps. */
const RINGS = 2048;
/** Where a disc has up to so many moments every period is tried; beyond, the start and the end in turn. */
const FEW_MOMENTS = 128;
/** A period could as well run to the end if that lowers the log likelihood by less than half the 95% point of χ²₁. */
const ENDED = 1.92;
/**
 * A window counts as still going on if the time since it ended is at most `always` times its duration, and never if it
 * is over `atMost` times. Between them the likelihood decides. Both are conventions.
 */
const LULLS = { always: 0.05, atMost: 1 };
/**
 * A hot spot of so few events leaves out one that alone makes its radius over this many times as large. The values are
 * conventions: fewer events have no core, and among more a single one seldom decides the disc.
 */
const [FEW_EVENTS, STRAY] = [[4, 30], 8] as const;

/** Where a period may start or end: a moment, with the disc's events before it. */
interface Edges {
  moments: number[];
  before: number[];
}

/** Counts and fits windows on one set of cases. */
export class Refiner {
  private readonly n: number;
  private readonly starts: Int32Array;
  private readonly before: Int32Array;
  /** The events' moments, in the order of places. */
  private readonly moments: Int32Array;
  private readonly neighbours: Neighbours;

  constructor(
    private readonly data: ScanData,
    { place, moment }: Cases,
    private readonly ratio: TableRatio,
  ) {
    this.n = place.length;
    this.starts = countsBefore(place, data.tree.source.length);
    this.before = countsBefore(moment, data.ticks.length);
    this.moments = new Int32Array(this.n);
    const next = this.starts.slice();
    for (let i = 0; i < this.n; i++) this.moments[next[place[i]]++] = moment[i];
    this.neighbours = new Neighbours(data.tree);
  }

  refine(start: Cylinder): Cylinder {
    const fitted = SPREADS.reduce(
      (cylinder, spread) => this.fitPeriod(this.fitDisc(cylinder, spread)),
      start,
    );
    return fitted.sign > 0 ? this.withoutStray(fitted) : fitted;
  }

  /** The best disc near the window's own, for its period as it is. */
  refineDisc(start: Cylinder): Cylinder {
    return [SPREADS[0], SPREADS[2]].reduce((cylinder, spread) => this.fitDisc(cylinder, spread), start);
  }

  countsOf(cylinder: Cylinder): Counts {
    const { from, to } = cylinder;
    const own = this.momentsIn(cylinder);
    const c = countBelow(own, to) - countBelow(own, from);
    return { n: this.n, a: own.length, b: this.before[to] - this.before[from], c };
  }

  /** The table's likelihood ratio, positive where it departs as the window says. */
  strength({ n, a, b, c }: Counts, sign: number): number {
    return sign * this.ratio(n, a, b, c);
  }

  /** Whether the data allow that the window lasts to their end. */
  lastsToEnd(cylinder: Cylinder): boolean {
    const { to, sign } = cylinder;
    const { ticks } = this.data;
    const since = ticks[ticks.length - 1] - ticks[to - 1];
    const lasted = durationOf(this.data, cylinder);
    if (since <= LULLS.always * lasted) return true;
    if (since > LULLS.atMost * lasted) return false;
    const [own, longer] = [to, ticks.length].map((end) =>
      this.strength(this.countsOf({ ...cylinder, to: end }), sign),
    );
    return own - longer < ENDED;
  }

  /** The moments of the disc's events, rising. */
  private momentsIn({ centre, radius }: Cylinder): Int32Array {
    const { starts, moments } = this;
    const places = placesWithin(this.data.tree, centre, radius);
    const own = new Int32Array(places.reduce((count, place) => count + starts[place + 1] - starts[place], 0));
    for (let i = 0, at = 0; i < places.length; i++)
      for (let event = starts[places[i]]; event < starts[places[i] + 1]; event++) own[at++] = moments[event];
    return own.sort();
  }

  /** An excess is best cut just outside the disc's events, and a deficit just inside the gaps between them. */
  private edgesOf(own: Int32Array, { from, to, sign }: Cylinder): [starts: Edges, ends: Edges] {
    const leading: Edges = { moments: [], before: [] };
    const trailing: Edges = { moments: [], before: [] };
    const add = (edges: Edges, moment: number, before = countBelow(own, moment)) => {
      edges.moments.push(moment);
      edges.before.push(before);
    };
    const [starts, ends] = sign > 0 ? [leading, trailing] : [trailing, leading];
    add(starts, from);
    add(ends, to);
    for (let i = 0; i < own.length; i++) {
      if (own[i] !== own[i - 1]) add(leading, own[i], i);
      if (own[i] !== own[i + 1]) add(trailing, own[i] + 1, i + 1);
    }
    add(starts, 0);
    add(ends, this.data.ticks.length);
    return [starts, this.data.limits.ongoing ? { moments: [to], before: [own.length] } : ends];
  }

  private fitPeriod(cylinder: Cylinder): Cylinder {
    const { data, before, n, ratio } = this;
    const own = this.momentsIn(cylinder);
    const [starts, ends] = this.edgesOf(own, cylinder);
    let [top, start, end] = [-Infinity, 0, 0];
    const attempt = (i: number, j: number) => {
      const [from, to] = [starts.moments[i], ends.moments[j]];
      // Each period tried overlaps the one that was found: another outbreak at this place is another detection.
      if (Math.max(from, cylinder.from) >= Math.min(to, cylinder.to) || !shortEnough(data, from, to)) return;
      const value =
        cylinder.sign * ratio(n, own.length, before[to] - before[from], ends.before[j] - starts.before[i]);
      if (value > top) [top, start, end] = [value, i, j];
    };
    const sweeps = ends.moments.length <= FEW_MOMENTS ? ends.moments.length : 1;
    for (let j = 0; j < sweeps; j++) for (let i = 0; i < starts.moments.length; i++) attempt(i, j);
    for (let j = 0, i = start; j < ends.moments.length; j++) attempt(i, j);
    return top > -Infinity ? { ...cylinder, from: starts.moments[start], to: ends.moments[end] } : cylinder;
  }

  /** The places within `reach` of the centre, with their events in all and in the period. */
  private surroundings({ centre, from, to }: Cylinder, reach: number) {
    const { starts, moments } = this;
    const near = placesWithin(this.data.tree, centre, reach);
    const [all, during] = [new Int32Array(near.length), new Int32Array(near.length)];
    for (let i = 0; i < near.length; i++) {
      all[i] = starts[near[i] + 1] - starts[near[i]];
      for (let event = starts[near[i]]; event < starts[near[i] + 1]; event++)
        if (moments[event] >= from && moments[event] < to) during[i]++;
    }
    return { near, all, during };
  }

  /** The likelihood knows no distance: across empty ground it reaches any way for one more event. */
  private withoutStray(cylinder: Cylinder): Cylinder {
    const { c } = this.countsOf(cylinder);
    if (c < FEW_EVENTS[0] || c > FEW_EVENTS[1]) return cylinder;
    const { near, during } = this.surroundings(cylinder, cylinder.radius);
    const places = Array.from(near).flatMap((place, i) => Array<number>(during[i]).fill(place));
    const [core] = places
      .map((centre) => {
        const squares = Float64Array.from(places, (place) =>
          squaredDistance(this.data.tree.points, place, centre),
        );
        return { ...cylinder, centre, radius: Math.sqrt(squares.sort()[c - 2]) };
      })
      .sort((a, b) => a.radius - b.radius);
    return STRAY * core.radius < cylinder.radius ? this.fitPeriod(core) : cylinder;
  }

  private fitDisc(cylinder: Cylinder, spread: number): Cylinder {
    const { n, ratio, neighbours } = this;
    const { tree, limits } = this.data;
    const nearest = neighbours.squares[neighbours.search(cylinder.centre, NEAREST_EVENTS) - 1];
    const reach = Math.max(REACH * cylinder.radius, Math.sqrt(nearest));
    const around = this.surroundings(cylinder, reach);
    const candidates = placesWithin(tree, cylinder.centre, spread * cylinder.radius);
    const stride = Math.ceil(candidates.length / clamp(DISC_BUDGET / around.near.length, 6, 100));
    const b = this.before[cylinder.to] - this.before[cylinder.from];
    const compact = compactRadius(tree);
    const rings = new Rings(Math.min(RINGS, 16 * around.near.length));
    const best = { ...cylinder };
    let top = 0;
    for (const centre of [cylinder.centre, ...candidates.filter((_, i) => i % stride === 0)]) {
      const offset = Math.sqrt(squaredDistance(tree.points, centre, cylinder.centre));
      rings.fill(tree.points, centre, Math.min(reach - offset, limits.radius), around);
      for (let ring = 0, a = 0, c = 0; ring < rings.all.length; ring++) {
        if (rings.all[ring] === 0) continue;
        a += rings.all[ring];
        c += rings.during[ring];
        const radius = rings.radii[ring];
        if (2 * a > n && radius > compact) break;
        const value = cylinder.sign * ratio(n, a, b, c);
        // Of the discs around the same events, the tightest.
        if (value > top || (value === top && radius < best.radius))
          [top, best.centre, best.radius] = [value, centre, radius];
      }
    }
    return best;
  }
}

/** Events by their distance from a centre, in equal steps. The centre itself is a ring of its own. */
class Rings {
  readonly all: Int32Array;
  readonly during: Int32Array;
  /** The distance of each ring's furthest place. */
  readonly radii: Float64Array;

  constructor(private readonly steps: number) {
    this.all = new Int32Array(steps + 1);
    this.during = new Int32Array(steps + 1);
    this.radii = new Float64Array(steps + 1);
  }

  fill(
    points: Float64Array,
    centre: number,
    furthest: number,
    { near, all, during }: Record<'near' | 'all' | 'during', Int32Array>,
  ): void {
    for (const array of [this.all, this.during, this.radii]) array.fill(0);
    for (let i = 0; i < near.length; i++) {
      const distance = Math.sqrt(squaredDistance(points, near[i], centre));
      if (distance > furthest) continue;
      const ring = distance > 0 ? Math.ceil((distance / furthest) * this.steps) : 0;
      this.all[ring] += all[i];
      this.during[ring] += during[i];
      if (distance > this.radii[ring]) this.radii[ring] = distance;
    }
  }
}
