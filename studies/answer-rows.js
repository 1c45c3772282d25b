// The patterns on which the answer is measured. Each row is a function from a seed to events [x, y, t].
import { datasetOf } from '../src/analyses/simulate/dataset';
import { drawPattern } from '../src/analyses/simulate/simulate';
import { extent } from '../src/stats/pattern';
import { boxWindow } from '../src/stats/window';
import { aftershocks, changes, drawn, PLACES, random } from '../test/fixtures/trials/patterns.mjs';

const simulate = (model, { set, seed }) => drawPattern({ model, values: set, seed });
export const { separable: SEPARABLE, changing: CHANGING } = changes(simulate);

const mapped = (row, change) => (seed) => row(seed).map(change);
const tied = (row, times) => mapped(row, ([x, y, t]) => [x, y, Math.floor(t * times)]);
const snapped = (row) => mapped(row, ([x, y, t]) => [Math.floor(5 * x), Math.floor(5 * y), t]);

function lgcp(set) {
  return (seed) => {
    const { x, y, t } = simulate('lgcp', { set, seed }).pattern;
    return Array.from(t, (time, i) => [x[i], y[i], time]);
  };
}

/** 300 independent events, and `extra` in one place for `length` of the period, at a random time or the end. */
const oneOutbreak = (extra, length, atEnd) => (seed) => {
  const r = random(seed + 0.5e6);
  const [x, y, from] = [0.2 + 0.6 * r(), 0.2 + 0.6 * r(), (atEnd ? 1 : r()) * (1 - length)];
  const outbreak = Array.from({ length: extra }, () => [
    x + 0.04 * r.normal(),
    y + 0.04 * r.normal(),
    from + length * r(),
  ]);
  return [...drawn(PLACES.flat, 330)(seed), ...outbreak];
};

/** Clusters that travel along a line, as storms do. */
function tracks(seed) {
  const r = random(seed);
  return Array.from({ length: 45 }).flatMap(() => {
    const [x, y, t, angle] = [r(), r(), 1.1 * r() - 0.1, 2 * Math.PI * r()];
    return Array.from({ length: r.poisson(8) }, r)
      .map((along) => [
        x + 0.4 * along * Math.cos(angle),
        y + 0.4 * along * Math.sin(angle),
        t + 0.08 * along,
      ])
      .filter((event) => event[2] > 0 && event[2] < 1);
  });
}

/** Fixed maps too, of kinds that the table of patterns.mjs lacks. */
export const OTHER_SEPARABLE = {
  '3 distinct times, clustered': tied(SEPARABLE['LGCP 1'], 3),
  '6 distinct times, long clusters': tied(SEPARABLE['Neyman–Scott, long'], 6),
  '6 distinct times, aftershocks': tied(SEPARABLE.aftershocks, 6),
  '12 distinct times, LGCP 1': tied(SEPARABLE['LGCP 1'], 12),
  '25 places, LGCP 1': snapped(SEPARABLE['LGCP 1']),
  '25 independent events': drawn(PLACES.towns, 28),
  '40 events in 10 clusters': drawn(PLACES.flat, 12, 4, 0.02),
  'moving clusters': tracks,
  'slowly fading aftershocks': aftershocks(PLACES.flat, 1.15),
  'rising rate, clustered': drawn(PLACES.towns, 90, 4, 0.02, (r) => r() ** 0.25),
  '3,600 events, long clusters': drawn(PLACES.towns, 1000, 4, 0.03),
  '6,000 events, LGCP 1': lgcp({ interaction: 1, beta0: 8 }),
  'one outbreak of 40': oneOutbreak(40, 0.05),
  'one outbreak of 300': oneOutbreak(300, 0.05),
  'a last outbreak of 200, for a tenth of the period': oneOutbreak(200, 0.1, true),
};

export const OTHER_CHANGING = {
  'step, 6 distinct times, 900 events': tied(drawn(PLACES.step, 1000), 6),
  'spread, 12 distinct times': tied(CHANGING.spread, 12),
  'step, 50 events': drawn((r, t) => [0.3 + 0.4 * (t > 0.5) + 0.15 * r.normal(), r()], 58),
};

export const INDEPENDENT = {
  flat: drawn(PLACES.flat, 330),
  'towns, rising rate': drawn(PLACES.towns, 300, 0, 0, (r) => Math.sqrt(r())),
  '25 places, 12 times': mapped(snapped(tied(drawn(PLACES.towns, 330), 12)), ([x, y, t]) => [x, y, t / 12]),
};

/** The row's period as 120 days, for which the time of day and the day of the week are tested. */
export const dated = (row) => mapped(row, ([x, y, t]) => [x, y, 19_000 + 120 * t]);

/** One district has so large a share of the events between 22:00 and 04:00, and its usual few at other hours. */
export function nightDistrict(seed, share = 0.25) {
  const r = random(seed);
  return Array.from({ length: 600 }, () => {
    const t = 19_000 + 120 * r();
    const out = (t + 2 / 24) % 1 < 0.25 && r() < share;
    return out ? [0.7 + 0.05 * r.normal(), 0.3 + 0.05 * r.normal(), t] : [r(), r(), t];
  });
}

/** Typed columns in canonical order. */
export function columnsOf(events) {
  const sorted = events.toSorted((a, b) => a[2] - b[2] || a[0] - b[0] || a[1] - b[1]);
  const [x, y, t] = [0, 1, 2].map((axis) => Float64Array.from(sorted, (event) => event[axis]));
  return { x, y, t };
}

/** With `dates`, times are days since 1970. */
export function asDataset(events, dates) {
  const { x, y, t } = columnsOf(events);
  const pattern = { x, y, t, window: boxWindow([...extent(x), ...extent(y)]), period: extent(t) };
  const dataset = datasetOf('trial', { pattern });
  return dates ? { ...dataset, frame: { ...dataset.frame, time: { kind: 'date', name: 't' } } } : dataset;
}
