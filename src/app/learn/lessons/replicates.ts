// Apart from the lessons' components, which need a browser, so that a test can hold it against the engine.
import { openJob } from '../../../analyses/separability/methods/job';
import type { Settings } from '../../../analyses/separability/methods/settings';
import { replicateOf } from '../../../stats/nulls/null-model';
import type { Pattern } from '../../../stats/pattern';

/** The very replicates that a test with these settings uses. Number 0 is the data. */
export function replicatesOf(given: Pattern, settings: Settings): (k: number) => Pattern {
  const { pattern, model } = openJob({ pattern: given, settings });
  return (k) => replicateOf(pattern, model, k);
}
