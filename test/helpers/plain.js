// The formulas as printed, with no regard for speed: what the fast paths are tested against.
import { windowMass } from '../../src/stats/geometry/gaussian-mass';
import { gaussian, intervalMass } from '../../src/stats/normal';
import { replicatePattern } from '../../src/stats/nulls/null-model';
import { pick } from '../../src/stats/pattern';
import { Random } from '../../src/stats/random';
import { indices } from '../../src/stats/summary';
import { boxWindow } from '../../src/stats/window';

/** Events in the unit cube. `drift` moves them east over time, `days` rounds the times, `places` repeats places. */
export function randomPattern(n, seed, { drift = 0, days = 0, places = n, late = 1 } = {}) {
  const random = new Random(seed, 'test pattern');
  const draw = (length) => Float64Array.from({ length }, () => random.uniform());
  const t = draw(n).map((u) => (days ? (Math.floor(u ** late * days) + 0.5) / days : u ** late));
  const [xs, ys] = [draw(places), draw(places)];
  const x = t.map((time, i) => (1 - drift) * xs[i % places] + drift * time);
  return { x, y: t.map((_, i) => ys[i % places]), t, window: boxWindow([0, 1, 0, 1]), period: [0, 1] };
}

/** The data and every replicate, as patterns. */
export function replicatesOf({ pattern, model }) {
  return Array.from({ length: model.replicates + 1 }, (_, k) => {
    if (model.kind !== 'permutation') return replicatePattern(pattern, model, k);
    const source = new Int32Array(pattern.t.length);
    model.assign(k, indices(source.length), source);
    return { ...pattern, t: pick(pattern.t, source) };
  });
}

export function plainHsic({ x, y, t }, { space, time }) {
  const n = t.length;
  let [both, allK, allL, rows] = [0, 0, 0, 0];
  for (let i = 0; i < n; i++) {
    let [rowK, rowL] = [0, 0];
    for (let j = 0; j < n; j++) {
      const k = Math.exp(-((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2) / (2 * space ** 2));
      const l = Math.exp(-((t[i] - t[j]) ** 2) / (2 * time ** 2));
      both += k * l;
      rowK += k;
      rowL += l;
    }
    allK += rowK;
    allL += rowL;
    rows += rowK * rowL;
  }
  return both / n ** 2 + (allK * allL) / n ** 4 - (2 * rows) / n ** 3;
}

/** A function giving the edge-corrected estimates at a point, optionally leaving one event out. */
export function plainEstimator({ x, y, t, window, period }, bandwidth) {
  const inSpace = windowMass(window, bandwidth.space, x, y);
  const inTime = t.map((time) => intervalMass(time, bandwidth.time, ...period));
  return (u, v, w, leftOut = -1) => {
    let [space, time, joint] = [0, 0, 0];
    for (let i = 0; i < t.length; i++) {
      if (i === leftOut) continue;
      const near = (gaussian(u - x[i], bandwidth.space) * gaussian(v - y[i], bandwidth.space)) / inSpace[i];
      const soon = gaussian(w - t[i], bandwidth.time) / inTime[i];
      space += near;
      time += soon;
      joint += near * soon;
    }
    const separable = (space * time) / t.length;
    return { joint, separable, S: joint / separable };
  };
}

/** The estimates at some cells of a grid. */
export function plainField(pattern, bandwidth, { xs, ys, ts, nx, ny }, cells) {
  const estimate = plainEstimator(pattern, bandwidth);
  return cells.map((cell) =>
    estimate(xs[cell % nx], ys[Math.floor(cell / nx) % ny], ts[Math.floor(cell / (nx * ny))]),
  );
}
