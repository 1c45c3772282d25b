import type { Computation } from '../../engine/cache';
import { type Runner, type RunOptions, runSingle } from '../../engine/runner';
import type { MarkedData } from './prepare';
import type { MarksResult } from './result';
import type { MarksSettings } from './settings';

/** One test of whether the marks depend on when and where the events happen (Schoenberg 2004). */
export function runMarksTest<Method extends MarksSettings['method']>(
  data: MarkedData,
  settings: MarksSettings & { method: Method },
  runner: Runner,
  options?: RunOptions,
): Promise<Extract<MarksResult, { method: Method }>>;
export async function runMarksTest(
  data: MarkedData,
  settings: MarksSettings,
  runner: Runner,
  options: RunOptions = {},
): Promise<MarksResult> {
  // Loaded on demand, since the first screen holds this file.
  const [{ marksInput, prepareTask }, { directTest }, { residualTest }] = await Promise.all([
    import('./prepare'),
    import('./direct'),
    import('./residual'),
  ]);
  const prepared = await runSingle(runner, prepareTask, marksInput(data, settings), {
    ...options,
    stage: 'Scaling the marks',
  });
  return settings.method === 'marks'
    ? directTest(prepared, runner, options)
    : residualTest(prepared, runner, options);
}

export const cachedMarksTest: Computation<MarksSettings, MarksResult> = {
  id: 'marks-test',
  run: (settings, { dataset, runner, options }) => runMarksTest(dataset, settings, runner, options),
};
