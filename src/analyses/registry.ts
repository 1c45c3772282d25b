import type { AllSettings, AnyAnalysis } from '../contract/analysis';
import { type SomeSettings, savedOf, settingsOf } from '../contract/work';
import { allTests } from './all-tests/analysis';
import { answer } from './answer/analysis';
import { check } from './check/analysis';
import { reconstruction } from './check/reconstruction';
import { hotspots } from './hotspots/analysis';
import { intensity } from './intensity/analysis';
import { knox, nearRepeat } from './knox/analysis';
import { maps } from './maps/analysis';
import { marks } from './marks/analysis';
import { periods } from './periods/analysis';
import { separability } from './separability/analysis';

/** Every analysis of a dataset, in the order of the report. */
export const ANALYSES: readonly AnyAnalysis[] = [
  answer,
  hotspots,
  periods,
  maps,
  separability,
  allTests,
  check,
  reconstruction,
  knox,
  nearRepeat,
  marks,
  intensity,
];

export const SAVED = savedOf(ANALYSES);

export const allSettings = (given?: SomeSettings) => settingsOf(ANALYSES, given);

/** Saved settings, or the defaults, with flags or a program's options laid over those that the analyses read. */
export function settingsWith(
  saved: Partial<Record<keyof AllSettings, object>> | null,
  analyses: AnyAnalysis[],
  given: object,
): AllSettings {
  const read = SAVED.map(({ field }) => field).filter((field) =>
    analyses.some(({ reads }) => reads.includes(field)),
  );
  return allSettings({
    ...saved,
    ...Object.fromEntries(read.map((field) => [field, { ...saved?.[field], ...given }])),
  });
}
