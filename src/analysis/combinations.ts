import { InputError } from '../stats/input-error';
import { NULLS, type Settings, TUNING_SETTINGS } from './settings';

type Choice = Pick<Settings, 'method' | 'null'>;

function objection({ method, null: model }: Choice): string | undefined {
  if (model === 'asymptotic' && method !== 'chi2') return 'only χ² has a known large-sample distribution';
  if (model === 'wrap' && method === 'fisher')
    return "Fisher's statistic is conditional on the counts in each period, which wrapping changes";
  if (model === 'reconstruction' && (method === 'chi2' || method === 'fisher'))
    return "reconstructions have places of their own, so they do not share the data's count table";
  return undefined;
}

export function nullsFor(method: Settings['method']): Settings['null'][] {
  return NULLS.filter((model) => !objection({ method, null: model }));
}

/** Refuses, with the reason, settings that make no sense together. */
export function checkCombination(settings: Settings): void {
  const { method } = settings;
  const reason = objection(settings);
  if (reason)
    throw new InputError(
      `The ${settings.null} null does not go with the ${method} method: ${reason}. Use one of ${nullsFor(method).join(', ')}.`,
    );
}

/** The nulls that a verdict shows side by side: three questions, and the chosen null where it is another. */
export function verdictNulls(settings: Choice): Settings['null'][] {
  return [...new Set<Settings['null']>(['pure', 'block', 'shift', settings.null])];
}

/** The null of the envelope that maps a test's regions. The χ² distribution stands for shuffled times. */
export function mapNull(settings: Choice): Settings['null'] {
  return settings.null === 'asymptotic' ? 'pure' : settings.null;
}

const ENVELOPE_ONLY = ['function', 'measure', 'alternative'] as const;
const IGNORED: Record<Settings['method'], (keyof Settings)[]> = {
  hsic: [...ENVELOPE_ONLY, 'support', 'deviation', 'cells'],
  envelope: ['deviation', 'cells'],
  deviation: [...ENVELOPE_ONLY, 'cells'],
  chi2: [...ENVELOPE_ONLY, 'support', 'deviation'],
  fisher: [...ENVELOPE_ONLY, 'support', 'deviation'],
};

const OF_NULL: Partial<Record<Settings['null'], readonly (keyof Settings)[]>> = {
  block: ['blocks'],
  reconstruction: TUNING_SETTINGS,
};

/** The settings without those that cannot change their test's result. */
export function dependenciesOf(settings: Settings): Partial<Settings> {
  const ofOtherNulls = NULLS.flatMap((model) => (model === settings.null ? [] : (OF_NULL[model] ?? [])));
  const ignored: string[] = [...IGNORED[settings.method], ...ofOtherNulls];
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !ignored.includes(key)));
}
