// Keeps the store's results in step with its dataset and settings.

import { dependenciesOf } from '../../analyses/separability/dependencies';
import type { TestResult } from '../../analyses/separability/result';
import { runTest } from '../../analyses/separability/run-test';
import type { Settings } from '../../analyses/separability/settings';
import { mapNull, verdictNulls } from '../../analyses/separability/verdict-nulls';
import { METHOD_NAMES, NULL_WORDING } from '../../analyses/separability/wording';
import { estimateSurface } from '../../analyses/surface/estimate';
import type { Surface } from '../../analyses/surface/result';
import type { RunOptions } from '../../engine/runner';
import type { Dataset } from '../../formats/dataset';
import { backgroundPool, pool } from '../pool';
import { asError } from '../use-job';
import { type Activity, IDLE, type Results, useStore } from './index';

/** With more events the lesser nulls can be slow, so they go last, and in the background. */
const MANY_EVENTS = 2000;

interface Step {
  /** Equal for steps that give the same result. */
  key: string;
  label: string;
  /** Resolves to the function that keeps the result. */
  run(options: RunOptions): Promise<() => void>;
}

/** What has been computed and still holds. Tests under other nulls stay, so that going back is instant. */
let known: {
  dataset: Dataset | null;
  surface?: { value: Surface; settings: Settings };
  tests: TestResult[];
} = { dataset: null, tests: [] };
let running: { key: string; controller: AbortController } | null = null;

const smoothingKey = (settings: Settings) =>
  JSON.stringify([settings.bandwidthSpace, settings.bandwidthTime, settings.grid]);
const surfaceKey = (settings: Settings) => `${smoothingKey(settings)} ${settings.support}`;
const testKey = (settings: Settings) => JSON.stringify(dependenciesOf(settings));

function knownTest(settings: Settings): TestResult | undefined {
  const found = known.tests.find((result) => testKey(result.settings) === testKey(settings));
  return found && { ...found, settings };
}

function wantedTests(settings: Settings) {
  const verdict = [...new Set([settings.null, ...verdictNulls(settings)])].map(
    (model): Settings => ({ ...settings, null: model }),
  );
  const envelope: Settings = { ...settings, method: 'envelope', null: mapNull(settings) };
  return { verdict, envelope };
}

function currentResults(settings: Settings): Results {
  const { verdict, envelope } = wantedTests(settings);
  const { surface } = known;
  const tests = verdict.flatMap((each) => knownTest(each) ?? []);
  return {
    surface: surface && surfaceKey(surface.settings) === surfaceKey(settings) ? surface.value : undefined,
    tests: Object.fromEntries(tests.map((result) => [result.settings.null, result])),
    envelope: knownTest(envelope),
  };
}

function nextStep({ pattern }: Dataset, settings: Settings, surface?: Surface): Step | null {
  if (!surface) {
    const last =
      known.surface && smoothingKey(known.surface.settings) === smoothingKey(settings)
        ? known.surface.value
        : null;
    const smoothing = last
      ? { bandwidth: last.bandwidth, grid: last.grid, warnings: last.warnings }
      : undefined;
    return {
      key: surfaceKey(settings),
      label: 'Estimating S',
      async run(options) {
        const value = await estimateSurface(pattern, settings, pool, { ...options, smoothing });
        return () => Object.assign(known, { surface: { value, settings } });
      },
    };
  }
  const { verdict, envelope } = wantedTests(settings);
  const many = pattern.t.length > MANY_EVENTS;
  const next = verdict.toSpliced(many ? 1 : verdict.length, 0, envelope).find((each) => !knownTest(each));
  if (!next) return null;
  const runner = many && verdict.indexOf(next) > 0 ? backgroundPool : pool;
  return {
    key: testKey(next),
    label: `${METHOD_NAMES[next.method]}, ${NULL_WORDING[next.null].name}`,
    async run(options) {
      const result = await runTest(pattern, next, runner, { ...options, smoothing: surface });
      return () => known.tests.push(result);
    },
  };
}

function stop(analysis: Activity): void {
  running?.controller.abort();
  backgroundPool.close();
  running = null;
  useStore.setState({ analysis });
}

async function start({ key, label, run }: Step): Promise<void> {
  stop({ ...IDLE, status: 'running', progress: { stage: label, done: 0, secondsLeft: null } });
  running = { key, controller: new AbortController() };
  const { signal } = running.controller;
  const onProgress: RunOptions['onProgress'] = (progress) => {
    if (!signal.aborted)
      useStore.setState({
        analysis: { ...IDLE, status: 'running', progress: { ...progress, stage: label } },
      });
  };
  try {
    const keep = await run({ signal, onProgress });
    if (signal.aborted) return;
    keep();
    running = null;
    resumeAnalysis();
  } catch (error) {
    if (!signal.aborted) stop({ ...IDLE, status: 'failed', error: asError(error) });
  }
}

/** Shows what is known for the present settings, and goes on with the first thing that is not. */
export function resumeAnalysis(): void {
  const { dataset, settings } = useStore.getState();
  if (dataset !== known.dataset) {
    known = { dataset, tests: [] };
    stop(IDLE);
  }
  if (!dataset || dataset.frame.space.kind === 'none') return;
  known.tests = known.tests.filter(
    ({ settings: used }) => testKey(used) === testKey({ ...settings, method: used.method, null: used.null }),
  );
  const results = currentResults(settings);
  useStore.setState((state) => {
    const sameRegions = results.envelope?.envelope === state.results.envelope?.envelope;
    return { results, selection: sameRegions ? state.selection : { ...state.selection, region: null } };
  });
  const step = nextStep(dataset, settings, results.surface);
  if (!step) stop({ ...IDLE, status: 'done' });
  else if (step.key !== running?.key) void start(step);
}

export function cancelAnalysis(): void {
  stop({ ...IDLE, status: 'cancelled' });
}

export function startAnalysing(): void {
  useStore.subscribe((state, last) => {
    const [reading, wasReading] = [state, last].map(({ opening }) => opening.status === 'running');
    const interrupted = wasReading && !reading && state.analysis.status === 'idle';
    if (state.dataset !== last.dataset || state.settings !== last.settings || interrupted) resumeAnalysis();
    // A file must not queue behind tests that it is about to make stale. If it is refused, they go on.
    else if (reading && !wasReading && running) stop(IDLE);
  });
  resumeAnalysis();
}
