import { useEffect, useState } from 'react';
import type { Analysis, AnyAnalysis } from '../../contract/analysis';
import { isFinished, withFinished } from '../../contract/work';
import { type Computation, keyOf } from '../../engine/cache';
import { type Job, useJob } from '../use-job';
import { useDataset, useStore } from './index';
import { resultsOf } from './results';

/** A result on the open data, from the cache or else as it is made. With null for `settings` the job is idle. */
export function useResult<S, R, P>(
  computation: Computation<S, R, P>,
  settings: NoInfer<S> | null,
): Job<R | P> {
  const dataset = useDataset();
  const results = resultsOf(dataset);
  const job = useJob<{ dataset: object; value: R | P }>(
    settings === null
      ? null
      : async (options, publish) => {
          const onPartial = (value: P) => publish({ dataset, value });
          return { dataset, value: await results.get(computation, settings, { ...options, onPartial }) };
        },
    [dataset, settings === null || keyOf(computation, settings)],
  );
  const known = settings === null ? undefined : results.peek(computation, settings);
  if (known !== undefined) return { ...job, status: 'done', value: known, latest: known };
  return {
    ...job,
    value: job.value?.value,
    latest: job.latest?.dataset === dataset ? job.latest.value : undefined,
  };
}

/** Once `done`, the analysis is part of the saved work and of its report. */
export function useReported<S, R, P>(analysis: Analysis<S, R, P>, done: boolean): void {
  const missing = useStore((state) => !isFinished(analysis as AnyAnalysis, state));
  useEffect(() => {
    if (done && missing)
      useStore.setState((state) => ({
        finished: withFinished(state.registry, analysis as AnyAnalysis, state),
      }));
  }, [analysis, done, missing]);
}

/** An analysis with the saved settings. One that runs `onRequest` waits for `ask`, unless it has been finished before. */
export function useAnalysis<S, R, P>(
  analysis: Analysis<S, R, P>,
  { onRequest = false } = {},
): Job<R | P> & { ask?(): void } {
  const dataset = useDataset();
  const settings: S = JSON.parse(useStore((state) => JSON.stringify(analysis.settingsFor(state))));
  const key = keyOf(analysis, settings);
  const [asked, ask] = useState<{ dataset: object; key: string }>();
  const finished = useStore((state) => isFinished(analysis as AnyAnalysis, state));
  const wanted = !onRequest || finished || (asked?.dataset === dataset && asked.key === key);
  const job = useResult(analysis, wanted && !analysis.whyUnavailable(dataset) ? settings : null);
  useReported(analysis, job.status === 'done');
  return { ...job, ask: wanted ? undefined : () => ask({ dataset, key }) };
}
