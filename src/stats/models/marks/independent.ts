import { significant } from '../../numbers';
import { poissonCount } from '../core/sampling';
import { limitEvents, type MarkedTime, markModel, rateParameter } from './plane';

/** A burst's standard deviation, as a share of the period. */
const DURATION = 0.01;
const MARGIN = 5 * DURATION;

export const independentMarks = markModel<Record<'aftershocks' | 'rate' | 'rounding', number>>({
  name: 'marks-independent',
  label: 'Independent magnitudes',
  summary:
    'Events come in bursts, like earthquakes, and each draws its magnitude afresh: from 2 upwards, and ten times rarer with each unit.',
  parameters: [
    {
      name: 'aftershocks',
      label: 'Extra events a burst',
      help: 'The expected number of events that join the first. With 0, the times are a Poisson pattern.',
      default: 4,
      range: [0, 1000],
      slider: [0, 20],
      step: 1,
    },
    rateParameter('Bursts', 'The expected number of bursts.', 40, 2_000_000),
    {
      name: 'rounding',
      label: 'Rounding',
      help: 'Magnitudes are rounded to multiples of this; 0 leaves them as they are.',
      default: 0.1,
      range: [0, 1],
      step: 0.1,
    },
  ],
  check: ({ rate, aftershocks }) => limitEvents(rate * (1 + aftershocks), 'Lower rate or aftershocks.'),
  truth: () => ({
    separable: true,
    reason:
      'However the times cluster, no magnitude depends on them or on another. A rejection is a false alarm.',
  }),
  draw({ aftershocks, rate, rounding }, random) {
    const magnitude = () => {
      const exact = 2 - Math.log10(1 - random.uniform());
      return rounding > 0 ? significant(Math.round(exact / rounding) * rounding, 12) : exact;
    };
    const burst = () => {
      const centre = (1 + 2 * MARGIN) * random.uniform() - MARGIN;
      const event = (): MarkedTime => [centre + DURATION * random.normal(), magnitude()];
      return Array.from({ length: 1 + poissonCount(aftershocks, random) }, event);
    };
    return Array.from({ length: poissonCount(rate * (1 + 2 * MARGIN), random) }, burst).flat();
  },
});
