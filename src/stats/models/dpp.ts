// A stationary determinantal process on the unit cube (spectral.ts), thinned independently to a chosen intensity. Its
// spectral density is scaled to integrate to the intensity before thinning, and is refused where it then exceeds 1.
import { cellCentres } from '../grid';
import { InputError } from '../input-error';
import { mean } from '../summary';
import type { Model, StudyRegion } from './core/model';
import { type Rate, tabulate, UnitCube } from './core/unit-cube';
import { formulaIntensity, formulaParameter } from './formula/intensity';
import { determinantalPoints } from './spectral';

interface Spectrum {
  /** Of the squared frequencies; 1 at frequency 0. */
  shape(space: number, time: number): number;
  integral: number;
}

const GAUSSIAN: Spectrum = {
  shape: (space, time) => Math.exp(-(Math.PI ** 2) * space) / (1 + 4 * Math.PI ** 2 * time),
  integral: 1 / (2 * Math.PI),
};

/** Nodes of the midpoint rule, for a smooth integrand. */
const ANGLES = cellCentres(-Math.PI / 2, Math.PI / 2, 2000);

/** (1 + ω² + τ² + εω²τ²)^−ν. Its integral over ω is in closed form, and τ = tan θ makes the rest a finite one. */
function matern(nu: number, epsilon: number): Spectrum {
  const alongTime = ANGLES.map(
    (angle) => Math.cos(angle) ** (2 * nu - 2) / (Math.cos(angle) ** 2 + epsilon * Math.sin(angle) ** 2),
  );
  return {
    shape: (space, time) => (1 + space + time + epsilon * space * time) ** -nu,
    integral: (Math.PI ** 2 * mean(alongTime)) / (nu - 1),
  };
}

/** Where both ranges are 1. */
const spectrumOf = ({ spectrum, nu, epsilon }: DppValues) =>
  spectrum === '1' ? GAUSSIAN : matern(nu, spectrum === '2' ? epsilon : 0);

/** The chance that thinning keeps a point. */
const RETENTION = {
  separable: (x, y, t) => (t * (1 + Math.cos(x + y))) / 2,
  waves: (x, y, t) => (1 + Math.cos(5 * (x + y + t))) / 2,
  constant: () => 1,
} satisfies Record<string, Rate>;

type DppValues = Record<'rangeSpace' | 'rangeTime' | 'peak' | 'nu' | 'epsilon', number> & {
  spectrum: '1' | '2' | '3';
  formula: string;
  intensity: keyof typeof RETENTION;
};

/** The spectral density at frequency 0, when it is scaled to integrate to the peak intensity. */
function height(values: DppValues): number {
  return (values.peak * values.rangeSpace ** 2 * values.rangeTime) / spectrumOf(values).integral;
}

function retentionOf({ formula, intensity, peak }: DppValues, region: StudyRegion): Rate {
  if (!formula) return RETENTION[intensity];
  const { rate, peak: highest } = formulaIntensity(formula, region);
  if (highest > peak * (1 + 1e-9)) {
    throw new InputError(
      `At its highest the formula would give ${Math.ceil(highest)} events in the window's box and the period, and thinning starts from ${peak}. Raise peak, or make the formula smaller.`,
    );
  }
  return (x, y, t) => rate(x, y, t) / peak;
}

export const dpp: Model<DppValues> = {
  name: 'dpp',
  label: 'Determinantal process',
  summary: 'Events keep their distance from one another, and are then thinned to follow a chosen rate.',
  parameters: [
    {
      name: 'intensity',
      label: 'Rate',
      help: 'Rising is t·(1 + cos(x + y)), and travelling waves are 1 + cos 5(x + y + t).',
      default: 'separable',
      choices: [
        { value: 'separable', label: 'Rising over time' },
        { value: 'waves', label: 'Travelling waves' },
        { value: 'constant', label: 'Constant' },
      ],
    },
    {
      name: 'rangeSpace',
      label: 'Repulsion in space',
      help: 'How far events repel each other: α_s for spectrum 1, and 1/α_s for the others.',
      default: 0.07,
      range: [0.01, 0.4],
      step: 0.01,
    },
    {
      name: 'rangeTime',
      label: 'Repulsion in time',
      help: 'How long events repel each other: α_t for spectrum 1, and 1/α_t for the others.',
      default: 0.15,
      range: [0.01, 0.2],
      step: 0.01,
    },
    {
      name: 'spectrum',
      label: 'Spectral density',
      help: 'The shape of the repulsion. It has no bearing on whether the rate is separable.',
      default: '1',
      choices: [
        { value: '1', label: 'Gaussian × exponential' },
        { value: '2', label: 'Matérn product' },
        { value: '3', label: 'Matérn joint' },
      ],
    },
    {
      name: 'peak',
      symbol: 'ρₘₐₓ',
      label: 'Events before thinning',
      help: 'The largest value of the intensity on the unit cube.',
      default: 200,
      range: [10, 1000],
      slider: [50, 500],
      step: 10,
    },
    {
      name: 'nu',
      symbol: 'ν',
      label: 'Smoothness',
      help: 'The exponent of the two Matérn densities.',
      default: 2,
      range: [2, 10],
      step: 0.5,
    },
    {
      name: 'epsilon',
      symbol: 'ε',
      label: 'Product share',
      help: 'Takes the Matérn product, at 1, towards the joint density, at 0.',
      default: 1,
      range: [0, 1],
      step: 0.1,
    },
    formulaParameter('A rate of your own, which may nowhere exceed the events before thinning.', [
      'intensity',
    ]),
  ],
  check(values) {
    const excess = height(values);
    if (excess <= 1) return;
    const floored = (bound: number) => Math.floor(bound * 1e4) / 1e4;
    throw new InputError(
      `No determinantal process packs events this tightly: the spectral density reaches ${excess.toPrecision(3)} and must not exceed 1. ` +
        `Lower rangeSpace to at most ${floored(values.rangeSpace / Math.sqrt(excess))}, or lower rangeTime or peak.`,
    );
  },
  truth: ({ intensity, formula }, region) =>
    formula
      ? formulaIntensity(formula, region).truth
      : intensity === 'waves'
        ? { separable: false, reason: 'Bands of high risk travel across the map.' }
        : { separable: true, reason: 'Events repel each other, but the rate is one map times one curve.' },
  simulate(values, window, period, random) {
    const { rangeSpace, rangeTime, peak } = values;
    const { shape } = spectrumOf(values);
    const retention = retentionOf(values, { window, period });
    const scale = height(values);
    const points = determinantalPoints(
      (kx, ky, kt) => scale * shape(rangeSpace ** 2 * (kx * kx + ky * ky), (rangeTime * kt) ** 2),
      random,
    );
    const cube = new UnitCube(window, period);
    for (const point of points) if (random.uniform() < retention(...point)) cube.add(...point);
    return { events: cube.events(), field: (grid) => tabulate((x, y, t) => peak * retention(x, y, t), grid) };
  },
};
