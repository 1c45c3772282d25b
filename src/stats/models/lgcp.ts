// The log-Gaussian Cox process of Ghorbani et al. (2021). On the unit cube, events are Poisson at the rate
//
//   exp(β₀ + β₁ (x − t) + γ′ x t + σ₁ Z_s(u) + σ₂ Z_t(t) + γ″ Z_st(u, t)).
//
// The Z are independent Gaussian fields of variance 1, constant on the cells of a grid. Their correlation is
// exp(−d²/φ₁) or exp(−d/φ₁) at a distance d, and exp(−lag/φ₂) in time. That of Z_st is the product of the two.
import { InputError } from '../input-error';
import { extent } from '../pattern';
import type { Random } from '../random';
import { sum } from '../summary';
import { MOST_EVENTS, type Model, type StudyRegion } from './core/model';
import { poissonCount } from './core/sampling';
import { type Rate, tabulate, UnitCube, valuesOn } from './core/unit-cube';
import { formulaIntensity, formulaParameter } from './formula/intensity';
import { type Covariance, correlateInSpace, correlateInTime, whiteNoise } from './gaussian-field';

type LgcpValues = Record<
  'drift' | 'interaction' | 'beta0' | 'beta1' | 'sdSpace' | 'sdTime' | 'phiSpace' | 'phiTime' | 'cells',
  number
> & { covariance: Covariance; formula: string };

/** Z = σ₁·Z_s + σ₂·Z_t + γ″·Z_st on cells³ cells. */
function latentField(values: LgcpValues, random: Random): Float64Array {
  const { cells, covariance, phiSpace, phiTime, sdSpace, sdTime, interaction } = values;
  const pixels = cells * cells;
  const space = correlateInSpace(whiteNoise(pixels, random), cells, covariance, phiSpace);
  const time = correlateInTime(whiteNoise(cells, random), cells, phiTime);
  const field = interaction > 0 ? whiteNoise(pixels * cells, random) : new Float64Array(pixels * cells);
  if (interaction > 0) correlateInTime(correlateInSpace(field, cells, covariance, phiSpace), cells, phiTime);
  for (let cell = 0; cell < field.length; cell++) {
    field[cell] =
      interaction * field[cell] + sdSpace * space[cell % pixels] + sdTime * time[Math.floor(cell / pixels)];
  }
  return field;
}

/** The trend is bilinear, so its largest value on each cell's span of x and t lies at a corner. */
function trendCeilings(trend: (x: number, t: number) => number, cells: number): Float64Array {
  return new Float64Array(cells * cells).map((_, at) => {
    const [x, t, step] = [(at % cells) / cells, Math.floor(at / cells) / cells, 1 / cells];
    return Math.max(trend(x, t), trend(x + step, t), trend(x, t + step), trend(x + step, t + step));
  });
}

interface Drawing {
  values: LgcpValues;
  field: Float64Array;
  fieldAt: Rate;
  cube: UnitCube;
  random: Random;
}

/** Fills the cube at the papers' rate exp(m + Z), and returns that rate. */
function drawByTrend({
  values: { beta0, beta1, drift, cells },
  field,
  fieldAt,
  cube,
  random,
}: Drawing): Rate {
  const trend = (x: number, t: number) => beta0 + beta1 * (x - t) + drift * x * t;
  const ceilings = trendCeilings(trend, cells);
  const ceilingOf = (cell: number) => ceilings[(cell % cells) + cells * Math.floor(cell / (cells * cells))];
  const means = field.map((z, cell) => Math.exp(z + ceilingOf(cell)) / field.length);
  if (sum(means) > MOST_EVENTS) {
    throw new InputError(`These values give over ${MOST_EVENTS} events. Lower beta0.`);
  }
  for (let cell = 0; cell < field.length; cell++) {
    for (let left = poissonCount(means[cell], random); left > 0; left--) {
      const x = ((cell % cells) + random.uniform()) / cells;
      const y = ((Math.floor(cell / cells) % cells) + random.uniform()) / cells;
      const t = (Math.floor(cell / (cells * cells)) + random.uniform()) / cells;
      if (random.uniform() < Math.exp(trend(x, t) - ceilingOf(cell))) cube.add(x, y, t);
    }
  }
  return (x, y, t) => Math.exp(trend(x, t) + fieldAt(x, y, t));
}

