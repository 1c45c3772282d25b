import { InputError } from '../../stats/input-error';
import { NULLS, type Settings } from './settings';

type Choice = Pick<Settings, 'method' | 'null'>;

/** The null behind a test's p-value. The test of lasting change has its own, and the chosen one serves only the map. */
export const nullOf = ({ method, null: model }: Choice) => (method === 'lasting' ? 'rotation' : model);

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
