import type { Computation } from '../../engine/cache';
import type { Lasting, Linked } from './result';
import type { AnswerSettings } from './settings';

export const cachedLasting: Computation<AnswerSettings, Lasting> = {
  id: 'lasting',
  run: async (settings, context) => (await import('./run')).testLasting(settings, context),
};

export const cachedLinked: Computation<AnswerSettings, Linked> = {
  id: 'linked',
  run: async (settings, context) => (await import('./run')).testLinked(settings, context),
};
