import type { Computation, Context } from '../../engine/cache';
import { runSingle } from '../../engine/runner';
import { mapMarks } from './map';
import { cachedMarksTest } from './marks-test';
import { marksInput } from './prepare';
import { siteRatesTask } from './residual';
import type { DirectResult, MarksAnalysis, ResidualResult } from './result';
import type { MarksSettings } from './settings';

/** Runs the tests one after another, most wanted first, and publishes what there is after each. */
async function analyseMarks(
  settings: MarksSettings,
  { dataset: data, runner, options, get, publish }: Context<MarksAnalysis>,
): Promise<MarksAnalysis> {
  const test = (against: MarksSettings['against']) =>
    get(cachedMarksTest, { ...settings, method: 'marks', against }) as Promise<DirectResult>;
  const headline = await test(settings.against);
  const direct = Object.fromEntries((headline.parts ?? [headline]).map((part) => [part.against, part]));
  let analysis: MarksAnalysis = { headline, direct, maps: {} };
  const add = (change: Partial<MarksAnalysis>) => {
    analysis = { ...analysis, ...change };
    publish(analysis);
  };
  add({});
  const residual = (await get(cachedMarksTest, {
    ...settings,
    method: 'residual',
    against: 'auto',
  })) as ResidualResult;
  add({ residual });
  const placed = data.frame.space.kind !== 'none';
  for (const against of placed && !headline.parts ? (['time', 'space', 'space-time'] as const) : []) {
    if (against !== headline.against) add({ direct: { ...analysis.direct, [against]: await test(against) } });
  }
  add({ maps: { time: await mapMarks(data, settings, 'time', runner, options) } });
  if (!placed) return analysis;
  add({ maps: { ...analysis.maps, space: await mapMarks(data, settings, 'space', runner, options) } });
  const boundary = await runSingle(runner, siteRatesTask, marksInput(data, settings), {
    ...options,
    stage: 'Rescaling in time and place',
  });
  const { t, share } = residual.residuals;
  add({ siteResiduals: { t, boundary, height: boundary.map((rate, i) => rate * share[i]) } });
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
    ...Object.values(direct).filter(({ against }) => against !== headline.against),
    ...(residual ? [residual] : []),
  ];
}
