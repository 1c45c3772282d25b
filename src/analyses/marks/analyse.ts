import type { Runner, RunOptions } from '../../engine/runner';
import type { Against } from '../../stats/marks/domain';
import { mapMarks } from './map';
import type { MarkedData } from './prepare';
import type { DirectResult, MarksMap, MarksResult, ResidualResult } from './result';
import { runMarksTest } from './run-marks-test';
import type { MarksSettings } from './settings';

/** Every test of the marks. While it is being made, all but the headline may be missing. */
export interface MarksAnalysis {
  /** The direct test that the settings ask for. */
  headline: DirectResult;
  /** The headline and the direct tests against whatever else the data have. */
  direct: Partial<Record<Against, DirectResult>>;
  residual?: ResidualResult;
  maps: { time?: MarksMap; space?: MarksMap };
}

/** Runs the tests one after another, most wanted first, and publishes what there is after each. A `known` one is not run again. */
export async function analyseMarks(
  data: MarkedData,
  settings: MarksSettings,
  runner: Runner,
  { known, ...options }: RunOptions & { known?: MarksResult } = {},
  publish: (partial: MarksAnalysis) => void = () => {},
): Promise<MarksAnalysis> {
  const test = (against: MarksSettings['against']) =>
    runMarksTest(data, { ...settings, method: 'marks', against }, runner, options);
  const headline = known?.method === 'marks' ? known : await test(settings.against);
  let analysis: MarksAnalysis = { headline, direct: { [headline.against]: headline }, maps: {} };
  const add = (change: Partial<MarksAnalysis>) => {
    analysis = { ...analysis, ...change };
    publish(analysis);
  };
  add({});
  add({
    residual:
      known?.method === 'residual'
        ? known
        : await runMarksTest(data, { ...settings, method: 'residual', against: 'auto' }, runner, options),
  });
  const placed = data.frame.space.kind !== 'none';
  for (const against of placed ? (['time', 'space', 'space-time'] as const) : []) {
    if (against !== headline.against) add({ direct: { ...analysis.direct, [against]: await test(against) } });
  }
  add({ maps: { time: await mapMarks(data, settings, 'time', runner, options) } });
  if (placed)
    add({ maps: { ...analysis.maps, space: await mapMarks(data, settings, 'space', runner, options) } });
  return analysis;
}

/** The tests made so far, the headline first. */
export function resultsOf({ headline, direct, residual }: MarksAnalysis): (DirectResult | ResidualResult)[] {
  return [
    headline,
    ...Object.values(direct).filter((result) => result !== headline),
    ...(residual ? [residual] : []),
  ];
}
