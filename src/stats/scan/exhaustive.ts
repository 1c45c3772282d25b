// The space-time permutation scan as Kulldorff and others (2005) define it: every disc around a place with up to half
// of the events, and every period. The statistic is the largest of statistic.ts's `kulldorff` among the windows with
// an excess and two events or more. Discs are taken in order of size, so a window can win only if it has more events
// than any smaller disc had in the same period, and few need a logarithm. The loop is in kernels/scan-exhaustive.ts.
import { countsBefore, orderBy } from '../grouping';
import { InputError } from '../input-error';
import type { PermutationNull } from '../nulls/null-model';
import type { Workspace } from '../simd/workspace';
import { indices } from '../summary';
import { type Evaluate, eachReplicate } from '../tests/statistic';
import { furthestEnds, placesIn, type ScanData, type Scored } from './data';
import { type Detection, type Detections, MOST_DETECTIONS } from './detections';
import { IntegerList, Neighbours, squaredDistance } from './place-tree';
import { Refiner } from './refine';
import { tableRatio } from './statistic';

/** Beyond these the tables outgrow memory, and a search would take days. */
const [MOST_STEPS, MOST_MOMENTS, MOST_SUMS] = [1e7, 4000, 5e7];
const NEVER = 2 ** 31 - 1;
const REMEDY = 'or leave out --exhaustive: the usual search covers every scale too.';

/** Three numbers for each place that joins a disc: the centre, the place, and the events that the disc then has. */
export function growthSteps({ tree, cases, limits, ticks }: ScanData): Int32Array {
  const places = tree.source.length;
  if (ticks.length > MOST_MOMENTS || places * ticks.length > MOST_SUMS)
    throw new InputError(
      `There are too many distinct times (${ticks.length}) to try every period. Group them with --time-step, ${REMEDY}`,
    );
  const half = cases.place.length / 2;
  const neighbours = new Neighbours(tree);
  const steps = new IntegerList();
  for (let centre = 0; centre < places; centre++) {
    const count = neighbours.search(centre, half, limits.radius);
    for (let rank = 0, ringStart = 0, events = 0; rank < count; rank++) {
      events += neighbours.weightOf(rank);
      if (events > half) break;
      if (!neighbours.endsRing(rank)) continue;
      for (; ringStart <= rank; ringStart++)
        for (const value of [centre, neighbours.found[ringStart], events]) steps.push(value);
    }
    // Going by the centres so far spares the wait for a refusal.
    if ((steps.length / 3) * Math.min(places / (centre + 1), places / 16) > MOST_STEPS)
      throw new InputError(
        `There are too many places (${places}) to try every disc. Set --max-radius, ${REMEDY}`,
      );
  }
  return steps.done();
}

export class ExhaustiveScan {
  private readonly rowLength: number;
  /** The table of highest counts before any disc: 1 where a period is allowed, so that it needs two events. */
  private readonly blank: Int32Array;
  private readonly order: Int32Array;
  private readonly at: Record<'steps' | 'order' | 'starts' | 'times' | 'sums' | 'highest' | 'best', number>;
  private readonly usePeriods: () => void;

  constructor(
    private readonly data: ScanData,
    private readonly steps: Int32Array,
    private readonly workspace: Workspace,
  ) {
    const { cases, tree, ticks, limits } = data;
    const moments = ticks.length;
    const furthest = furthestEnds(data, indices(moments + 1));
    const earliest = indices(moments).map((moment) => furthest.findIndex((end) => end > moment));
    const firstEnd = limits.ongoing ? moments : 1;
    this.rowLength = moments + 4;
    this.blank = new Int32Array(moments * this.rowLength).fill(NEVER);
    for (let start = 0; start < moments; start++)
      this.blank.fill(1, start * this.rowLength, start * this.rowLength + furthest[start] + 1);
    this.order = orderBy(cases.place, tree.starts);
    const at = {
      steps: workspace.copy(steps),
      order: workspace.reserve((4 * steps.length) / 3),
      starts: workspace.copy(tree.starts),
      times: workspace.reserve(4 * cases.place.length),
      sums: workspace.reserve(4 * tree.source.length * this.rowLength),
      highest: workspace.reserve(this.blank.byteLength),
      best: workspace.reserve(24),
    };
    this.at = at;
    const [before, ends, starts] = [countsBefore(cases.moment, moments), furthest, earliest].map((values) =>
      workspace.copy(values),
    );
    const n = cases.place.length;
    this.usePeriods = () =>
      workspace.kernels.useEveryPeriod(
        n,
        moments,
        4 * this.rowLength,
        before,
        ends,
        starts,
        firstEnd,
        at.highest,
        at.best,
      );
  }

