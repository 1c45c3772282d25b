import { expect, test } from 'vitest';
import { mapNull, parseSettings } from '../../src/analyses/separability/methods/settings';
import { methodsText } from '../../src/analyses/separability/methods-text';
import { estimateSurface } from '../../src/analyses/surface/estimate';
import { formatNumber } from '../../src/formats/wording';
import { readFixture } from '../helpers/reference';
import { run, runner } from '../helpers/run';
import { read } from '../helpers/sources';

const [yearly, burst] = await Promise.all(
  ['yearly-outbreak', 'burst'].map((name) => read(readFixture(`trials/${name}.csv`))),
);

async function textOf(dataset, given) {
  const settings = parseSettings({ replicates: 39, grid: [6, 6, 5], ...given });
  const surface = await estimateSurface(dataset.pattern, settings, runner);
  const headline = await run(dataset.pattern, settings);
  const mapped = await run(dataset.pattern, { ...settings, method: 'envelope', null: mapNull(settings) });
  return methodsText(dataset, { surface, headline, tests: [headline], mapped });
}

test('a bandwidth that the grid raised is not credited to its rule', async () => {
  const [raised, ruled] = await Promise.all(
    [6, 100].map(async (side) => {
      const settings = parseSettings({ bandwidthSpace: 'diggle', grid: [side, side, 5] });
      return formatNumber((await estimateSurface(yearly.pattern, settings, runner)).bandwidth.space);
    }),
  );
  expect(await textOf(yearly, { bandwidthSpace: 'diggle' })).toContain(
    `${raised} (the least that the grid can show; the cross-validation of Diggle 1985 gave ${ruled})`,
  );
});

test.each([
  [{ method: 'deviation', deviation: 'log-ratio' }, 'sum of log S at the events', 'over the grid'],
  [{ method: 'deviation', deviation: 'integral' }, 'twice the smaller tail', 'at the events'],
  [{ method: 'deviation' }, 'The envelope and the integral took in', 'twice the smaller tail'],
  [{ method: 'envelope', measure: 'rank' }, 'ties were broken', 'Departures were located'],
  [{ method: 'chi2', null: 'asymptotic' }, 'from 39 random permutations', 'the same replicates'],
  [{ blocks: 4 }, 'all 23 other orders of 4 blocks', 'could not have rejected'],
  [{ blocks: 3 }, 'could not have rejected', 'distinct random'],
  [{ null: 'shift', support: 'window' }, '39 distinct random rotations', 'except where'],
  [{ null: 'wrap' }, '39 random shifts of the times around the period, each starting', 'whole steps'],
])('the methods of %j say "%s", and not "%s"', async (settings, said, unsaid) => {
  const text = await textOf(burst, settings);
  expect(text).toContain(said);
  expect(text).not.toContain(unsaid);
});

test('the methods say what rounded times changed', async () => {
  expect(await textOf(yearly, {})).toMatch(
    /steps of 1 year.*one slice for each step.*tied times in a random order/,
  );
  expect(await textOf(yearly, { null: 'wrap' })).toContain(
    'all 4 shifts of the times around the period by whole steps',
  );
});
