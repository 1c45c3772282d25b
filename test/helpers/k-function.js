import { stableCity } from '../fixtures/trials/city.mjs';

/** Independent events of the invented city, as [x, y, t] in the unit cube. */
export const cityInCube = (seed, n) =>
  stableCity(seed, { n }).map(({ x, y, t }) => [x / 20, y / 20, t / 730]);

/** The inhomogeneous space-time K-function in the unit cube, with the translation correction, over Poisson's. */
export function kRatio({ x, y, t }, intensity, distance, lag) {
  let total = 0;
  for (let i = 0; i < t.length; i++) {
    for (let j = i - 1; j >= 0 && t[i] - t[j] <= lag; j--) {
      const dx = Math.abs(x[i] - x[j]);
      const dy = Math.abs(y[i] - y[j]);
      if (dx * dx + dy * dy <= distance * distance)
        total += 2 / (intensity[i] * intensity[j] * (1 - dx) * (1 - dy) * (1 - (t[i] - t[j])));
    }
  }
  return total / (2 * Math.PI * distance * distance * lag);
}
