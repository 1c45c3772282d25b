// Schoenberg (2004), equations 6 to 8. A sum of two intensities is two patterns laid over each other.
import type { Random } from '../../random';
import type { NumberParameter } from '../core/model';
import { poissonCount } from '../core/sampling';
import { type MarkedTime, markModel } from './plane';

/** A Poisson pattern on the unit interval with intensity exp(level + slope · u). */
function exponentialLine(level: number, slope: number, random: Random): number[] {
  const mean = Math.exp(level) * (slope === 0 ? 1 : Math.expm1(slope) / slope);
  const at = (share: number) => (slope === 0 ? share : Math.log1p(share * Math.expm1(slope)) / slope);
  return Array.from({ length: poissonCount(mean, random) }, () => at(random.uniform()));
}

function slope(name: string, symbol: string, label: string, help: string, value: number): NumberParameter {
  return { name, symbol, label, help, default: value, range: [-5, 5], slider: [0, 5], step: 0.25 };
}

function level(name: string, symbol: string, label: string, help: string): NumberParameter {
  return { name, symbol, label, help, default: 3, range: [0, 11], slider: [1, 6], step: 0.25 };
}

export const additiveExponential = markModel<Record<'b1' | 'b2' | 'a1' | 'a2', number>>({
  name: 'marks-additive',
  label: 'Gradual change',
  summary:
    'A steady source of mostly large events is slowly swamped by a growing source of events of all sizes: exp(a₁ + b₁t) + exp(a₂ + b₂m).',
  parameters: [
    slope('b2', 'b₂', 'Tilt of the marks', 'How strongly the steady source favours large marks.', 1),
    slope('b1', 'b₁', 'Growth', 'How fast the other source grows over the period.', 3),
    level('a2', 'a₂', 'Steady source', 'The logarithm of its rate at the smallest mark.'),
    level('a1', 'a₁', 'Growing source', 'The logarithm of its rate at the start.'),
  ],
  truth: ({ b1, b2 }) =>
    b1 === 0 || b2 === 0
      ? { separable: true, reason: 'The marks have the same distribution at all times.' }
      : {
          separable: false,
          reason: 'The distribution of the marks changes gradually with the mix of the two sources.',
        },
  draw: ({ a1, a2, b1, b2 }, random) => [
    ...exponentialLine(a1, b1, random).map((t): MarkedTime => [t, random.uniform()]),
    ...exponentialLine(a2, b2, random).map((mark): MarkedTime => [random.uniform(), mark]),
  ],
});

export const additiveUniform = markModel<Record<'rate', number>>({
  name: 'marks-step',
  label: 'A spell of large events',
  summary:
    'Marks below 0.3 occur throughout. In the middle fifth of the period, events of all sizes join them.',
  parameters: [
    {
      name: 'rate',
      label: 'Rate',
      help: 'The intensity of each source. The expected number of events is half of it.',
      default: 200,
      range: [1, 2_000_000],
      slider: [20, 600],
      step: 10,
    },
  ],
  truth: () => ({ separable: false, reason: 'Large marks are possible only in the middle of the period.' }),
  draw({ rate }, random) {
    const strip = (area: number, point: () => MarkedTime) =>
      Array.from({ length: poissonCount(rate * area, random) }, point);
    return [
      ...strip(0.2, () => [0.4 + 0.2 * random.uniform(), random.uniform()]),
      ...strip(0.3, () => [random.uniform(), 0.3 * random.uniform()]),
    ];
  },
});
