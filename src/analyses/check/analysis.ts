import type { Computation } from '../../engine/cache';
import type { Analysis, Given, SavedSettings } from '../contract';
import { ON_TEST_SETTINGS } from '../separability/analysis';
import { dependenciesOf } from '../separability/dependencies';
import type { TestWork } from '../separability/settings';
import type { Check, PartialCheck } from './check';
import { type CheckSettings, parseSimulations } from './settings';

type CheckWork = TestWork & { check: Pick<CheckSettings, 'simulations'> };

const saved: SavedSettings<'check', CheckWork['check']> = {
  field: 'check',
  names: ['simulations'],
  parse: (given) => ({ simulations: parseSimulations((given as Given | undefined)?.simulations) }),
};

const cached: Computation<CheckSettings, Check, PartialCheck> = {
  id: 'check',
  key: dependenciesOf,
  run: async (settings, context) => (await import('./check')).checkVerdict(settings, context),
};

const settingsFor = (work: CheckWork, given?: Given): CheckSettings => ({
  ...ON_TEST_SETTINGS.settingsFor(work, given),
  ...saved.parse({ ...work.check, ...given }),
});

/** How far the chosen test's verdict can be trusted. Its JSON and text follow the test's own. */
export const check = {
  ...cached,
  ...ON_TEST_SETTINGS,
  saved,
  reads: ['settings', 'check'],
  optionNames: [...ON_TEST_SETTINGS.optionNames, ...saved.names],
  settingsFor,
  json: async (dataset, result) => ({ check: (await import('./json')).checkJson(dataset, result) }),
  text: async (dataset, result) => (await import('./text')).describeCheck(dataset, result),
  remarks: {
    separability: async ({ dataset, work, get }) =>
      (await import('./wording')).qualification(await get(cached, settingsFor(work)), dataset),
  },
  report: async (findings) => [
    (await import('./report')).checkSection(findings, await findings.get(cached, settingsFor(findings.work))),
  ],
} satisfies Analysis<CheckSettings, Check, CheckWork, PartialCheck>;
