import { type Runner, type RunOptions, runSingle } from '../../../engine/runner';
import type { Events, Pattern } from '../../../stats/pattern';
import { diagnose, type ReconstructionDiagnostics } from './reconstruction-diagnostics';
import { type Checked, type Plan, planTask, reconstructTask, tuningTask } from './reconstruction-tasks';
import type { Settings } from './settings';

/** What has been made so far for one pattern, tuning and seed. A cancelled run keeps its finished replicates. */
export interface Reconstructions {
  plan?: Plan;
  made: Checked[];
  /** Runs take turns, so that two tests at once do not each make the same patterns. */
  turn?: Promise<unknown>;
}

/** `settings.replicates` reconstructions, of which only those that `store` lacks are made. */
export async function reconstruct(
  pattern: Pattern,
  settings: Settings,
  runner: Runner,
  { signal, onProgress }: RunOptions = {},
  store: Reconstructions = { made: [] },
): Promise<{ patterns: Events[]; diagnostics: ReconstructionDiagnostics }> {
  const { replicates, seed } = settings;
  const { tuning } = await runSingle(runner, tuningTask, { pattern, settings }, { signal });

  const run = Promise.resolve(store.turn).then(async () => {
    const stage = 'Tuning the reconstruction';
    store.plan ??= await runSingle(
      runner,
      planTask,
      { pattern, tuning, seed },
      { signal, onProgress, stage },
    );
    const missing = Array.from({ length: replicates }, (_, k) => k).filter((k) => !store.made[k]);
    await runner.map(reconstructTask, store.plan, missing, {
      signal,
      onProgress,
      stage: 'Reconstructing patterns',
      onPart(made, index) {
        store.made[missing[index]] = made;
      },
    });
    const made = store.made.slice(0, replicates);
    return { patterns: made.map(({ events }) => events), diagnostics: diagnose(store.plan, tuning, made) };
  });
  store.turn = run.catch(() => {});
  return run;
}
