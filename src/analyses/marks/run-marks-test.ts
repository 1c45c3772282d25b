import { type Runner, type RunOptions, runSingle } from '../../engine/runner';
import { directTest } from './direct';
import { type MarkedData, marksInput, prepareTask } from './prepare';
import { residualTest } from './residual';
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
  const prepared = await runSingle(runner, prepareTask, marksInput(data, settings), {
    ...options,
    stage: 'Scaling the marks',
  });
  return settings.method === 'marks'
    ? directTest(prepared, runner, options)
    : residualTest(prepared, runner, options);
}
