import type { Computation } from '../../engine/cache';
import type { MarksResult } from './result';
import type { MarksSettings } from './settings';

export const cachedMarksTest: Computation<MarksSettings, MarksResult> = {
  id: 'marks-test',
  run: async (settings, { dataset, runner, options }) =>
    (await import('./run-marks-test')).runMarksTest(dataset, settings, runner, options),
};
