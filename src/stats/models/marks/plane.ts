// The mark models are patterns on the unit square of time and mark. Their places are uniform in the window.
import { InputError } from '../../input-error';
import type { Random } from '../../random';
import { MOST_EVENTS, type Model, type NumberParameter, type Values } from '../core/model';
import { poissonCount, uniformPlaces } from '../core/sampling';

export type MarkedTime = [t: number, mark: number];

interface PlaneModel<V extends Values> extends Omit<Model<V>, 'mark' | 'simulate'> {
  /** Points outside the period are dropped. */
  draw(values: V, random: Random): MarkedTime[];
}

export function markModel<V extends Values>({ draw, ...described }: PlaneModel<V>): Model<V> {
  return {
    ...described,
    mark: 'mark',
    simulate(values, window, [start, end], random) {
      const points = draw(values, random).filter(([t]) => t >= 0 && t < 1);
      const drawPlace = uniformPlaces(window);
      const places = points.map(() => drawPlace(random));
      return {
        events: {
          x: Float64Array.from(places, ([x]) => x),
          y: Float64Array.from(places, ([, y]) => y),
          t: Float64Array.from(points, ([t]) => start + t * (end - start)),
        },
        marks: Float64Array.from(points, ([, mark]) => mark),
      };
    },
  };
}

export function inSquare([t, mark]: MarkedTime): boolean {
  return t >= 0 && t < 1 && mark >= 0 && mark < 1;
}

/** A Poisson pattern on the unit square and a margin around it. */
export function poissonPoints(rate: number, random: Random, margin = 0): MarkedTime[] {
  const side = 1 + 2 * margin;
  const along = () => side * random.uniform() - margin;
  return Array.from({ length: poissonCount(rate * side * side, random) }, () => [along(), along()]);
}

export function rateParameter(label: string, help: string, value: number, most: number): NumberParameter {
  return {
    name: 'rate',
    symbol: 'α',
    label,
    help,
    default: value,
    range: [1, most],
    slider: [5, 300],
    step: 5,
  };
}

export function limitEvents(expected: number, remedy: string): void {
  if (expected > MOST_EVENTS) throw new InputError(`These values give over ${MOST_EVENTS} events. ${remedy}`);
}
