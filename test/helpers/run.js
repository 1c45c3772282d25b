import { runTest } from '../../src/analyses/separability/methods/run-test';
import { parseSettings } from '../../src/analyses/separability/methods/settings';
import { datasetOf } from '../../src/analyses/simulate/dataset';
import { ResultCache } from '../../src/engine/cache';
import { inlineRunner } from '../../src/engine/inline';

export const runner = inlineRunner();

/** `runTest` on this thread, with defaults for the settings that are not given. */
export const run = (pattern, settings, options) => runTest(pattern, parseSettings(settings), runner, options);

/** The values of an array that are not NaN: those of the tested cells. */
export const tested = (values) => Array.from(values).filter((value) => !Number.isNaN(value));

/** A cache of results for a pattern, or for data with a pattern. */
export function cacheOf(data) {
  const given = data.pattern ? data : { pattern: data };
  return new ResultCache({ ...datasetOf('test', given), ...given }, runner);
}
