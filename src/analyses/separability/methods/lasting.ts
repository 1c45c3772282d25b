// The test of lasting change as one of the tests. It has a null of its own, so the chosen one only draws the map.
import { runSingle } from '../../../engine/runner';
import { canonicalOrder, pickEvents } from '../../../stats/pattern';
import { lastingTask } from '../../lasting/lasting';
import { TOO_FEW } from '../../lasting/wording';
import type { Method } from './job';
import { scalarOutcome } from './scalar';

export const lastingMethod: Method = async ({ pattern, settings: { replicates, seed } }, runner, options) => {
  const job = { events: pickEvents(pattern, canonicalOrder(pattern)), replicates, seed, describeAt: 0 };
  const test = await runSingle(runner, lastingTask, job, { ...options, stage: 'Lasting change' });
  if (typeof test === 'string')
    return {
      p: 1,
      statistic: 0,
      replicates: 0,
      smallestP: 1,
      approximation: null,
      warnings: [TOO_FEW[test]],
    };
  const { values, clusterDuration } = test;
  return { ...scalarOutcome('Lasting change', values), clusterDuration, approximation: null };
};