/** The same at the rate λ·exp(Z − var Z / 2), whose mean is the formula λ. */
function drawByFormula({ values, field, fieldAt, cube, random }: Drawing, region: StudyRegion): Rate {
  const { draw, rate, expected } = formulaIntensity(values.formula, region);
  const halfVariance = (values.sdSpace ** 2 + values.sdTime ** 2 + values.interaction ** 2) / 2;
  const [, highest] = extent(field);
  const factor = Math.exp(highest - halfVariance);
  if (expected * factor > MOST_EVENTS)
    throw new InputError(
      `With its patches the formula could give over ${MOST_EVENTS} events. Make it smaller.`,
    );
  draw(factor, random, (x, y, t) => {
    if (random.uniform() < Math.exp(fieldAt(x, y, t) - highest)) cube.add(x, y, t);
  });
  return (x, y, t) => rate(x, y, t) * Math.exp(fieldAt(x, y, t) - halfVariance);
}

export const lgcp: Model<LgcpValues> = {
  name: 'lgcp',
  label: 'Log-Gaussian Cox process',
  summary: 'Events follow a hidden random landscape of risk, so they come in patches.',
  parameters: [
    {
      name: 'drift',
      symbol: 'γ′',
      label: 'Drift',
      help: 'How fast the expected risk tilts towards the right as time passes.',
      default: 0,
      range: [-10, 10],
      slider: [0, 5],
      step: 0.1,
    },
    {
      name: 'interaction',
      symbol: 'γ″',
      label: 'Short-lived patches',
      help: 'The standard deviation of the part of the field that varies in space and time together.',
      default: 0,
      range: [0, 3],
      slider: [0, 2],
      step: 0.1,
    },
    {
      name: 'beta0',
      symbol: 'β₀',
      label: 'Level',
      help: 'The logarithm of the basic rate. Adding 0.7 doubles the number of events.',
      default: 5.05,
      range: [-5, 15],
      slider: [3, 7],
      step: 0.05,
    },
    {
      name: 'beta1',
      symbol: 'β₁',
      label: 'Slope',
      help: 'A separable trend: up towards the right, and down over time.',
      default: 0.25,
      range: [-5, 5],
      step: 0.05,
    },
    {
      name: 'sdSpace',
      symbol: 'σ₁',
      label: 'Lasting patches',
      help: 'The standard deviation of the part of the field that varies in space alone.',
      default: 0.5,
      range: [0, 2],
      step: 0.05,
    },
    {
      name: 'sdTime',
      symbol: 'σ₂',
      label: 'Busy and quiet spells',
      help: 'The standard deviation of the part of the field that varies in time alone.',
      default: 0.5,
      range: [0, 2],
      step: 0.05,
    },
    {
      name: 'phiSpace',
      symbol: 'φ₁',
      label: 'Patch size',
      help: 'The scale of the correlation in space.',
      default: 0.06,
      range: [0.005, 0.5],
      step: 0.005,
    },
    {
      name: 'phiTime',
      symbol: 'φ₂',
      label: 'Patch duration',
      help: 'The scale of the correlation in time, as a share of the period.',
      default: 0.05,
      range: [0.005, 0.5],
      step: 0.005,
    },
    {
      name: 'covariance',
      label: 'Correlation in space',
      help: 'The papers use the smooth form, and the R package SepTest the rough one.',
      default: 'gaussian',
      choices: [
        { value: 'gaussian', label: 'Smooth, exp(−d²/φ)' },
        { value: 'exponential', label: 'Rough, exp(−d/φ)' },
      ],
    },
    {
      name: 'cells',
      label: 'Cells a side',
      help: 'The field is constant on each cell of a cubic grid.',
      default: 20,
      range: [4, 40],
      step: 1,
      whole: true,
    },
    formulaParameter('The expected rate of events, in place of the level, the slope and the drift.', [
      'drift',
      'beta0',
      'beta1',
    ]),
  ],
  truth({ drift, interaction, formula }, region) {
    const stated = formula ? formulaIntensity(formula, region).truth : undefined;
    if (stated?.separable === false) return stated;
    if (drift !== 0)
      return { separable: false, reason: 'The expected risk tilts from one side to the other over time.' };
    const reason =
      interaction > 0
        ? 'Patches come and go by chance, but the expected rate is one map times one curve.'
        : 'The hidden landscape itself is one map times one curve.';
    return { separable: true, reason };
  },
  clusters: ({ interaction }) => interaction > 0,
  simulate(values, window, period, random) {
    const { cells, formula } = values;
    const field = latentField(values, random);
    const index = (share: number) => Math.min(cells - 1, Math.floor(share * cells));
    const fieldAt: Rate = (x, y, t) => field[index(x) + cells * (index(y) + cells * index(t))];
    const cube = new UnitCube(window, period);
    const drawing = { values, field, fieldAt, cube, random };
    const rate = formula ? drawByFormula(drawing, { window, period }) : drawByTrend(drawing);
    return {
      events: cube.events(),
      field: (grid) => tabulate(rate, grid),
      hidden: { cells, on: (grid) => valuesOn(fieldAt, grid) },
    };
  },
};