  evaluator(model: PermutationNull): Evaluate {
    const { cases } = this.data;
    const sizes = new Int32Array(this.steps.length / 3).map((_, step) => this.steps[3 * step + 2]);
    const bySize = orderBy(sizes, countsBefore(sizes, cases.place.length + 1));
    const moments = new Int32Array(cases.place.length);
    return eachReplicate((k) => {
      model.assign(k, cases.moment, moments);
      this.deal(moments);
      return this.run(bySize);
    });
  }

  /** The best window of each centre, strongest first, but for those with p = 1 or a place of a stronger one. */
  detections(rank: (score: number) => number): Detections {
    const { tree, cases } = this.data;
    const refiner = new Refiner(this.data, cases, tableRatio(cases.place.length));
    const taken = new Uint8Array(tree.source.length);
    const detections: Detection[] = [];
    for (const { score, cylinder } of this.bestOfCentres()) {
      const p = rank(score);
      if (p === 1 && detections.length > 0) break;
      const inside = placesIn(tree, cylinder);
      // The place on the rim may be shared, as it is in SaTScan's lists.
      const core = placesIn(tree, { ...cylinder, radius: cylinder.radius * (1 - 1e-6) });
      if (core.some((is, place) => is && taken[place])) continue;
      if (detections.length === MOST_DETECTIONS) return { detections, more: true, p: detections[0].p };
      for (let place = 0; place < taken.length; place++) taken[place] |= inside[place];
      const counts = refiner.countsOf(cylinder);
      detections.push({ cylinder, p, counts, hidden: false, ongoing: refiner.lastsToEnd(cylinder) });
    }
    return { detections, more: false, p: detections[0]?.p ?? 1 };
  }

  private bestOfCentres(): Scored[] {
    const { steps, data } = this;
    this.deal(data.cases.moment);
    const all = indices(steps.length / 3);
    const candidates = [];
    for (let first = 0, last = 0; first < all.length; first = last) {
      const centre = steps[3 * first];
      while (steps[3 * last] === centre) last++;
      const score = this.run(all.subarray(first, last));
      if (score === 0) continue;
      const [step, from, to] = this.workspace.i32(this.at.best + 8, 3);
      const radius = Math.sqrt(squaredDistance(data.tree.points, centre, steps[3 * step + 1]));
      candidates.push({ score, cylinder: { centre, radius, from, to, sign: 1 } });
    }
    return candidates.sort((a, b) => b.score - a.score || a.cylinder.radius - b.cylinder.radius);
  }

  private deal(moments: Int32Array): void {
    const { workspace, order, at } = this;
    workspace.i32(at.times, order.length).set(order.map((event) => moments[event]));
    workspace.i32(at.sums, this.data.tree.source.length * this.rowLength).fill(0);
  }

  private run(steps: Int32Array): number {
    const { workspace, at } = this;
    this.usePeriods();
    workspace.i32(at.highest, this.blank.length).set(this.blank);
    workspace.i32(at.order, steps.length).set(steps);
    workspace.f64(at.best, 1)[0] = 0;
    workspace.kernels.scanEveryDisc(at.steps, at.order, steps.length, at.starts, at.times, at.sums);
    return workspace.f64(at.best, 1)[0];
  }
}
