import { describe, expect, test } from 'vitest';
import { describeChange } from '../../src/stats/lasting/change';
import { cosines, eventClock } from '../../src/stats/lasting/clock';
import { lastingTest } from '../../src/stats/lasting/lasting';
import { cellsOf, DISTRICT, placesOf, tickSums } from '../../src/stats/lasting/places';
import { likelySpectra } from '../../src/stats/lasting/spectrum';
import { linkedTest } from '../../src/stats/linked/linked';
import { Workspace } from '../../src/stats/simd/workspace';
import { sum } from '../../src/stats/summary';
import { CHANGING, columnsOf, nightDistrict, OTHER_SEPARABLE, SEPARABLE } from '../../studies/answer-rows';
import { drawn, PLACES } from '../fixtures/trials/patterns.mjs';
import { expectClose } from '../helpers/reference';

const workspace = new Workspace();
const seeds = (count) => Array.from({ length: count }, (_, k) => 5001 + k);

function lasting(events, replicates = 99) {
  workspace.reset();
  return lastingTest(columnsOf(events), { replicates, seed: 1 }, workspace);
}

describe('the parts', () => {
  test('the power of a cosine is its plain sum over pairs of events', () => {
    // Evenly spaced times, one to a tick, leave every weight at 1.
    const { x, y } = columnsOf(drawn(PLACES.towns, 60)(1));
    const n = x.length;
    const t = x.map((_, i) => i);
    workspace.reset();
    const places = placesOf({ x, y, t }, workspace);
    const clock = eventClock(t, 128);
    const sums = tickSums(workspace, places, clock).slice(...places.columns.districts);
    cosines(clock, 4).forEach((wave, j) => {
      const c = t.map((i) => Math.sqrt(2 / n) * Math.cos((Math.PI * (j + 1) * (i + 0.5)) / n));
      const kernel = (a, b) =>
        Math.exp(-((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2) / (2 * (DISTRICT * places.scale) ** 2));
      const plain = sum(c.map((own, a) => own * sum(c.map((other, b) => other * kernel(a, b)))));
      expect(sum(sums.map((own) => sum(own.map((value, b) => value * wave[b])) ** 2))).toBeCloseTo(plain, 6);
    });
  });

  test('a flood of events stays brief on the clock, and one stray date stays small', () => {
    const flood = columnsOf([
      ...SEPARABLE.Poisson(1),
      ...drawn(PLACES.flat, 5000, 0, 0, (r) => 0.5 + 0.02 * r())(2),
    ]).t;
    const { starts, share } = eventClock(flood, 128);
    expect(sum(share.filter((_, b) => flood[starts[b]] >= 0.5 && flood[starts[b]] <= 0.52))).toBeLessThan(
      0.15,
    );
    const stray = columnsOf([[0, 0, -1000], ...SEPARABLE.Poisson(1)]).t;
    expect(eventClock(stray, 128).share[0]).toBeLessThan(0.05);
  });

  test('cells are few however many the events, and hold each event once', () => {
    const events = columnsOf(drawn(PLACES.towns, 30_000)(1));
    const { x, count } = cellsOf(events);
    expect(x.length).toBeLessThan(1000);
    expect(sum(count)).toBe(events.t.length);
    expect(sum(x.map((value, cell) => value * count[cell]))).toBeCloseTo(sum(events.x), 6);
  });

  test('the likeliest spectrum is the true one, and the others lean towards longer clusters', () => {
    const truth = new Float64Array(32).map((_, j) => 0.1 + 0.9 / (1 + (Math.PI * (j + 1) * 0.05) ** 2));
    const spectra = likelySpectra(truth);
    const shapeOf = (power) => power.map((value) => value / power[11]);
    const [likeliest] = spectra.toSorted((a, b) => b.posterior - a.posterior);
    expectClose(shapeOf(likeliest.power), shapeOf(truth), 1e-12);
    expect(sum(spectra.map(({ posterior }) => posterior))).toBeCloseTo(1, 12);
    // The weights are broad on purpose, so the mean overstates the slowest cosine, which errs on the safe side.
    const averaged = truth.map((_, j) => sum(spectra.map(({ posterior, power }) => posterior * power[j])));
    const overstated = shapeOf(averaged)[0] / shapeOf(truth)[0];
    expect(overstated).toBeGreaterThan(1);
    expect(overstated).toBeLessThan(1.15);
  });
});

describe('the test of lasting change', () => {
  test('says what there is too little of', () => {
    expect(lasting(SEPARABLE.Poisson(1).slice(0, 19))).toBe('events');
    expect(lasting(OTHER_SEPARABLE['3 distinct times, clustered'](1))).toBe('times');
    expect(lasting(SEPARABLE.Poisson(1).map(([, , t]) => [1, 2, t]))).toBe('places');
  });

  test('does not depend on the units, and states the longest cluster in those of time', () => {
    const events = CHANGING['step, clustered'](3);
    const [plain, scaled] = [
      events,
      events.map(([x, y, t]) => [1024 * x + 5e5, 1024 * y, 256 * t + 19_000]),
    ].map((own) => lasting(own));
    expect(scaled.values[0]).toBeCloseTo(plain.values[0], 5);
    expect(scaled.clusterDuration / 256).toBeCloseTo(plain.clusterDuration, 6);
    expect(plain.clusterDuration).toBeGreaterThan(0.05);
    expect(plain.clusterDuration).toBeLessThan(0.11);
  });
});

describe('the description of a change', () => {
  function changeIn(place) {
    const events = drawn(place, 3000)(1);
    const change = describeChange(lasting(events, 1).seen, workspace);
    return { ...change, time: events[change.after[0]][2] };
  }

  test('dates a step and finds its district', () => {
    const { shape, time, gained } = changeIn(PLACES.step);
    expect(shape).toBe('step');
    expect(Math.abs(time - 0.55)).toBeLessThan(0.02);
    expect(Math.hypot(gained.centre[0] - 0.7, gained.centre[1] - 0.3)).toBeLessThan(0.05);
  });

  test('gives the direction and length of a drift', () => {
    const { shape, move, spread } = changeIn((r, t) => [
      0.5 + 0.1 * r.normal(),
      0.35 + 0.3 * t + 0.1 * r.normal(),
    ]);
    expect([shape, spread]).toEqual(['gradual', null]);
    expect(Math.hypot(move[0], move[1] - 0.2)).toBeLessThan(0.02);
  });

  test('tells spreading, a return and a trade apart', () => {
    const spread = changeIn(PLACES.spread);
    expect(spread.move).toBeNull();
    expect(spread.spread).toBeGreaterThan(1.4);
    expect(changeIn(PLACES.outAndBack).shape).toBe('out-and-back');
    expect(changeIn(PLACES.swap)).toMatchObject({ move: null, spread: null });
  });
});

describe('the test of any link', () => {
  function linked(rows, draws, dated) {
    const events = columnsOf(rows);
    workspace.reset();
    return linkedTest(events, dated && { days: events.t }, { replicates: 199, seed: 1, ...draws }, workspace);
  }

  test('sees brief clusters, and a night-time district only through the dates', () => {
    expect(linked(SEPARABLE['Neyman–Scott'](1)).p).toBe(0.005);
    const night = nightDistrict(1);
    expect(linked(night, {}, true).p).toBe(0.005);
    expect(linked(night).p).toBeGreaterThan(0.05);
  });

  test('gives up only on p-values that are of no use', () => {
    for (const seed of seeds(6)) {
      const events = drawn(PLACES.flat, 40)(seed);
      const [whole, cut] = [linked(events).p, linked(events, { futilityBound: 0.08 }).p];
      expect(Math.min(cut, 0.08)).toBe(Math.min(whole, 0.08));
    }
  });
});
