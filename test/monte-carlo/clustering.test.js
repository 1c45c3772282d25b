// What the check of a verdict rests on: the cluster model, the drift test and reconstruction.
import { expect, test } from 'vitest';
import { drawPattern } from '../../src/analyses/simulate/simulate';
import { coxPairing } from '../../src/stats/clustering/cox-pairing';
import { driftTest } from '../../src/stats/clustering/drift';
import { fitClusters } from '../../src/stats/clustering/fit';
import { canonicalOrder, pickEvents } from '../../src/stats/pattern';
import { Random } from '../../src/stats/random';
import { mean } from '../../src/stats/summary';
import { expectLevel } from '../helpers/rates';
import { expectClose } from '../helpers/reference.js';
import { run } from '../helpers/run.js';

const draw = (model, values, index = 0) => drawPattern({ model, values, seed: 9 }, index).pattern;
const many = (count, make) => Array.from({ length: count }, (_, k) => make(k));
const sorted = (events) => pickEvents(events, canonicalOrder(events));

test('fitClusters recovers the model that made a pattern', () => {
  const [margins, range] = [draw('poisson-burst', { events: 700 }), { space: 0.15, time: 0.05 }];
  const simulate = coxPairing(margins, range);
  const fits = many(
    40,
    (k) => fitClusters(sorted({ ...margins, t: simulate(1.5, new Random(2, 'test', k)) }), 1).model,
  );
  expectClose(mean(fits.map(({ variance }) => variance)), 1.5, 0.15);
  expectClose(mean(fits.map((fit) => fit.range.space)), range.space, 0.15);
  expectClose(mean(fits.map((fit) => fit.range.time)), range.time, 0.15);
});

test('driftTest keeps its level on independent and on clustered events, and finds a drift', () => {
  const rejections = (model, values) =>
    many(1000, (k) => driftTest(draw(model, values, k)).p).filter((p) => p <= 0.05).length;
  expect(rejections('poisson-burst', { events: 100 })).toBeLessThanOrEqual(50);
  expectLevel(rejections('neyman-scott', {}), 1000, 0.05);
  expect(rejections('lgcp', { drift: 5, beta0: 3.2, cells: 10 })).toBeGreaterThan(600);
});

test("reconstruction gives Poisson patterns' replicates the HSIC of shuffled times", async () => {
  const ratios = [];
  for (let seed = 1; seed <= 120; seed++) {
    const { pattern } = drawPattern({
      model: 'poisson-burst',
      values: { burst: 0, events: 150 },
      seed,
    });
    const meanUnder = async (settings) => mean((await run(pattern, settings)).distribution.values);
    ratios.push(
      (await meanUnder({ null: 'reconstruction', replicates: 5 })) /
        (await meanUnder({ null: 'pure', replicates: 99 })),
    );
  }
  // Three standard errors.
  expect(Math.abs(mean(ratios) - 1)).toBeLessThan(0.05);
});
