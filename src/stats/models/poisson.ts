// Poisson processes on the unit cube, drawn by thinning. With a burst or a drift, the intensity is a sum of terms, each
// flat or Gaussian along each axis, and each scaled to its expected number of events in the window.
import type { Grid } from '../grid';
import { InputError } from '../input-error';
import type { Random } from '../random';
import type { Point } from '../window';
import { MOST_EVENTS, type Model, type NumberParameter, type Simulation } from './core/model';
import { poissonCount } from './core/sampling';
import { type Rate, tabulate, UnitCube } from './core/unit-cube';
import { formulaIntensity, formulaParameter } from './formula/intensity';

/** One term of an intensity: `mean` events in the window, spread in proportion to `shape`, which is at most 1. */
interface Term {
  mean: number;
  shape: Rate;
  /** The part of each axis outside which the shape is negligible. */
  reach?: [from: number, to: number][];
}

/** Of the background's peak, as in the models of Ghorbani et al. (2021). */
const BASELINE_SD = 0.2;
/** A burst is cut off where it has fallen to 4e-6 of its peak. */
const REACH_IN_SDS = 5;
const WHOLE_AXIS: [number, number] = [0, 1];

const bell = (squaredDistance: number, sd: number) => Math.exp(-squaredDistance / (2 * sd * sd));

/** Thins uniform candidates. Drawing the count first spares integrating the shape over the window. */
function thin({ mean, shape, reach = [] }: Term, cube: UnitCube, random: Random): void {
  const [xs = WHOLE_AXIS, ys = WHOLE_AXIS, ts = WHOLE_AXIS] = reach;
  for (let left = poissonCount(mean, random); left > 0; ) {
    const x = xs[0] + (xs[1] - xs[0]) * random.uniform();
    const y = ys[0] + (ys[1] - ys[0]) * random.uniform();
    const t = ts[0] + (ts[1] - ts[0]) * random.uniform();
    if (random.uniform() < shape(x, y, t) && cube.add(x, y, t)) left--;
  }
}

function sumOfTerms(terms: Term[], grid: Grid): Float64Array {
  const fields = terms.map(({ mean, shape }) => {
    const values = tabulate(shape, grid);
    const mass = values.reduce((sum, value) => sum + (value || 0), 0) * grid.dx * grid.dy * grid.dt;
    return values.map((value) => value * (mass > 0 ? mean / mass : 0));
  });
  return fields.reduce((total, field) => total.map((value, cell) => value + field[cell]));
}

function simulateTerms(terms: Term[], cube: UnitCube, random: Random): Simulation {
  for (const term of terms) thin(term, cube, random);
  return { events: cube.events(), field: (grid) => sumOfTerms(terms, grid) };
}

/** The place itself if it is in the window, or else the nearest point of a fine lattice that is. */
function nearestInside(cube: UnitCube, x: number, y: number): Point {
  if (cube.contains(x, y)) return [x, y];
  const side = 100;
  let nearest: Point | undefined;
  let least = Infinity;
  for (let i = 0; i < side * side; i++) {
    const point: Point = [((i % side) + 0.5) / side, (Math.floor(i / side) + 0.5) / side];
    const distance = (point[0] - x) ** 2 + (point[1] - y) ** 2;
    if (distance < least && cube.contains(...point)) [nearest, least] = [point, distance];
  }
  if (!nearest) throw new InputError('The window is too thin to hold a burst. Give a wider one.');
  return nearest;
}

const eventsParameter: NumberParameter = {
  name: 'events',
  label: 'Events',
  help: 'The expected number of events in the window, in all.',
  default: 600,
  range: [1, MOST_EVENTS],
  slider: [50, 3000],
  step: 50,
};

function position(name: string, label: string, of: string, value: number): NumberParameter {
  return {
    name,
    label,
    help: `The burst's centre, as a share of ${of}.`,
    default: value,
    range: [0, 1],
    step: 0.01,
  };
}

type BurstValues = Record<'burst' | 'events' | 'burstX' | 'burstY' | 'burstTime' | 'burstWidth', number> & {
  baseline: string;
};

