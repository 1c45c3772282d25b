// The two nulls of the tests of marks: the marks shuffled among the events, or new Poisson patterns whose intensity
// is the separable estimate (Schoenberg 2004, section 4).
import { windowMassOnLattice } from '../geometry/gaussian-mass';
import { groupPoints } from '../grouping';
import { poissonCount } from '../models/core/sampling';
import { bilinear } from '../numbers';
import { Random } from '../random';
import type { Workspace } from '../simd/workspace';
import { indices, sum } from '../summary';
import { containment } from '../window';
import type { Axis } from './bands';
import { type Domain, intervalWeights, type MarkedPoints } from './domain';

type MarksNull = 'permute' | 'simulate';

/** The edge correction at new places is read off a table, to about 0.1%, of at most a million nodes. */
const MASS_NODES_PER_SD = 8;
const MOST_MASS_STEPS = 1024;
/** Values are classes where two events share one with more than this chance. Finer rounding is lost in the kernel. */
const CLASS_CHANCE = 0.01;

/**
 * The coordinates that take few values. Blurring those would move a simulation's events off the classes, and off
 * the ends of the axis where the edge correction is largest, so that its statistics would fall short of the data's.
 */
export type Classes = Partial<Record<'time' | 'place' | 'mark', boolean>>;

function areClasses(x: Float64Array, y: Float64Array = new Float64Array(x.length)): boolean {
  const sharing = sum(groupPoints(x, y).count.map((count) => count * (count - 1)));
  return sharing > CLASS_CHANCE * x.length * (x.length - 1);
}

export function classesOf({ time, space }: Domain, { sites, marks }: MarkedPoints): Classes {
  return {
    time: time && areClasses(sites[0]),
    place: space && areClasses(sites[sites.length - 1], sites[sites.length - 2]),
    mark: areClasses(marks),
  };
}

/** A draw from the kernel at `centre`, cut off at the ends of the axis. */
function scatter(centre: number, { sd }: Axis, random: Random, stays = false): number {
  if (stays) return centre;
  for (;;) {
    const value = centre + sd * random.normal();
    if (value >= 0 && value <= 1) return value;
  }
}

/** Moves places by the kernel within the window, and gives the kernel's mass inside it at the new ones. */
function placeScatterer({ x: across, y: along, window }: NonNullable<Domain['space']>, stays = false) {
  const contains = containment(window);
  const [xs, ys] = [across, along].map(({ sd }) => {
    const steps = Math.min(MOST_MASS_STEPS, Math.ceil(MASS_NODES_PER_SD / sd));
    return Float64Array.from({ length: steps + 1 }, (_, i) => i / steps / sd);
  });
  const table = windowMassOnLattice(window, 1, xs, ys);
  return (fromX: number, fromY: number, random: Random) => {
    for (;;) {
      const [x, y] = [scatter(fromX, across, random, stays), scatter(fromY, along, random, stays)];
      if (!stays && !contains(x / across.sd, y / along.sd)) continue;
      return { x, y, mass: bilinear(table, xs.length, x * (xs.length - 1), y * (ys.length - 1)) };
    }
  };
}

/** Draws Poisson patterns, of two events or more, whose intensity is the separable estimate. */
export function separableSampler(
  domain: Domain,
  { sites, marks }: MarkedPoints,
  classes: Classes = {},
): (random: Random) => MarkedPoints {
  const { time, space, mark } = domain;
  const scatterPlace = space && placeScatterer(space, classes.place);
  return (random) => {
    const count = Math.max(2, poissonCount(marks.length, random));
    const parents = new Int32Array(count).map(() => random.below(marks.length)).sort();
    const drawn = time
      ? [new Float64Array(count).map((_, i) => scatter(sites[0][parents[i]], time, random, classes.time))]
      : [];
    const siteWeights = time ? intervalWeights(drawn[0], time) : new Float64Array(count).fill(1);
    if (scatterPlace) {
      const [fromY, fromX] = sites.slice(-2);
      const [y, x] = [new Float64Array(count), new Float64Array(count)];
      for (let i = 0; i < count; i++) {
        const place = scatterPlace(fromX[parents[i]], fromY[parents[i]], random);
        x[i] = place.x;
        y[i] = place.y;
        siteWeights[i] /= place.mass;
      }
      drawn.push(y, x);
    }
    const drawnMarks = new Float64Array(count).map(() =>
      scatter(marks[random.below(marks.length)], mark, random, classes.mark),
    );
    return { sites: drawn, siteWeights, marks: drawnMarks, markWeights: intervalWeights(drawnMarks, mark) };
  };
}

/** A marked pattern, and how its replicates are drawn. */
export interface NullSource {
  domain: Domain;
  points: MarkedPoints;
  null: MarksNull;
  /** What a simulation draws from the data's own values. */
  classes: Classes;
  seed: number;
}

/**
 * A summary of replicate k, where 0 is the data. `tabulate` does the work that permuting the marks leaves valid,
 * and its result finishes the summary for one order of the marks.
 */
export function replicator<Summary>(
  source: NullSource,
  workspace: Workspace,
  tabulate: (points: MarkedPoints) => (order: Int32Array) => Summary,
): (k: number) => Summary {
  const { domain, points, seed } = source;
  if (source.null === 'simulate') {
    const draw = separableSampler(domain, points, source.classes);
    return (k) => {
      const replicate = k === 0 ? points : draw(new Random(seed, 'simulate marks', k));
      return workspace.scoped(() => tabulate(replicate)(indices(replicate.marks.length)));
    };
  }
  const summarise = tabulate(points);
  const unmoved = indices(points.marks.length);
  const order = unmoved.slice();
  return (k) => {
    order.set(unmoved);
    return summarise(k === 0 ? order : new Random(seed, 'permute marks', k).shuffle(order));
  };
}
