import { type Runner, type RunOptions, runSingle } from '../../../engine/runner';
import type { Events, Pattern } from '../../../stats/pattern';
import type { Reconstruction } from '../../../stats/reconstruction/reconstruct';
import type { Settings } from '../settings';
import { diagnose, type ReconstructionDiagnostics } from './diagnostics';
import { type Plan, planTask, reconstructTask, tuningTask } from './tasks';

/** What has been made so far for one tuning and seed. A cancelled run keeps its finished replicates. */
interface Store {
  key: string;
  plan?: Plan;
  made: Reconstruction[];
  /** Runs take turns, so that two tests at once do not each make the same patterns. */
  turn: Promise<unknown>;
}

const stores = new WeakMap<Pattern, Store>();

/** `settings.replicates` reconstructions. Those of the last tuning are kept for as long as the pattern is. */
export async function reconstruct(
  pattern: Pattern,
  settings: Settings,
  runner: Runner,
  { signal, onProgress }: RunOptions = {},
): Promise<{ patterns: Events[]; diagnostics: ReconstructionDiagnostics }> {
  const { replicates, seed } = settings;
  const { tuning } = await runSingle(runner, tuningTask, { pattern, settings }, { signal });

  const key = JSON.stringify([tuning, seed]);
  const held = stores.get(pattern);
  const store: Store = held?.key === key ? held : { key, made: [], turn: Promise.resolve() };
  stores.set(pattern, store);

  const run = store.turn.then(async () => {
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
