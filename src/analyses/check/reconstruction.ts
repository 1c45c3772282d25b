import type { Analysis } from '../../contract/analysis';
import { separability } from '../separability/analysis';
import { cachedTest, commandFor } from '../separability/chosen-test';
import type { TestResult } from '../separability/methods/result';
import { changedSettings, nullsFor, type Settings } from '../separability/methods/settings';

/** The chosen test under this null; HSIC where the chosen method cannot use it. */
export function reconstructionSettings(settings: Settings): Settings {
  const method = nullsFor(settings.method).includes('reconstruction') ? settings.method : 'hsic';
  return changedSettings(settings, { method, null: 'reconstruction' });
}

const { key, restate, reads, optionNames, whyUnavailable, json, text } = separability;

/** A test against reconstructions that is run beside a headline under another null. */
export const reconstruction = {
  ...{ key, restate, reads, optionNames, whyUnavailable, json, text },
  id: 'reconstruction',
  settingsFor: (work) => reconstructionSettings(work.settings),
  run: (settings, { get }) => get(cachedTest, settings),
  async report(context) {
    if (context.work.settings.null === 'reconstruction') return [];
    const { reconstructionSection } = await import('../separability/reconstruction/report');
    const result = await context.get(cachedTest, reconstructionSettings(context.work.settings));
    return reconstructionSection(context.dataset, result, commandFor(context, result.settings));
  },
} satisfies Analysis<Settings, TestResult>;
