import { version } from '../../../package.json';
import { notesOn } from '../../exports/terminal';
import type { Dataset } from '../../formats/dataset';
import { resultsOf } from './analyse';
import type { DirectResult, MarksAnalysis, MarksResult, ResidualResult } from './result';
import { dependsOn, marksVerdict } from './wording';

const statisticsJson = ({ statistics }: DirectResult) =>
  Object.fromEntries(Object.entries(statistics).map(([name, { value, p }]) => [name, { value, p }]));

function directFields(result: DirectResult) {
  return {
    statistics: statisticsJson(result),
    dependsOn: dependsOn(result),
    parts:
      result.parts?.map((part) => ({
        against: part.against,
        p: part.p,
        adjustedP: part.adjustedP,
        statistic: part.statistic,
        statistics: statisticsJson(part),
      })) ?? null,
  };
}

function residualFields({ rounded, departure, L }: ResidualResult) {
  return {
    rounded,
    departure,
    L: Object.fromEntries(Object.entries(L).map(([name, values]) => [name, [...values]])),
  };
}

/** A test of marks as `sepscope test --json` prints it. Programs rely on these fields: add to them, never change them. */
export function marksJson({ mark, dropped, warnings }: Dataset, result: MarksResult) {
  const { settings, markAxis, approximation } = result;
  return {
    version,
    events: result.events,
    dropped,
    method: result.method,
    null: settings.null,
    p: result.p,
    statistic: result.statistic,
    replicates: result.replicates,
    smallestP: result.smallestP,
    seed: settings.seed,
    bandwidth: result.bandwidth,
    against: result.against,
    mark: { name: mark?.name, scale: markAxis.scale, missing: result.unmarked, zeros: markAxis.zeros },
    ...(result.method === 'marks' && directFields(result)),
    ...(result.method === 'residual' && residualFields(result)),
    approximation,
    warnings: notesOn({ warnings }, result),
    settings,
  };
}

/** The verdict, with each of its tests as `marksJson` gives it. */
export function marksAnalysisJson(dataset: Dataset, analysis: MarksAnalysis) {
  return {
    verdict: marksVerdict(analysis, dataset),
    tests: resultsOf(analysis).map((result) => marksJson(dataset, result)),
  };
}
