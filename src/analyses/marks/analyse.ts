import type { Computation, Context } from '../../engine/cache';
import type { Against } from '../../stats/marks/domain';
import { cachedMarksTest } from './cached';
import { mapMarks } from './map';
import type { DirectResult, MarksMap, ResidualResult } from './result';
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

/** Runs the tests one after another, most wanted first, and publishes what there is after each. */
async function analyseMarks(
  settings: MarksSettings,
  { dataset: data, runner, options, get, publish }: Context<MarksAnalysis>,
): Promise<MarksAnalysis> {
  const test = (against: MarksSettings['against']) =>
    get(cachedMarksTest, { ...settings, method: 'marks', against }) as Promise<DirectResult>;
  const headline = await test(settings.against);
  let analysis: MarksAnalysis = { headline, direct: { [headline.against]: headline }, maps: {} };
  const add = (change: Partial<MarksAnalysis>) => {
    analysis = { ...analysis, ...change };
    publish(analysis);
  };
  add({});
  add({
    residual: (await get(cachedMarksTest, {
      ...settings,
      method: 'residual',
      against: 'auto',
    })) as ResidualResult,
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

export const cachedMarksAnalysis: Computation<MarksSettings, MarksAnalysis> = {
  id: 'marks-analysis',
  run: analyseMarks,
};

/** The tests made so far, the headline first. */
export function resultsOf({ headline, direct, residual }: MarksAnalysis): (DirectResult | ResidualResult)[] {
  return [
    headline,
    ...Object.values(direct).filter((result) => result !== headline),
    ...(residual ? [residual] : []),
  ];
}
