// Sites stand for the events' places in the test of cycles, the size and the fixed maps. They are close together where
// events are many, and not too wide where they are few. They depend on the places alone, so they say nothing of when
// anything happened.
//
// Starting from one group, the group with the largest count × root mean square distance from its centre is cut in two,
// across x or y, where that leaves the least sum of squares. Each final group is a site.
import type { Events } from './pattern';
import { indices } from './summary';

export interface Centres {
  x: Float64Array;
  y: Float64Array;
}

/** Each site lies at the mean of its events. */
export interface Sites extends Centres {
  count: Float64Array;
  /** The site of each event. */
  of: Int32Array;
  /** The coarser divisions passed on the way: into 2, 4, 8, … districts. */
  coarser: Centres[];
}

/** The divisions are found on this many events, evenly spread through the canonical order: 25 for each of 160 sites. */
const SAMPLE = 4096;
/** Evenly spaced cuts along each axis. A finer choice would move few events. */
const CUTS_TRIED = 32;

interface Node {
  members: number[];
  centre: [x: number, y: number];
  /** Events × their spread: the node with the most is split next. */
  priority: number;
  split?: { axis: number; at: number; below: Node; above: Node };
  site: number;
}

function nodeOf(axes: Float64Array[], members: number[]): Node {
  const centre: Node['centre'] = [0, 0];
  let squares = 0;
  for (const [axis, values] of axes.entries()) {
    // A running mean, so that equal places have a spread of exactly 0.
    for (let k = 0; k < members.length; k++) centre[axis] += (values[members[k]] - centre[axis]) / (k + 1);
    for (const i of members) squares += (values[i] - centre[axis]) ** 2;
  }
  return { members, centre, priority: Math.sqrt(squares * members.length), site: -1 };
}

/** The cut across x or y that leaves the least spread: it runs between towns, not through them. */
function bestCut(axes: Float64Array[], { members, centre }: Node): { axis: number; at: number } {
  let best = { axis: 0, at: 0, gain: -1 };
  for (const [axis, values] of axes.entries()) {
    let [low, high] = [Infinity, -Infinity];
    for (const i of members) {
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
    }
    if (low === high) continue;
    const [counts, sums] = [new Float64Array(CUTS_TRIED + 1), new Float64Array(CUTS_TRIED + 1)];
    for (const i of members) {
      const bin = Math.floor(((values[i] - low) / (high - low)) * CUTS_TRIED);
      counts[bin]++;
      sums[bin] += values[i] - centre[axis];
    }
    for (let bin = 0, count = 0, sum = 0; bin < CUTS_TRIED; bin++) {
      count += counts[bin];
      sum += sums[bin];
      const gain = sum ** 2 / (count * (members.length - count));
      if (gain > best.gain) best = { axis, at: low + ((bin + 1) * (high - low)) / CUTS_TRIED, gain };
    }
  }
  return best;
}

function centresOf(nodes: Node[]): Centres {
  const [x, y] = [0, 1].map((axis) => Float64Array.from(nodes, ({ centre }) => centre[axis]));
  return { x, y };
}

/** At most `most` sites; fewer where there are fewer distinct places. */
export function findSites({ x, y }: Pick<Events, 'x' | 'y'>, most: number): Sites {
  const axes = [x, y];
  const taken = Math.min(x.length, SAMPLE);
  const root = nodeOf(
    axes,
    Array.from({ length: taken }, (_, k) => Math.floor((k * x.length) / taken)),
  );
  const leaves = [root];
  const coarser: Centres[] = [];
  while (leaves.length < most) {
    const node = leaves.reduce((a, b) => (b.priority > a.priority ? b : a));
    if (!(node.priority > 0)) break;
    const { axis, at } = bestCut(axes, node);
    const sides = [true, false].map((low) => node.members.filter((i) => axes[axis][i] < at === low));
    node.priority = 0;
    // Places that differ in their last bits may have no number between them.
    if (sides.some((side) => side.length === 0)) continue;
    if (leaves.length === 2 ** (coarser.length + 1)) coarser.push(centresOf(leaves));
    const [below, above] = sides.map((side) => nodeOf(axes, side));
    node.split = { axis, at, below, above };
    leaves.splice(leaves.indexOf(node), 1, below, above);
  }
  for (const [site, leaf] of leaves.entries()) leaf.site = site;

  const sites = {
    ...centresOf(leaves),
    count: new Float64Array(leaves.length),
    of: new Int32Array(x.length),
  };
  for (let i = 0; i < x.length; i++) {
    let node = root;
    while (node.split) node = axes[node.split.axis][i] < node.split.at ? node.split.below : node.split.above;
    const { site } = node;
    sites.of[i] = site;
    sites.count[site]++;
    sites.x[site] += (x[i] - sites.x[site]) / sites.count[site];
    sites.y[site] += (y[i] - sites.y[site]) / sites.count[site];
  }
  return { ...sites, coarser };
}

/** For each site, every site from the nearest (itself) to the farthest, and the distance to each site. */
export function neighboursOf({ x, y }: Centres): { order: Int32Array; distances: Float64Array }[] {
  return Array.from(x, (_, site) => {
    const distances = x.map((_, other) => Math.sqrt((x[other] - x[site]) ** 2 + (y[other] - y[site]) ** 2));
    return { order: indices(x.length).sort((a, b) => distances[a] - distances[b]), distances };
  });
}

/** A bump's share of the events lies within so many standard deviations, which hold two thirds of a Gaussian's mass. */
const REACH = 1.5;
/** A bump is 0 from so many standard deviations on, where it has fallen to 0.002. */
const CUT_OFF = 3.5;

/**
 * For each share, a Gaussian bump of height 1 on each site (rows) at each site (columns), as wide as it must be
 * to cover about that share of the events.
 */
export function siteKernels(sites: Sites, shares: number[]): Float64Array[][] {
  const neighbours = neighboursOf(sites);
  return shares.map((share) =>
    neighbours.map(({ order, distances }) => {
      let last = 0;
      for (let held = sites.count[order[0]]; held < share * sites.of.length; )
        held += sites.count[order[++last]];
      const sd = distances[order[last]] / REACH;
      return distances.map((d) => (d === 0 ? 1 : d < CUT_OFF * sd ? Math.exp(-0.5 * (d / sd) ** 2) : 0));
    }),
  );
}
