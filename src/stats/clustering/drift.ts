// The drift test, which is Sepscope's own (docs/clustering.md). Centre x and y and make them orthonormal over the n
// events, as a₁ and a₂. Do the same to t and then cos πjs for j = 2, 3, 4, as b₀ … b₃, where s is the share of the
// events that came earlier, with tied ones counted half. With W = 3 cosines,
//
//   P_k = (n − 1)((b_k · a₁)² + (b_k · a₂)²) / 2,   F = P₀ / mean(P₁ … P_W),
//   p = max((1 + F / W)^(−W), exp(−P₀)).
//
// The first tail is that of F on 2 and 2W degrees of freedom. The second is the large-sample tail of P₀ where times are
// shuffled, so p is never less than it would be with no clusters.
import type { Events } from '../pattern';
import { sum } from '../summary';
import { dot, orthonormal } from '../vectors';

/**
 * Slow waves in time that measure how far clusters alone move the centre of the events. The number is a design choice:
 * more would add degrees of freedom, but clusters put less power in faster waves, which would make the test liberal.
 */
const WAVES = 3;

export interface Drift {
  /** An F ratio on 2 and 2 × `WAVES` degrees of freedom. */
  statistic: number;
  p: number;
  /** Least-squares speed of the centre of the events, in units of place per unit of time. */
  velocity: [x: number, y: number];
}

/** For sorted times, the share of the events that came earlier; tied times share their middle. */
function sharesBefore(t: Float64Array): Float64Array {
  const shares = new Float64Array(t.length);
  for (let from = 0, to = 0; from < t.length; from = to) {
    while (to < t.length && t[to] === t[from]) to++;
    shares.fill((from + to) / (2 * t.length), from, to);
  }
  return shares;
}

/**
 * Tests whether the centre of the events moves steadily. Short-lived clusters push it about as much along a
 * few slow cosines in time as along the straight line, and a drift pushes it along the line alone, so their
 * ratio needs no model of the clusters. Events are in canonical order. Null where there are too few distinct times.
 */
export function driftTest({ x, y, t }: Events): Drift | null {
  const shares = sharesBefore(t);
  const cosines = Array.from({ length: WAVES }, (_, j) => shares.map((s) => Math.cos(Math.PI * (j + 2) * s)));
  const inTime = orthonormal([t, ...cosines]);
  const inSpace = orthonormal([x, y]);
  if (inTime.length <= WAVES || inSpace.length < 2) return null;

  // Each power averages 1 where times are shuffled, which is therefore the least that the noise can be.
  const [trend, ...rest] = inTime.map(
    (wave) => ((t.length - 1) * (dot(wave, inSpace[0]) ** 2 + dot(wave, inSpace[1]) ** 2)) / 2,
  );
  const statistic = trend / (sum(rest) / WAVES);
  const p = Math.max((1 + statistic / WAVES) ** -WAVES, Math.exp(-trend));
  const speed = (values: Float64Array) => dot(values, inTime[0]) / dot(t, inTime[0]);
  return Number.isFinite(statistic) ? { statistic, p, velocity: [speed(x), speed(y)] } : null;
}