export const poissonBurst: Model<BurstValues> = {
  name: 'poisson-burst',
  label: 'Poisson with a burst',
  summary: 'Independent events on a separable background, plus a burst at one place and time.',
  parameters: [
    {
      name: 'burst',
      symbol: 'γ',
      label: 'Events in the burst',
      help: 'The expected number of events that belong to the burst.',
      default: 0,
      range: [0, MOST_EVENTS],
      slider: [0, 200],
      step: 5,
    },
    eventsParameter,
    {
      name: 'baseline',
      label: 'Background',
      help: 'Whether the background peaks in mid-period, in the middle of the map, or both.',
      default: '1',
      choices: [
        { value: '1', label: 'Flat' },
        { value: '2', label: 'Peak in time' },
        { value: '3', label: 'Peak in space' },
        { value: '4', label: 'Peak in both' },
      ],
    },
    position('burstX', 'Burst x', "the window's width", 0.3),
    position('burstY', 'Burst y', "the window's height", 0.3),
    position('burstTime', 'Burst time', 'the period', 0.2),
    {
      name: 'burstWidth',
      label: 'Burst width',
      help: "The burst's standard deviation, as a share of each axis.",
      default: 0.05,
      range: [0.01, 0.3],
      step: 0.01,
    },
  ],
  check({ burst, events }) {
    if (burst > events) {
      throw new InputError(
        `The burst (${burst}) is part of the ${events} events. Lower burst or raise events.`,
      );
    }
  },
  truth({ burst, events }) {
    if (burst === 0)
      return { separable: true, reason: 'With no burst, the rate is one map times one curve.' };
    if (burst === events) {
      return { separable: true, reason: 'With no background, the burst alone is one map times one curve.' };
    }
    return { separable: false, reason: 'The burst raises the rate in one place, and only for a while.' };
  },
  simulate({ burst, events, baseline, burstX, burstY, burstTime, burstWidth }, window, period, random) {
    const cube = new UnitCube(window, period);
    const inTime = Number(baseline === '2' || baseline === '4');
    const inSpace = Number(baseline === '3' || baseline === '4');
    const terms: Term[] = [
      {
        mean: events - burst,
        shape: (x, y, t) =>
          bell(inSpace * ((x - 0.5) ** 2 + (y - 0.5) ** 2) + inTime * (t - 0.5) ** 2, BASELINE_SD),
      },
    ];
    if (burst > 0) {
      const [x0, y0] = nearestInside(cube, burstX, burstY);
      const reach = REACH_IN_SDS * burstWidth;
      terms.push({
        mean: burst,
        shape: (x, y, t) => bell((x - x0) ** 2 + (y - y0) ** 2 + (t - burstTime) ** 2, burstWidth),
        reach: [x0, y0, burstTime].map((centre) => [
          Math.max(0, centre - reach),
          Math.min(1, centre + reach),
        ]),
      });
    }
    return simulateTerms(terms, cube, random);
  },
};

export const poissonDrift: Model<Record<'drift' | 'events', number>> = {
  name: 'poisson-drift',
  label: 'Poisson with a drift',
  summary:
    'Independent events around a centre that moves steadily from left to right, and peak in mid-period.',
  parameters: [
    {
      name: 'drift',
      label: 'Distance moved',
      help: "How far the centre moves in the whole period, as a share of the window's width.",
      default: 0,
      range: [0, 1],
      step: 0.05,
    },
    eventsParameter,
  ],
  truth: ({ drift }) =>
    drift === 0
      ? { separable: true, reason: 'The centre stays put, so the rate is one map times one curve.' }
      : { separable: false, reason: 'The centre moves, so each time has a different map.' },
  simulate({ drift, events }, window, period, random) {
    const shape: Rate = (x, y, t) =>
      bell((x - 0.5 - drift * (t - 0.5)) ** 2 + (y - 0.5) ** 2 + (t - 0.5) ** 2, BASELINE_SD);
    return simulateTerms([{ mean: events, shape }], new UnitCube(window, period), random);
  },
};

export const custom: Model<{ formula: string }> = {
  name: 'custom',
  label: 'Poisson with your own formula',
  summary: 'Independent events, at a rate that you write as a formula in x, y and t.',
  parameters: [
    formulaParameter(
      'The rate of events, per unit of area and time.',
      [],
      '300 + 2000*exp(-((x - t)^2 + (y - 0.5)^2)/0.05)',
    ),
  ],
  truth: ({ formula }, region) => formulaIntensity(formula, region).truth,
  simulate({ formula }, window, period, random) {
    const { draw, rate } = formulaIntensity(formula, { window, period });
    const cube = new UnitCube(window, period);
    draw(1, random, (x, y, t) => cube.add(x, y, t));
    return { events: cube.events(), field: (grid) => tabulate(rate, grid) };
  },
};
