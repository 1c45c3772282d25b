import { NULLS, type Settings, TUNING_SETTINGS } from './settings';

const ENVELOPE_ONLY = ['function', 'measure', 'alternative'] as const;
const IGNORED: Record<Settings['method'], (keyof Settings)[]> = {
  hsic: [...ENVELOPE_ONLY, 'support', 'deviation', 'cells'],
  envelope: ['deviation', 'cells'],
  deviation: [...ENVELOPE_ONLY, 'cells'],
  chi2: [...ENVELOPE_ONLY, 'support', 'deviation'],
  fisher: [...ENVELOPE_ONLY, 'support', 'deviation'],
  lasting: [...ENVELOPE_ONLY, 'support', 'deviation', 'cells', 'null', 'blocks', ...TUNING_SETTINGS],
};

const OF_NULL: Partial<Record<Settings['null'], readonly (keyof Settings)[]>> = {
  block: ['blocks'],
  reconstruction: TUNING_SETTINGS,
};

/** The settings that cannot change the result of this method under this null. */
export function ignoredBy({ method, null: chosen }: Pick<Settings, 'method' | 'null'>): string[] {
  return [...IGNORED[method], ...NULLS.flatMap((model) => (model === chosen ? [] : (OF_NULL[model] ?? [])))];
}

/** The settings without those that cannot change their test's result. */
export function dependenciesOf(settings: Settings): Partial<Settings> {
  const ignored = ignoredBy(settings);
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !ignored.includes(key)));
}
