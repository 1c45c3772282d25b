// A Neyman–Scott process on the unit cube. Parents are Poisson at a rate in proportion to
//
//   exp(trend · (x − t) + drift · (x − ½)(t − ½)),
//
// with x and t clamped to [0, 1] for the parents just outside. Each has a Poisson number of events, at Gaussian
// offsets.
import { cellCentres, type Grid } from '../grid';
import { InputError } from '../input-error';
import { gaussian } from '../normal';
import { clamp } from '../numbers';
import type { Random } from '../random';
import { MOST_EVENTS, type Model } from './core/model';
import { poissonCount } from './core/sampling';
import { tabulate, UnitCube } from './core/unit-cube';

type ClusterValues = Record<'offspring' | 'drift' | 'parents' | 'trend' | 'spread' | 'duration', number>;
type Parent = [x: number, y: number, t: number];

/** Parents this many standard deviations outside the cube still send events into it. */
const MARGIN_IN_SDS = 4;

/** The parents' rate, but for a constant. Beyond the cube it keeps its value at the edge. */
function parentShape({ trend, drift }: ClusterValues): (x: number, t: number) => number {
  const centred = (share: number) => clamp(share, 0, 1) - 0.5;
  return (x, t) => Math.exp(trend * (centred(x) - centred(t)) + drift * centred(x) * centred(t));
}

function drawParents(values: ClusterValues, random: Random): Parent[] {
  const shape = parentShape(values);
  const nodes = cellCentres(0, 1, 48);
  let mean = 0;
  for (const x of nodes) for (const t of nodes) mean += shape(x, t) / nodes.length ** 2;
  const peak = Math.max(shape(0, 0), shape(0, 1), shape(1, 0), shape(1, 1));
  const [side, length] = [values.spread, values.duration].map((sd) => 1 + 2 * MARGIN_IN_SDS * sd);
  const across = (span: number) => 0.5 + span * (random.uniform() - 0.5);
  const parents: Parent[] = [];
  const candidates = poissonCount((values.parents * side * side * length * peak) / mean, random);
  for (let i = 0; i < candidates; i++) {
    const parent: Parent = [across(side), across(side), across(length)];
    if (random.uniform() * peak < shape(parent[0], parent[2])) parents.push(parent);
  }
  return parents;
}

function clusterField(parents: Parent[], { offspring, spread, duration }: ClusterValues, grid: Grid) {
  const { nx, ny, nt } = grid;
  const [xs, ys, ts] = [nx, ny, nt].map((count) => cellCentres(0, 1, count));
  const sums = new Float64Array(nx * ny * nt);
  for (const [x, y, t] of parents) {
    const alongX = xs.map((centre) => gaussian(centre - x, spread));
    for (let it = 0; it < nt; it++) {
      if (Math.abs(ts[it] - t) > MARGIN_IN_SDS * duration) continue;
      const inSlice = gaussian(ts[it] - t, duration);
      for (let iy = 0; iy < ny; iy++) {
        if (Math.abs(ys[iy] - y) > MARGIN_IN_SDS * spread) continue;
        const inRow = inSlice * gaussian(ys[iy] - y, spread);
        for (let ix = 0; ix < nx; ix++) sums[ix + nx * (iy + ny * it)] += inRow * alongX[ix];
      }
    }
  }
  return tabulate(() => offspring, grid).map((scale, cell) => scale * sums[cell]);
}

export const neymanScott: Model<ClusterValues> = {
  name: 'neyman-scott',
  label: 'Neyman–Scott clusters',
  summary: 'Unseen parents each scatter a few events around their own place and time, like small outbreaks.',
  parameters: [
    {
      name: 'offspring',
      symbol: 'μ',
      label: 'Events a cluster',
      help: 'The expected number of events around each parent.',
      default: 5,
      range: [0.1, 10_000],
      slider: [1, 30],
      step: 1,
    },
    {
      name: 'drift',
      label: 'Drift',
      help: "How fast the parents' rate tilts towards the right as time passes.",
      default: 0,
      range: [-10, 10],
      slider: [0, 10],
      step: 0.5,
    },
    {
      name: 'parents',
      label: 'Clusters',
      help: "The expected number of parents in the window's box and the period.",
      default: 50,
      range: [1, 100_000],
      slider: [5, 200],
      step: 5,
    },
    {
      name: 'trend',
      label: 'Slope',
      help: "A separable trend in the parents' rate: up towards the right, and down over time.",
      default: 1,
      range: [-3, 3],
      step: 0.1,
    },
    {
      name: 'spread',
      label: 'Cluster size',
      help: "The standard deviation of a cluster in space, as a share of the window's sides.",
      default: 0.04,
      range: [0.005, 0.15],
      step: 0.005,
    },
    {
      name: 'duration',
      label: 'Cluster duration',
      help: 'The standard deviation of a cluster in time, as a share of the period.',
      default: 0.02,
      range: [0.005, 0.15],
      step: 0.005,
    },
  ],
  check({ parents, offspring }) {
    if (parents * offspring > MOST_EVENTS) {
      throw new InputError(`These values give over ${MOST_EVENTS} events. Lower parents or offspring.`);
    }
  },
  truth: ({ drift }) =>
    drift === 0
      ? {
          separable: true,
          reason: 'Clusters come and go by chance, but the expected rate is one map times one curve.',
        }
      : { separable: false, reason: 'The clusters move from one side to the other over time.' },
  clusters: () => true,
  simulate(values, window, period, random) {
    const { offspring, spread, duration } = values;
    const parents = drawParents(values, random);
    const cube = new UnitCube(window, period);
    for (const [x, y, t] of parents) {
      for (let left = poissonCount(offspring, random); left > 0; left--) {
        cube.add(x + spread * random.normal(), y + spread * random.normal(), t + duration * random.normal());
      }
    }
    return { events: cube.events(), field: (grid) => clusterField(parents, values, grid) };
  },
};
