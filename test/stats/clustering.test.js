import { describe, expect, test } from 'vitest';
import { drawPattern } from '../../src/analyses/simulate/simulate';
import { coxPairing } from '../../src/stats/clustering/cox-pairing';
import { driftTest } from '../../src/stats/clustering/drift';
import { interactionRatio, RATIO_BINS } from '../../src/stats/clustering/interaction';
import { canonicalOrder, pickEvents } from '../../src/stats/pattern';
import { Random } from '../../src/stats/random';
import { mean } from '../../src/stats/summary';
import { expectClose } from '../helpers/reference.js';

const draw = (model, values, run = 0) => drawPattern({ model, values, seed: 9 }, run).pattern;
const many = (count, make) => Array.from({ length: count }, (_, k) => make(k));
const _sorted = (events) => pickEvents(events, canonicalOrder(events));
const poisson = (events, run) => draw('poisson-burst', { events }, run);

describe('coxPairing', () => {
  test("keeps the data's times, each once", () => {
    const pattern = poisson(200);
    const times = coxPairing(pattern, { space: 0.2, time: 0.05 })(2, new Random(1, 'test'));
    expect(times).not.toEqual(pattern.t);
    expect(times.toSorted()).toEqual(pattern.t);
  });

  test('gives the pair correlation of its Cox process where patches are small and many', () => {
    const [pattern, range, variance] = [poisson(3000), { space: 0.08, time: 0.04 }, 0.5];
    const reach = { space: 0.06, time: 0.03 };
    let [sum, weight] = [0, 0];
    for (let r = 0.0005; r < reach.space; r += 0.001) {
      for (let lag = 0.0005; lag < reach.time; lag += 0.001) {
        sum += r * Math.exp(variance * Math.exp(-((r / range.space) ** 2) - lag / range.time));
        weight += r;
      }
    }
    const [simulate, { ratio }] = [coxPairing(pattern, range), interactionRatio(pattern, reach)];
    const seen = mean(many(20, (k) => ratio(simulate(variance, new Random(1, 'test', k))).at(-1)));
    // Given the margins, the tenth or so of the field that a place or a time shares with the rest is lost.
    expectClose(seen, sum / weight, 0.08);
  });
});

describe('interactionRatio', () => {
  const reach = { space: 0.3, time: 0.15 };

  /** Close pairs over those expected under shuffling, with nothing taken off. */
  function plainRatio({ x, y, t }, distance, lag) {
    let [both, near, soon, all] = [0, 0, 0, 0];
    for (let i = 0; i < t.length; i++) {
      for (let j = 0; j < i; j++, all++) {
        const [isNear, isSoon] = [
          Math.hypot(x[i] - x[j], y[i] - y[j]) <= distance,
          Math.abs(t[i] - t[j]) <= lag,
        ];
        both += isNear && isSoon;
        near += isNear;
        soon += isSoon;
      }
    }
    return (both * all) / (near * soon);
  }

  test('is the plain count of close pairs where the margins are flat and there is no drift', () => {
    const pattern = draw('neyman-scott', { parents: 150, trend: 0 });
    const ratio = interactionRatio(pattern, reach).ratio(pattern.t);
    expectClose(ratio[1 + 2 * RATIO_BINS], plainRatio(pattern, 0.1, 0.075), 0.02);
    expectClose(ratio.at(-1), plainRatio(pattern, 0.3, 0.15), 0.02);
  });

  test('takes off what a steady drift adds', () => {
    const patterns = many(8, (k) => draw('poisson-drift', { drift: 0.5, events: 300 }, k));
    const plain = mean(patterns.map((pattern) => plainRatio(pattern, reach.space, reach.time)));
    const adjusted = mean(
      patterns.map((pattern) => interactionRatio(pattern, reach).ratio(pattern.t).at(-1)),
    );
    expect(plain).toBeGreaterThan(1.05);
    expect(Math.abs(adjusted - 1)).toBeLessThan((plain - 1) / 3);
  });
});

describe('driftTest', () => {
  test('does not depend on units, origin or the turn of the map, and gives the speed', () => {
    const { x, y, t } = poisson(300);
    const moving = x.map((value, i) => value + 2 * t[i]);
    const plain = driftTest({ x: moving, y, t });
    const turned = driftTest({
      x: moving.map((value, i) => 5e6 + 1e3 * (value - y[i])),
      y: moving.map((value, i) => 1e3 * (value + y[i])),
      t: t.map((value) => 2e4 + 10 * value),
    });
    expectClose(turned.p, plain.p, 1e-6);
    expectClose(plain.velocity[0], 2, 0.1);
  });

  test('gives no answer for few distinct times or for places on a line', () => {
    const { x, y, t } = poisson(100);
    expect(driftTest({ x, y, t: t.map((value) => Math.floor(4 * value)) })).toBeNull();
    expect(driftTest({ x, y: x.map((value) => 2 * value), t })).toBeNull();
  });
});
