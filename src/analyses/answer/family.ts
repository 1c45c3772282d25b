import type { Family } from '../power/family';
import { cachedLinked } from './cached';
import { type AnswerSettings, parseAnswerSettings } from './settings';

const label = 'Linked at all, shuffled times';

/** The answer's first question, for a power study. Lasting change is one of the tests of separability. */
export const linkedFamily: Family<AnswerSettings> = {
  takes: ({ method }) => method === 'linked',
  subject: 'places',
  parse: parseAnswerSettings,
  name: () => label,
  test: (trial, settings) => trial.get(cachedLinked, settings),
  tests: [{ id: 'linked', label, options: { method: 'linked' } }],
};
