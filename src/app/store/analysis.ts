// Keeps the store's overview of the chosen test in step with its dataset and settings.

import { cachedOverview, knownOverview, type Overview } from '../../analyses/separability/overview';
import type { Progress } from '../../engine/runner';
import { backgroundPool } from '../pool';
import { asError } from '../use-job';
import { type Activity, IDLE, useStore } from './index';
import { resultsOf } from './results';

let controller = new AbortController();

function stop(analysis: Activity): void {
  controller.abort();
  controller = new AbortController();
  if (!backgroundPool.busy) backgroundPool.close();
  useStore.setState({ analysis });
}

function show(results: Overview): void {
  useStore.setState((state) => {
    const sameRegions = results.envelope?.envelope === state.results.envelope?.envelope;
    return { results, selection: sameRegions ? state.selection : { ...state.selection, region: null } };
  });
}

const running = (progress: Progress | null): Activity => ({ ...IDLE, status: 'running', progress });

/** Shows what is known for the present settings, and goes on with the rest. */
export async function resumeAnalysis(): Promise<void> {
  const { dataset, settings } = useStore.getState();
  if (!dataset || dataset.frame.space.kind === 'none') return stop(IDLE);
  const cache = resultsOf(dataset);
  stop(running({ stage: 'Estimating S', done: 0, secondsLeft: null }));
  const { signal } = controller;
  const update = () => show(knownOverview(cache, settings));
  update();
  try {
    const onProgress = (progress: Progress) => useStore.setState({ analysis: running(progress) });
    await cache.get(cachedOverview, settings, { signal, onProgress, onPartial: update });
    if (signal.aborted) return;
    show(cache.peek(cachedOverview, settings) ?? knownOverview(cache, settings));
    stop({ ...IDLE, status: 'done' });
  } catch (error) {
    if (!signal.aborted) stop({ ...IDLE, status: 'failed', error: asError(error) });
  }
}

export function cancelAnalysis(): void {
  stop({ ...IDLE, status: 'cancelled' });
}

export function startAnalysing(): void {
  useStore.subscribe((state, last) => {
    const [reading, wasReading] = [state, last].map(({ opening }) => opening.status === 'running');
    const interrupted = wasReading && !reading && state.analysis.status === 'idle';
    if (state.dataset !== last.dataset || state.settings !== last.settings || interrupted)
      void resumeAnalysis();
    // A file must not queue behind tests that it is about to make stale. If it is refused, they go on.
    else if (reading && !wasReading && state.analysis.status === 'running') stop(IDLE);
  });
  void resumeAnalysis();
}
