// The overall map at each event, from the other events, for an inhomogeneous K-function.
//
// K weighs a pair by 1 / (ρ_i ρ_j), so the sparsest ground rules it. There the bandwidth that predicts best holds only
// a few events, and the two of a close pair raise each other's estimate: K falls to 0.7 of its true value. So kernels
// widen where events are sparse, by Abramson's rule. That spills the towns into the country, which one multiplicative
// correction (Jones, Linton and Nielsen 1995) takes back. It rests on Campbell's formula, by which
//
//   c_i = Σ_{j≠i} K_H(u_i − u_j) / (ρ_j C_W(u_i; H))
//
// would be 1 on average for the true map ρ. Ground that can have no events lowers c too, so c is held near 1, and it
// fades where the map is above its mean: the estimate is ρ_i c_i^min(1, mean / ρ_i).
import { windowMass } from '../geometry/gaussian-mass';
import { abramsonSpace } from '../intensity/adaptive/abramson';
import { sumsOverOthers } from '../intensity/gaussian-sums';
import { clamp } from '../numbers';
import { extent, type Pattern } from '../pattern';
import { EVEN_SHARE } from './kernel-estimates';

/** Times the map's fixed bandwidth: the typical adaptive one, and H. */
const WIDER = { adaptive: 1.5, correction: 4 };
const TRIM = 5;
const MOST_CORRECTION = 1.5;

/** A density on the window. */
export function mapAtEvents(pattern: Pattern, bandwidth: number): Float64Array {
  const { x, y, window } = pattern;
  const n = x.length;
  const mean = n / window.area;
  const axes = (sd: number) => [x, y].map((values) => ({ values, sd }));

  // Each kernel is shared between the two nearest of bandwidths that double, so that the sums have fixed ones.
  const global = WIDER.adaptive * bandwidth;
  const rungs = abramsonSpace(pattern, global, TRIM).map((sd) => Math.log2(sd / global));
  const [lowest, highest] = extent(rungs);
  const map = new Float64Array(n).fill(EVEN_SHARE * mean);
  for (let rung = Math.floor(lowest); rung <= Math.ceil(highest); rung++) {
    const sd = global * 2 ** rung;
    const weights = windowMass(window, sd, x, y).map(
      (mass, j) => Math.max(0, 1 - Math.abs(rungs[j] - rung)) / mass,
    );
    const others = sumsOverOthers(axes(sd), weights);
    for (let i = 0; i < n; i++) map[i] += ((1 - EVEN_SHARE) * Math.max(0, others[i]) * n) / (n - 1);
  }

  const wide = WIDER.correction * bandwidth;
  const masses = windowMass(window, wide, x, y);
  const inverses = sumsOverOthers(
    axes(wide),
    map.map((value) => 1 / value),
  );
  return map.map((value, i) => {
    const correction = clamp(inverses[i] / masses[i], 1 / MOST_CORRECTION, MOST_CORRECTION);
    return (value * correction ** Math.min(1, mean / value)) / n;
  });
}
