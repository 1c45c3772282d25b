import { PLAIN_FRAME } from '../../formats/frame';
import { isMarksMethod, MARK_STATISTICS } from '../marks/choices';
import type { MarksResult } from '../marks/result';
import { type MarksSettings, parseMarksSettings } from '../marks/settings';
import { AGAINST_NAMES, MARKS_NULL_WORDING } from '../marks/wording';
import type { Family, PowerTest } from './families';
import type { Preset } from './presets';

function nameOf({ method, statistic, against, null: model }: MarksSettings): string {
  const test =
    method === 'residual'
      ? 'Residual L'
      : `${statistic} against ${AGAINST_NAMES[against === 'auto' ? 'space-time' : against]}`;
  return `${test}, ${MARKS_NULL_WORDING[model].name}`;
}

function offer(id: string, options: Partial<MarksSettings>): PowerTest {
  return { id, label: nameOf(parseMarksSettings(options)), options };
}

/** The models' marks do not depend on place, so these test against time alone, as the paper's Table 1 does. */
const direct = (statistic: MarksSettings['statistic'], model: MarksSettings['null']) =>
  offer(`${statistic.toLowerCase()}-${model}`, { method: 'marks', against: 'time', statistic, null: model });

const TESTS = (['permute', 'simulate'] as const).flatMap((model) => [
  direct('S3', model),
  offer(`residual-${model}`, { method: 'residual', null: model }),
  ...MARK_STATISTICS.filter((name) => name !== 'S3').map((name) => direct(name, model)),
]);

/** The six statistics of a pattern come from one run, by its settings but for the statistic. */
const runs = new WeakMap<object, Map<string, Promise<MarksResult>>>();

export const marksFamily: Family<MarksSettings> = {
  takes: ({ method }) => isMarksMethod(method),
  ofMarks: true,
  parse: parseMarksSettings,
  name: nameOf,
  async test(trial, settings, runner) {
    const { runMarksTest } = await import('../marks/run-marks-test');
    const known = runs.get(trial) ?? new Map();
    const key = JSON.stringify({ ...settings, statistic: null });
    const run = known.get(key) ?? runMarksTest({ ...trial, frame: PLAIN_FRAME }, settings, runner);
    runs.set(trial, known.set(key, run));
    const result: MarksResult = await run;
    return { ...result, p: result.method === 'marks' ? result.statistics[settings.statistic].p : result.p };
  },
  tests: TESTS,
};

const shared = {
  tests: TESTS.filter(({ options }) => options.null === 'simulate'),
  options: { replicates: 99 },
  runs: 100,
};

export const MARKS_PRESETS: Preset[] = [
  {
    ...shared,
    id: 'marks-clustering',
    label: 'Marks, Hawkes clustering (2004, Table 1)',
    note: 'Schoenberg (2004) used 1,000 patterns of strength 800.',
    model: 'marks-hawkes',
    sweep: { name: 'strength', values: [0, 400, 800] },
  },
  {
    ...shared,
    id: 'marks-inhibition',
    label: 'Marks, Hawkes inhibition (2004, Table 1)',
    note: 'Schoenberg (2004) used 1,000 patterns of strength 800.',
    model: 'marks-inhibitory',
    sweep: { name: 'strength', values: [0, 100, 800] },
  },
];
