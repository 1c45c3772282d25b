import { answer } from '../../analyses/answer/analysis';
import type { Answer } from '../../analyses/answer/result';
import { marks } from '../../analyses/marks/analysis';
import { allSettings } from '../../analyses/registry';
import { type Comparison, compareAnswer, compareMarksTest } from '../../analyses/simulate/comparison';
import { ResultCache } from '../../engine/cache';
import { readSources } from '../../engine/read';
import type { RunOptions } from '../../engine/runner';
import { rejects, statedP } from '../../exports/p-values';
import type { Dataset } from '../../formats/dataset';
import { InputError } from '../../stats/input-error';
import { backgroundPool } from '../pool';
import { type Drawn, requestFor } from './drawn';

/** A slider that is still moving should not start work only to end it. */
const SETTLE_MS = 150;

export interface Told {
  headline: string;
  detail: string;
}

export const toldOf = ({ headline, sentences }: Answer): Told => ({
  headline: headline ?? '',
  detail: sentences.flatMap(({ main, text }) => (main ? text : [])).join(' '),
});

/** The first screen's answer as soon as its verdict is settled. The rest of it, which is slower, is given up. */
export function verdictOn(dataset: Dataset, options: RunOptions): Promise<Answer> {
  const enough = new AbortController();
  const signal = AbortSignal.any([enough.signal, ...(options.signal ? [options.signal] : [])]);
  return new Promise((resolve, reject) => {
    const onPartial = (partial: Answer) => {
      if (!partial.verdict) return;
      resolve(partial);
      enough.abort();
    };
    new ResultCache(dataset, backgroundPool)
      .get(answer, answer.settingsFor(allSettings()), { ...options, signal, onPartial })
      .then(resolve, reject);
  });
}

/** What Explore will say of the pattern, and how that stands to the truth. */
export async function liveAnswer(drawn: Drawn, options: RunOptions): Promise<Told & Comparison> {
  await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  options.signal?.throwIfAborted();
  if (drawn.pattern.t.length === 0) throw new InputError('There are no events to answer from.');
  const { sources, readOptions } = requestFor(drawn);
  const { dataset, refusal } = await readSources(sources, readOptions, backgroundPool, options);
  if (!dataset) throw new InputError(refusal.message);
  if (drawn.mark) {
    const result = await new ResultCache(dataset, backgroundPool).get(
      marks,
      marks.settingsFor(allSettings()),
      options,
    );
    const { marksSentence } = await import('../../analyses/marks/wording');
    const detail = `The direct test of marks gives ${statedP(result)}.`;
    return { headline: marksSentence(result), detail, ...compareMarksTest(drawn, rejects(result)) };
  }
  const found = await verdictOn(dataset, options);
  return { ...toldOf(found), ...compareAnswer(drawn, found.verdict ?? 'none') };
}
