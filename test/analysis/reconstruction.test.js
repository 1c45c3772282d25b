import { describe, expect, test } from 'vitest';
import { sharedBy } from '../../src/analyses/separability/chosen-test';
import { reconstruct } from '../../src/analyses/separability/methods/reconstruct';
import { resolveTuning } from '../../src/analyses/separability/methods/reconstruction-tuning';
import { changedSettings, parseSettings } from '../../src/analyses/separability/methods/settings';
import { datasetOf } from '../../src/analyses/simulate/dataset';
import { drawPattern } from '../../src/analyses/simulate/simulate';
import { resolveSmoothing } from '../../src/analyses/surface/smoothing';
import { ResultCache } from '../../src/engine/cache';
import { pairQuantiles } from '../../src/stats/clustering/pairs';
import { pickEvents } from '../../src/stats/pattern';
import { run, runner } from '../helpers/run.js';

const NULL = { null: 'reconstruction', replicates: 19 };
const drifting = () =>
  drawPattern({ model: 'poisson-drift', values: { drift: 0.6, events: 150 }, seed: 1 }).pattern;

/** A runner that counts the reconstructions that it is asked for. */
function counting() {
  const counter = {
    made: 0,
    map(task, shared, parts, options) {
      if (task.name === 'reconstruct') counter.made += parts.length;
      return runner.map(task, shared, parts, options);
    },
  };
  return counter;
}

describe('the reconstruction null', () => {
  const pattern = drifting();

  test.each(['hsic', 'envelope', 'deviation'])(
    "finds a strong drift by %s, at the data's bandwidths",
    async (method) => {
      const settings = { ...NULL, method, grid: [10, 10, 6] };
      const result = await run(pattern, settings);
      expect([result.p, result.replicates, result.reconstruction.replicates]).toEqual([0.05, 19, 19]);
      expect(result.bandwidth).toEqual(
        (await resolveSmoothing(pattern, parseSettings(settings), runner)).bandwidth,
      );
    },
  );

  test('gives the same result whatever the order of the rows', async () => {
    const reversed = { ...pattern, ...pickEvents(pattern, [...pattern.t.keys()].reverse()) };
    expect(await run(reversed, NULL)).toEqual(await run(pattern, NULL));
  });

  test('makes each pattern once for the same tuning and seed, even for runs at the same time', async () => {
    const counter = counting();
    const cache = new ResultCache(datasetOf('test', { pattern: drifting() }), counter);
    const make = async (given) => {
      const settings = parseSettings({ ...NULL, ...given });
      const { reconstructions } = await sharedBy(settings, cache.lookup());
      return reconstruct(cache.dataset.pattern, settings, counter, {}, reconstructions);
    };
    const [few, more] = await Promise.all([
      make({ replicates: 3 }),
      make({ replicates: 5, method: 'envelope' }),
    ]);
    expect(counter.made).toBe(5);
    expect(more.patterns.slice(0, 3)).toEqual(few.patterns);
    const other = await make({ replicates: 3, neighbours: 2 });
    expect(counter.made).toBe(8);
    expect(other.patterns).not.toEqual(few.patterns);
  });

  test('goes on from where a cancelled run stopped, to the same patterns', async () => {
    const [own, counter, controller] = [drifting(), counting(), new AbortController()];
    const settings = parseSettings({ ...NULL, replicates: 6 });
    const kept = { made: [] };
    const onProgress = ({ stage, done }) =>
      stage.startsWith('Reconstructing') && done >= 0.5 && controller.abort();
    await expect(
      reconstruct(own, settings, runner, { signal: controller.signal, onProgress }, kept),
    ).rejects.toThrow();
    const resumed = await reconstruct(own, settings, counter, {}, kept);
    expect(counter.made).toBe(3);
    expect(resumed).toEqual(await reconstruct(drifting(), settings, runner));
  });

  test('warns where the search stops before it fits clustered data, and not where it runs on', async () => {
    const { pattern: clustered } = drawPattern({ model: 'neyman-scott', seed: 2 });
    const cutShort = await run(clustered, { ...NULL, iterations: 20 });
    expect(cutShort.warnings.join()).toMatch(/do not cluster as the data do.*--iterations/);
    expect((await run(clustered, { ...NULL, rejections: 300 })).warnings.join()).not.toContain(
      'do not cluster',
    );
  });

  test('finds by J that a search cut short has left out the clusters', async () => {
    const { pattern: clustered } = drawPattern({ model: 'neyman-scott', seed: 2 });
    const { reconstruction, warnings } = await run(clustered, { ...NULL, iterations: 20 });
    expect(reconstruction.J.p).toBe(0.05);
    expect(reconstruction.J.data.at(-1)).toBeLessThan(reconstruction.J.lower.at(-1));
    expect(warnings.join()).toContain('J-function is unlike');
  });

  test('matches K far only where the data show clustering', () => {
    const share = (model, values) => {
      const { pattern: drawn } = drawPattern({ model, values, seed: 2 });
      return (
        resolveTuning(drawn, parseSettings()).kReach.space /
        pairQuantiles(drawn)(Math.sqrt(16 / drawn.t.length)).space
      );
    };
    expect(share('neyman-scott')).toBe(1);
    expect(share('poisson-burst', { burst: 0, events: 300 })).toBeCloseTo(1 / 3, 12);
  });

  test('refuses runs that cannot finish and bandwidths that are too fine, with the remedy', async () => {
    const { pattern: large } = drawPattern({ model: 'poisson-burst', values: { events: 3000 }, seed: 1 });
    await expect(run(large, { ...NULL, replicates: 9999 })).rejects.toThrow(
      /in memory\. Ask for at most 1,\d{3} replicates/,
    );
    await expect(run(large, { ...NULL, kRange: [2, 2], iterations: 1e8, rejections: 1e6 })).rejects.toThrow(
      /hours of one core\. Shorten/,
    );
    await expect(run(pattern, { ...NULL, marginBandwidth: [1e-5, 0.1] })).rejects.toThrow(
      /at least 0\.00197 in space/,
    );
  });

  test('has 199 replicates unless a number was named', () => {
    expect(parseSettings({ null: 'reconstruction' }).replicates).toBe(199);
    expect(parseSettings({ null: 'reconstruction', replicates: 1999 }).replicates).toBe(1999);
    expect(changedSettings(parseSettings(), { null: 'reconstruction' }).replicates).toBe(199);
    expect(changedSettings(parseSettings({ null: 'reconstruction' }), { null: 'pure' }).replicates).toBe(
      1999,
    );
    expect(changedSettings(parseSettings({ replicates: 99 }), { null: 'reconstruction' }).replicates).toBe(
      99,
    );
  });
});
