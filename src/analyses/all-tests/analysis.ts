import type { Computation } from '../../engine/cache';
import type { Analysis } from '../contract';
import { ON_TEST_SETTINGS } from '../separability/analysis';
import type { Settings, TestWork } from '../separability/settings';
import type { TestRow } from './run';

const cached: Computation<Settings, TestRow[]> = {
  id: 'all-tests',
  run: async (settings, context) => (await import('./run')).runAllTests(settings, context),
};

/** Every test of the papers, on the same replicates. Its JSON and text follow the chosen test's own. */
export const allTests = {
  ...cached,
  ...ON_TEST_SETTINGS,
  json: async (dataset, rows) => (await import('./json')).allTestsJson(dataset, rows),
  text: async (_dataset, rows) => (await import('./text')).describeAllTests(rows),
  report: async (findings) => [
    (await import('./report')).allTestsSection(findings, await findings.get(cached, findings.work.settings)),
  ],
} satisfies Analysis<Settings, TestRow[], TestWork>;
