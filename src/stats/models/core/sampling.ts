import type { Random } from '../../random';
import { containment, type Point, type StudyWindow } from '../../window';

/** exp(−100) is far from underflow, which inverting the distribution function must avoid. */
const CHUNK = 100;

/** A Poisson count. A large mean is summed from smaller ones, so the time grows with the mean. */
export function poissonCount(mean: number, random: Random): number {
  let count = 0;
  for (let left = mean; left > 0; left -= CHUNK) {
    const part = Math.min(left, CHUNK);
    let term = Math.exp(-part);
    let rest = random.uniform() - term;
    for (let k = 1; rest >= 0 && term > 0; k++, count++) {
      term *= part / k;
      rest -= term;
    }
  }
  return count;
}

/** A function that draws places uniformly from the window. */
export function uniformPlaces(window: StudyWindow): (random: Random) => Point {
  const contains = containment(window);
  const [xmin, xmax, ymin, ymax] = window.box;
  return (random) => {
    for (;;) {
      const x = xmin + (xmax - xmin) * random.uniform();
      const y = ymin + (ymax - ymin) * random.uniform();
      if (contains(x, y)) return [x, y];
    }
  };
}
