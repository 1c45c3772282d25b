// Schoenberg's formulas written out term by term, in the pattern's own units.
import { PLAIN_FRAME } from '../../src/formats/frame';
import { windowMass } from '../../src/stats/geometry/gaussian-mass';
import { cellCentres } from '../../src/stats/grid';
import { gaussian, intervalMass } from '../../src/stats/normal';
import { extent } from '../../src/stats/pattern';
import { Random } from '../../src/stats/random';
import { boxWindow, containment } from '../../src/stats/window';

/** Events in a window and the period 10 to 30, with marks that `markOf(t, x, y, random)` gives. */
export function markedData(count, markOf, { window = boxWindow([0, 4, 0, 4]), seed = 1 } = {}) {
  const random = new Random(seed, 'marked data');
  const [contains, { box }] = [containment(window), window];
  const events = [];
  while (events.length < count) {
    const [x, y] = [0, 2].map((side) => box[side] + (box[side + 1] - box[side]) * random.uniform());
    const t = 10 + 20 * random.uniform() ** 1.5;
    if (contains(x, y)) events.push([x, y, t, markOf(t, x, y, random)]);
  }
  const [x, y, t, values] = [0, 1, 2, 3].map((column) => Float64Array.from(events, (event) => event[column]));
  return {
    pattern: { x, y, t, window, period: [10, 30] },
    frame: PLAIN_FRAME,
    mark: { name: 'size', values },
  };
}

/** The estimates as functions of a point { t, x, y, m }. The window's box must be square. */
export function plainEstimates({ pattern, mark }, against) {
  const { x, y, t, window, period } = pattern;
  const m = mark.values;
  const range = extent(m);
  const [side, length, spread] = [window.box, period, range].map(([from, to]) => to - from);
  const inWindow = windowMass(window, side / 20, x, y);
  const inPeriod = t.map((value) => intervalMass(value, length / 20, ...period));
  const inRange = m.map((value) => intervalMass(value, spread / 20, ...range));
  const inTime = (at, i) => (against === 'space' ? 1 : gaussian(at.t - t[i], length / 20) / inPeriod[i]);
  const inSpace = (at, i) =>
    against === 'time'
      ? 1
      : (gaussian(at.x - x[i], side / 20) * gaussian(at.y - y[i], side / 20)) / inWindow[i];
  const siteKernels = (at) => t.map((_, i) => inTime(at, i) * inSpace(at, i));
  const markKernels = (value) => m.map((_, i) => gaussian(value - m[i], spread / 20) / inRange[i]);
  const volume = spread * (against === 'space' ? 1 : length) * (against === 'time' ? 1 : side ** 2);
  return { siteKernels, markKernels, range, volume };
}

const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** The joint and the separable estimate at a point, from each event's kernels there. */
export function estimatesFrom(sites, marks) {
  let joint = 0;
  for (let i = 0; i < sites.length; i++) joint += sites[i] * marks[i];
  return [joint, (total(sites) * total(marks)) / sites.length];
}

/** S1 to S6 with every axis scaled to the unit interval, on a grid of the given cells along sites and marks. */
export function plainStatistics(data, against, siteCells, markCells) {
  const { x, y, t, window, period } = data.pattern;
  const { siteKernels, markKernels, range, volume } = plainEstimates(data, against);
  const scaled = (sites, marks) => estimatesFrom(sites, marks).map((value) => value * volume);
  const contains = containment(window);
  const ts = against === 'space' ? [0] : cellCentres(...period, siteCells);
  const [xs, ys] = [0, 2].map((side) =>
    against === 'time' ? [0] : cellCentres(window.box[side], window.box[side + 1], siteCells),
  );
  const levels = Array.from(cellCentres(...range, markCells), markKernels);
  const kernelVolume = (Math.sqrt(Math.PI) / 10) ** { time: 2, space: 3, 'space-time': 4 }[against];
  const S = { S1: 0, S2: Infinity, S3: 0, S4: 0, S5: 0, S6: 0 };
  for (const at of [...ts].flatMap((t) => [...xs].flatMap((x) => [...ys].map((y) => ({ t, x, y }))))) {
    if (against !== 'time' && !contains(at.x, at.y)) continue;
    const sites = siteKernels(at);
    for (const level of levels) {
      const [joint, separable] = scaled(sites, level);
      const standardised = Math.abs(joint - separable) / Math.sqrt(separable) || 0;
      S.S1 = Math.max(S.S1, standardised);
      if (separable * kernelVolume >= 0.01) S.S2 = Math.min(S.S2, standardised);
      S.S3 += (joint - separable) ** 2 / (ts.length * xs.length * ys.length * markCells);
    }
  }
  for (let i = 0; i < t.length; i++) {
    const [joint, separable] = scaled(
      siteKernels({ t: t[i], x: x[i], y: y[i] }),
      markKernels(data.mark.values[i]),
    );
    S.S4 += Math.log(joint) - Math.log(separable);
    S.S5 += (joint - separable) ** 2 / t.length;
    S.S6 = Math.max(S.S6, (joint - separable) ** 2);
  }
  return S;
}

/** Equation 11, on the unit interval of time and divided by the number of events. */
export function plainResiduals(data) {
  const { t, period } = data.pattern;
  const m = data.mark.values;
  const { siteKernels, range } = plainEstimates(data, 'time');
  const [length, sd] = [period[1] - period[0], (range[1] - range[0]) / 20];
  const boundary = (share) => (total(siteKernels({ t: period[0] + share * length })) * length) / t.length;
  const below = (value) =>
    total(m.map((mark) => intervalMass(mark, sd, range[0], value) / intervalMass(mark, sd, ...range))) /
    m.length;
  const x = t.map((value) => (value - period[0]) / length);
  return { x, y: x.map((share, i) => boundary(share) * below(m[i])), boundary };
}

/** L(r) − r over all ordered pairs, each weighted by 1 over the overlap of the region with its own translate. */
export function plainL({ x, y, boundary }, distances) {
  const n = x.length;
  const steps = 2000;
  const heights = cellCentres(0, 1, steps).map(boundary);
  const overlap = (dx, dy) =>
    total(
      heights.map((height, step) => {
        const other = heights[step + Math.round(dx * steps)];
        return other === undefined ? 0 : Math.max(0, Math.min(height, other - dy) - Math.max(0, -dy)) / steps;
      }),
    );
  const K = distances.map(() => 0);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const distance = Math.hypot(x[j] - x[i], y[j] - y[i]);
      if (i === j || distance > distances.at(-1)) continue;
      const weight = 1 / overlap(x[j] - x[i], y[j] - y[i]) / (n * (n - 1));
      for (let r = 0; r < K.length; r++) if (distance <= distances[r]) K[r] += weight;
    }
  }
  return K.map((value, r) => Math.sqrt(value / Math.PI) - distances[r]);
}
