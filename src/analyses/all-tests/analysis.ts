import type { Analysis } from '../../contract/analysis';
import type { Computation } from '../../engine/cache';
import { ON_TEST_SETTINGS } from '../separability/analysis';
import type { Settings } from '../separability/methods/settings';
import type { TestRow } from './rows';

const cached: Computation<Settings, TestRow[]> = {
  id: 'all-tests',
  run: async (settings, context) => (await import('./rows')).runAllTests(settings, context),
};

/** Every test of the papers, on the same replicates. Its JSON and text follow the chosen test's own. */
export const allTests = {
  ...cached,
  ...ON_TEST_SETTINGS,
  json: async (dataset, rows) => (await import('./json')).allTestsJson(dataset, rows),
  text: async (_dataset, rows) => (await import('./table')).describeAllTests(rows),
  report: async (context) => [
    (await import('./table')).allTestsSection(context, await context.get(cached, context.work.settings)),
  ],
} satisfies Analysis<Settings, TestRow[]>;
