import { cachedMarksTest } from '../marks/marks-test';
import { isMarksMethod, MARK_STATISTICS, type MarksSettings, parseMarksSettings } from '../marks/settings';
import { AGAINST_NAMES, MARKS_NULL_WORDING } from '../marks/wording';
import type { Family, PowerTest } from './family';

function nameOf({ method, statistic, against, null: model }: MarksSettings): string {
  const test = method === 'residual' ? 'Residual L' : `${statistic} against ${AGAINST_NAMES[against]}`;
  return `${test}, ${MARKS_NULL_WORDING[model].name}`;
}

function offer(id: string, options: Partial<MarksSettings>): PowerTest {
  return { id, label: nameOf(parseMarksSettings(options)), options };
}

/** The models' marks do not depend on place, so these test against time alone, as the paper's Table 1 does. */
const direct = (statistic: MarksSettings['statistic'], model: MarksSettings['null']) =>
  offer(`${statistic.toLowerCase()}-${model}`, { method: 'marks', against: 'time', statistic, null: model });

export const MARKS_TESTS = (['permute', 'simulate'] as const).flatMap((model) => [
  direct('S3', model),
  offer(`residual-${model}`, { method: 'residual', null: model }),
  ...MARK_STATISTICS.filter((name) => name !== 'S3').map((name) => direct(name, model)),
]);

export const marksFamily: Family<MarksSettings> = {
  takes: ({ method }) => isMarksMethod(method),
  subject: 'marks',
  parse: parseMarksSettings,
  name: nameOf,
  async test(trial, settings) {
    // One run gives all six statistics, unless it withholds one.
    const result = await trial.get(cachedMarksTest, { ...settings, statistic: 'S3' });
    const p = result.method === 'marks' ? result.statistics[settings.statistic].p : result.p;
    return p === null ? trial.get(cachedMarksTest, settings) : { ...result, p };
  },
  tests: MARKS_TESTS,
};
