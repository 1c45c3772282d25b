// The inhomogeneous space-time J-function (Cronie and Van Lieshout 2015), with which Ghorbani et al. (2021, section 8.2)
// check their reconstructions. The search does not match it, so it is a check from outside. With λ̄ the least intensity,
//
//   J(r, t) = (1 − G) / (1 − F),      each the mean of  Π (1 − λ̄ / λⱼ)  over the events j within r and t of a centre.
//
// G's centres are the events, each leaving itself out, and F's are fixed points spread over the window and period.
// Centres nearer to the border than r or t are left out. J is 1 for a Poisson pattern, and lower under clustering.
// Each factor is clamped to at least 0, and each kind has at most 2,000 centres.
import { binEdges, binScale, pairQuantiles, type Reach } from '../clustering/pairs';
import type { Events, Pattern } from '../pattern';
import { Random } from '../random';
import { containment, edgesOf, squaredDistanceToEdge } from '../window';
import { NeighbourCells, NeighbourList } from './neighbours';

/** Distances, and lags, at which J is held. Distance runs fastest. */
export const J_BINS = 4;
/** 1 − F falls exponentially with the neighbours of a centre, so the reach holds few of them. */
const NEIGHBOURS_IN_REACH = 2;
/** Among few events the reach still stops well short of the window's size, or the border would leave no centres. */
const LARGEST_PAIR_SHARE = 0.2;
/** Centres of each kind. More would cost as much as the reconstruction itself. */
const MOST_CENTRES = 2000;
/** Bounds the search for centres in a window that fills next to none of its box. */
const MOST_DRAWS = 100 * MOST_CENTRES;

export function jReachOf(pattern: Pattern): Reach {
  return pairQuantiles(pattern)(
    Math.min(LARGEST_PAIR_SHARE, Math.sqrt(NEIGHBOURS_IN_REACH / pattern.t.length)),
  );
}

type Site = [x: number, y: number, t: number];

/** F's centres: uniform, and the same for every pattern in the window. */
export function emptySpaceCentres({ window, period }: Pattern): Site[] {
  const [contains, random] = [containment(window), new Random(0, 'centres of F')];
  const between = (from: number, to: number) => from + (to - from) * random.uniform();
  const [xmin, xmax, ymin, ymax] = window.box;
  const sites: Site[] = [];
  for (let draw = 0; draw < MOST_DRAWS && sites.length < MOST_CENTRES; draw++) {
    const site: Site = [between(xmin, xmax), between(ymin, ymax), between(...period)];
    if (contains(site[0], site[1])) sites.push(site);
  }
  return sites;
}

interface Centre {
  site: Site;
  /** The event that it is, or −1. */
  event: number;
  /** How many of the distances and of the lags stay inside. */
  columns: number;
  rows: number;
}

function centreMaker({ window, period }: Pattern, reach: Reach): (site: Site, event?: number) => Centre {
  const edges = edgesOf(window);
  const [distances, lags] = [binEdges(reach.space, J_BINS), binEdges(reach.time, J_BINS)];
  return (site, event = -1) => {
    const [x, y, t] = site;
    let squared = Infinity;
    for (let e = 0; e < edges.length; e += 4) {
      const [below, above] = [edges[e + 1] - y, edges[e + 3] - y];
      if (Math.min(below, above) > reach.space || Math.max(below, above) < -reach.space) continue;
      squared = Math.min(squared, squaredDistanceToEdge(edges, e, x, y));
    }
    const columns = distances.filter((distance) => distance * distance <= squared).length;
    const rows = lags.filter((lag) => t - lag >= period[0] && t + lag <= period[1]).length;
    return { site, event, columns, rows };
  };
}

/**
 * J of any events in the pattern's window and period, where `retention` is λ̄ / λ at a site.
 * It is not finite where no centre is far enough from the border, or F is 1.
 */
export function jFunction(
  pattern: Pattern,
  reach: Reach,
  retention: (...site: Site) => number,
): (events: Events) => Float64Array {
  const centreAt = centreMaker(pattern, reach);
  const fixed = emptySpaceCentres(pattern).map((site) => centreAt(site));
  const [perDistance, perLag] = [binScale(reach.space, J_BINS), binScale(reach.time, J_BINS)];
  const products = new Float64Array(J_BINS ** 2);

  return (events) => {
    const { x, y, t } = events;
    const factors = t.map((_, i) => Math.max(0, 1 - retention(x[i], y[i], t[i])));
    const cells = new NeighbourCells(events, reach);
    for (let i = 0; i < t.length; i++) cells.insert(i);
    const near = new NeighbourList(t.length + 1);

    function meanProduct(centres: Centre[]): Float64Array {
      const [sums, counts] = [new Float64Array(products.length), new Float64Array(products.length)];
      for (const { site, event, columns, rows } of centres) {
        cells.find(site[0], site[1], site[2], event, near);
        products.fill(1);
        // A neighbour lies in every cylinder from its own distance and lag outwards.
        for (let k = 0; k < near.count; k++) {
          const first = Math.floor(Math.sqrt(near.squared[k]) * perDistance);
          for (let row = Math.floor(near.lag[k] * perLag); row < rows; row++)
            for (let column = first; column < columns; column++)
              products[column + J_BINS * row] *= factors[near.index[k]];
        }
        for (let row = 0; row < rows; row++) {
          for (let cell = J_BINS * row; cell < J_BINS * row + columns; cell++) {
            sums[cell] += products[cell];
            counts[cell]++;
          }
        }
      }
      return sums.map((sum, cell) => sum / counts[cell]);
    }

    const stride = Math.ceil(t.length / MOST_CENTRES);
    const own = Array.from({ length: Math.ceil(t.length / stride) }, (_, k) => k * stride);
    const ofEvents = meanProduct(own.map((i) => centreAt([x[i], y[i], t[i]], i)));
    return meanProduct(fixed).map((ofSpace, cell) => ofEvents[cell] / ofSpace);
  };
}
