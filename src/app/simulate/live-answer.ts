import { answer } from '../../analyses/answer/analysis';
import type { Answer } from '../../analyses/answer/result';
import { allSettings } from '../../analyses/registry';
import { type Comparison, compareAnswer, compareMarksTest } from '../../analyses/simulate/comparison';
import { type Computation, ResultCache } from '../../engine/cache';
import { readSources } from '../../engine/read';
import type { RunOptions } from '../../engine/runner';
import type { Dataset } from '../../formats/dataset';
import { backgroundPool } from '../../kit/pool';
import { InputError } from '../../stats/input-error';
import { type Drawn, requestFor } from './drawn';

/** A slider that is still moving should not start work only to end it. */
const SETTLE_MS = 150;

export interface Told {
  headline: string;
  detail: string;
}

export const toldOf = ({ headline, sentences }: Answer): Told => ({
  headline,
  detail: sentences.join(' '),
});

/** A result as soon as it has `enough`. The rest of it, which is slower, is given up. */
function asFarAs<S, R>(
  enough: (partial: R) => unknown,
  computation: Computation<S, R>,
  settings: S,
  dataset: Dataset,
  options: RunOptions,
): Promise<R> {
  const done = new AbortController();
  options.signal?.throwIfAborted();
  options.signal?.addEventListener('abort', () => done.abort());
  return new Promise((resolve, reject) => {
    const onPartial = (partial: R) => {
      if (!enough(partial)) return;
      resolve(partial);
      done.abort();
    };
    new ResultCache(dataset, backgroundPool)
      .get(computation, settings, { ...options, signal: done.signal, onPartial })
      .then(resolve, reject);
  });
}

/** The first screen's answer, as far as its verdict. */
export const verdictOn = (dataset: Dataset, options: RunOptions) =>
  asFarAs(({ verdict }: Answer) => verdict, answer, answer.settingsFor(allSettings()), dataset, options);

async function marksVerdictOn(dataset: Dataset, options: RunOptions) {
  const [{ cachedMarksAnalysis }, { marksVerdict }] = await Promise.all([
    import('../../analyses/marks/analyse'),
    import('../../analyses/marks/wording'),
  ]);
  const tests = await asFarAs(
    ({ residual }) => residual,
    cachedMarksAnalysis,
    allSettings().marks,
    dataset,
    options,
  );
  return marksVerdict(tests, dataset);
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
    const { headline, detail, kind } = await marksVerdictOn(dataset, options);
    return { headline, detail, ...compareMarksTest(drawn, kind !== 'none') };
  }
  const found = await verdictOn(dataset, options);
  return { ...toldOf(found), ...compareAnswer(drawn, found) };
}
