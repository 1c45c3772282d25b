// S of a known intensity: S(u, t) = ρ(u, t) ∬ρ / (∫ρ(u, s) ds · ∫ρ(v, t) dv) (Ghorbani et al. 2021, equation 11).
import type { Grid } from '../grid';
import { sum } from '../summary';

/** NaN where the rate is, and where a place or a time never has events. */
export function trueRatio(rate: Float64Array, { nx, ny, nt }: Grid): Float64Array {
  const pixels = nx * ny;
  const [map, curve] = [new Float64Array(pixels), new Float64Array(nt)];
  for (let cell = 0; cell < rate.length; cell++) {
    map[cell % pixels] += rate[cell] || 0;
    curve[Math.floor(cell / pixels)] += rate[cell] || 0;
  }
  const total = sum(curve);
  return rate.map((value, cell) => (value / map[cell % pixels]) * (total / curve[Math.floor(cell / pixels)]));
}
