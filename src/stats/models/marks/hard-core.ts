// The inhibition processes of Schoenberg (2004), Table 1: no two points closer than a radius.
import { InputError } from '../../input-error';
import type { NumberParameter } from '../core/model';
import { type MarkedTime, markModel, poissonPoints, rateParameter } from './plane';

/** Every pair is compared, so this bounds the time. */
const MOST_POINTS = 10_000;
/** Discs thrown down at random jam when they cover 0.547 of a plane; the last few take very long to place. */
const MOST_COVER = 0.45;

const RADIUS: NumberParameter = {
  name: 'radius',
  symbol: 'r',
  label: 'Least distance',
  help: 'No two events are closer, as a share of the period and of the range of the marks.',
  default: 0.03,
  range: [0, 0.2],
  slider: [0, 0.1],
  step: 0.005,
};

function isClear(point: MarkedTime, others: MarkedTime[], radius: number): boolean {
  return others.every(
    (other) => other === point || (other[0] - point[0]) ** 2 + (other[1] - point[1]) ** 2 >= radius ** 2,
  );
}

const truth = ({ radius }: { radius: number }) =>
  radius === 0
    ? { separable: true, reason: 'No event affects another.' }
    : { separable: false, reason: 'Events that are close in time never have nearly the same mark.' };

const candidates = (rate: number) =>
  rateParameter('Candidates', 'The expected number of events before any is removed.', rate, MOST_POINTS);

export const maternOne = markModel<Record<'radius' | 'rate', number>>({
  name: 'marks-matern-1',
  label: 'Matérn I inhibition',
  summary: 'Where two random events are too close in time and mark, both are removed.',
  parameters: [RADIUS, candidates(70)],
  truth,
  draw: ({ radius, rate }, random) =>
    poissonPoints(rate, random).filter((point, _, all) => isClear(point, all, radius)),
});

// As the paper describes it: only a point that was kept removes a later one.
export const maternTwo = markModel<Record<'radius' | 'rate', number>>({
  name: 'marks-matern-2',
  label: 'Matérn II inhibition',
  summary:
    'Random events are taken in turn, and each is removed if it is too close in time and mark to one that was kept.',
  parameters: [RADIUS, candidates(50)],
  truth,
  draw({ radius, rate }, random) {
    const kept: MarkedTime[] = [];
    for (const point of poissonPoints(rate, random)) if (isClear(point, kept, radius)) kept.push(point);
    return kept;
  },
});

export const sequentialInhibition = markModel<Record<'radius' | 'events', number>>({
  name: 'marks-sequential',
  label: 'Sequential inhibition',
  summary:
    'Events are thrown in at random until a set number have landed clear of each other in time and mark.',
  parameters: [
    RADIUS,
    {
      name: 'events',
      symbol: 'k',
      label: 'Events',
      help: 'The number of events.',
      default: 20,
      range: [1, MOST_POINTS],
      slider: [10, 200],
      step: 5,
      whole: true,
    },
  ],
  check({ radius, events }) {
    const most = Math.floor(MOST_COVER / (Math.PI * (radius / 2) ** 2));
    if (events > most)
      throw new InputError(`At most ${most} events fit at a distance of ${radius}. Lower events or radius.`);
  },
  truth,
  draw({ radius, events }, random) {
    const kept: MarkedTime[] = [];
    while (kept.length < events) {
      const point: MarkedTime = [random.uniform(), random.uniform()];
      if (isClear(point, kept, radius)) kept.push(point);
    }
    return kept;
  },
});
