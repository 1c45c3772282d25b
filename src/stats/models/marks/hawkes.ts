// Schoenberg (2004), equations 9 and 10. Both start with no history.
import { InputError } from '../../input-error';
import type { Random } from '../../random';
import type { NumberParameter } from '../core/model';
import { poissonCount } from '../core/sampling';
import { inSquare, limitEvents, type MarkedTime, markModel, poissonPoints, rateParameter } from './plane';

type HawkesValues = Record<'strength' | 'rate' | 'timeDecay' | 'markDecay', number>;

const exponential = (rate: number, random: Random) => -Math.log(1 - random.uniform()) / rate;
const offspringOf = ({ strength, timeDecay, markDecay }: HawkesValues) =>
  (2 * strength) / (timeDecay * markDecay);

function parameters(effect: string, rate: number, mostRate: number): NumberParameter[] {
  const decay = {
    default: 50,
    range: [5, 1000],
    slider: [40, 150],
    step: 5,
  } satisfies Partial<NumberParameter>;
  return [
    {
      name: 'strength',
      symbol: 'β',
      label: 'Strength',
      help: `How much an event ${effect} the rate of events with its mark just after it.`,
      default: 800,
      range: [0, 100_000],
      slider: [0, 1000],
      step: 50,
    },
    rateParameter(
      'Background rate',
      'The expected number of events if none affected another.',
      rate,
      mostRate,
    ),
    {
      ...decay,
      name: 'timeDecay',
      symbol: 'γ',
      label: 'Decay in time',
      help: 'The effect lasts about 1/γ of the period.',
    },
    {
      ...decay,
      name: 'markDecay',
      symbol: 'φ',
      label: 'Decay in mark',
      help: 'The effect reaches marks about 1/φ away.',
    },
  ];
}

const truthOf =
  (reason: string) =>
  ({ strength }: HawkesValues) =>
    strength === 0 ? { separable: true, reason: 'No event affects another.' } : { separable: false, reason };

export const hawkes = markModel<HawkesValues>({
  name: 'marks-hawkes',
  label: 'Hawkes clustering',
  summary: 'Each event may set off others of nearly the same size soon after it, and those may set off more.',
  parameters: parameters('raises', 20, 1_000_000),
  check(values) {
    const offspring = offspringOf(values);
    if (offspring >= 1) {
      const bound = (values.timeDecay * values.markDecay) / 2;
      throw new InputError(
        `The process explodes unless strength is below timeDecay × markDecay / 2 = ${bound}.`,
      );
    }
    limitEvents(values.rate / (1 - offspring), 'Lower rate or strength.');
  },
  truth: truthOf('An event makes marks like its own more likely for a while.'),
  draw(values, random) {
    const points = poissonPoints(values.rate, random);
    // The loop goes on to the children that it adds.
    for (const [t, mark] of points) {
      for (let left = poissonCount(offspringOf(values), random); left > 0; left--) {
        const offset = exponential(values.markDecay, random) * (random.below(2) ? 1 : -1);
        const child: MarkedTime = [t + exponential(values.timeDecay, random), mark + offset];
        if (inSquare(child)) points.push(child);
      }
    }
    return points;
  },
});

export const inhibitory = markModel<HawkesValues>({
  name: 'marks-inhibitory',
  label: 'Hawkes inhibition',
  summary: 'Each event holds back others of nearly the same size for a short while.',
  parameters: parameters('lowers', 100, 10_000),
  truth: truthOf('An event makes marks like its own less likely for a while.'),
  draw({ strength, rate, timeDecay, markDecay }, random) {
    const kept: MarkedTime[] = [];
    for (const [t, mark] of poissonPoints(rate, random).sort((a, b) => a[0] - b[0])) {
      let intensity = rate;
      for (let i = kept.length - 1; i >= 0 && intensity > 0; i--) {
        intensity -=
          strength * Math.exp(timeDecay * (kept[i][0] - t) - markDecay * Math.abs(mark - kept[i][1]));
      }
      if (random.uniform() * rate < intensity) kept.push([t, mark]);
    }
    return kept;
  },
});
