import type { AllSettings, Analysis, Given, SavedSettings } from '../../contract/analysis';
import type { Computation } from '../../engine/cache';
import { ON_TEST_SETTINGS } from '../separability/analysis';
import { dependenciesOf } from '../separability/methods/settings';
import type { Check, PartialCheck } from './check';
import { type CheckSettings, parseSimulations } from './settings';

declare module '../../contract/analysis' {
  interface AllSettings {
    check: Pick<CheckSettings, 'simulations'>;
  }
}

const saved: SavedSettings<'check'> = {
  field: 'check',
  names: ['simulations'],
  parse: (given) => ({ simulations: parseSimulations((given as Given | undefined)?.simulations) }),
};

const cached: Computation<CheckSettings, Check, PartialCheck> = {
  id: 'check',
  key: dependenciesOf,
  run: async (settings, context) => (await import('./check')).checkVerdict(settings, context),
};

const settingsFor = (work: AllSettings, given?: Given): CheckSettings => ({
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
  caveats: {
    separability: async ({ dataset, work, get }) =>
      (await import('./wording')).qualification(await get(cached, settingsFor(work)), dataset),
  },
  report: async (context) => [
    (await import('./report')).checkSection(context, await context.get(cached, settingsFor(context.work))),
  ],
} satisfies Analysis<CheckSettings, Check, PartialCheck>;
