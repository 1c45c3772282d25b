import { openJob } from '../../../analyses/separability/methods/job';
import type { Settings } from '../../../analyses/separability/settings';
import { replicatePattern } from '../../../stats/nulls/null-model';
import { type Pattern, pick } from '../../../stats/pattern';
import { indices } from '../../../stats/summary';

/** The very replicates that a test with these settings draws; number 0 is the data. Events keep their order. */
export function replicatesOf(given: Pattern, settings: Settings): (k: number) => Pattern {
  const { pattern, model } = openJob({ pattern: given, settings });
  return (k) => {
    if (model.kind !== 'permutation') return replicatePattern(pattern, model, k);
    const dealt = new Int32Array(pattern.t.length);
    model.assign(k, indices(dealt.length), dealt);
    return { ...pattern, t: pick(pattern.t, dealt) };
  };
}
