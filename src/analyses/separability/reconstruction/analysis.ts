import type { Analysis } from '../../contract';
import { separability } from '../analysis';
import { cachedTest } from '../cached';
import { nullsFor } from '../combinations';
import type { TestResult } from '../result';
import { changedSettings, type Settings, type TestWork } from '../settings';

/** The chosen test under this null; HSIC where the chosen method cannot use it. */
function settingsFor({ settings }: TestWork): Settings {
  const method = nullsFor(settings.method).includes('reconstruction') ? settings.method : 'hsic';
  return changedSettings(settings, { method, null: 'reconstruction' });
}

const { key, restate, reads, optionNames, objection, json, text } = separability;

/** A test against reconstructions that is run beside a headline under another null. */
export const reconstruction = {
  ...{ key, restate, reads, optionNames, objection, json, text },
  id: 'reconstruction',
  settingsFor,
  run: (settings, { get }) => get(cachedTest, settings),
  async report(findings) {
    if (findings.work.settings.null === 'reconstruction') return [];
    const [{ reconstructionSection }, { commandFor }] = await Promise.all([
      import('./report'),
      import('../command-line'),
    ]);
    const result = await findings.get(cachedTest, settingsFor(findings.work));
    return reconstructionSection(findings.dataset, result, commandFor(findings, result.settings));
  },
} satisfies Analysis<Settings, TestResult, TestWork>;
