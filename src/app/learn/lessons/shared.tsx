import { Dices } from 'lucide-react';
import { useState } from 'react';
import { type PowerResult, runStudy, type Study } from '../../../analyses/power/study';
import type { TestResult } from '../../../analyses/separability/methods/result';
import { runTest } from '../../../analyses/separability/methods/run-test';
import { parseSettings, type Settings } from '../../../analyses/separability/methods/settings';
import { calibration, NULL_WORDING } from '../../../analyses/separability/methods/wording';
import { resolveSmoothing } from '../../../analyses/surface/smoothing';
import type { RunOptions } from '../../../engine/runner';
import { rejects, statedP } from '../../../exports/p-values';
import { pool } from '../../../kit/pool';
import { Button } from '../../../kit/ui';
import { useJob } from '../../../kit/use-job';
import type { Pattern, Period } from '../../../stats/pattern';
import { boxWindow } from '../../../stats/window';
import styles from './learn.module.css';

/** Sixty days cut evenly into six maps. */
export const DAYS: Period = [0, 60];
export const TOWN = boxWindow([0, 10, 0, 10]);
export const STRIP = { count: 6, unit: 'Days' };
export const THREE_NULLS = ['pure', 'block', 'shift'] as const;

/** A seed, and the button that moves on to the next. */
export function useSeed(label = 'Draw new events', first = 1) {
  const [seed, setSeed] = useState(first);
  const button = (
    <Button icon={Dices} onClick={() => setSeed(seed + 1)}>
      {label}
    </Button>
  );
  return [seed, button] as const;
}

/** A study whose result fills in as it runs. It is plain JSON. */
export function useStudy(study: Study) {
  return useJob<PowerResult>(
    (options, onPartial) => runStudy(study, pool, { ...options, onPartial }),
    [JSON.stringify(study)],
  );
}

/** HSIC under the three nulls. */
export async function askThreeWays(pattern: Pattern, given: Partial<Settings>, options: RunOptions) {
  const settings = parseSettings({ replicates: 199, ...given });
  const smoothing = await resolveSmoothing(pattern, settings, pool, options);
  return Promise.all(
    THREE_NULLS.map((model) =>
      runTest(pattern, { ...settings, null: model }, pool, { ...options, smoothing }),
    ),
  );
}

export function Verdicts({ results }: { results: TestResult[] }) {
  return (
    <dl className={styles.verdicts}>
      {results.map((result) => (
        <div key={result.settings.null} data-rejects={rejects(result)}>
          <dt>{NULL_WORDING[result.settings.null].question}</dt>
          <dd>
            <strong>{rejects(result) ? 'Yes' : 'No evidence'}</strong>, {statedP(result)}
          </dd>
          <dd>{calibration(result)}</dd>
        </div>
      ))}
    </dl>
  );
}
