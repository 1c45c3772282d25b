import { allTests } from './all-tests/analysis';
import { answer } from './answer/analysis';
import { check } from './check/analysis';
import type { Analysis, SavedSettings } from './contract';
import { hotspots } from './hotspots/analysis';
import { intensity } from './intensity/analysis';
import { maps } from './maps/analysis';
import { marks } from './marks/analysis';
import { periods } from './periods/analysis';
import { separability } from './separability/analysis';
import { reconstruction } from './separability/reconstruction/analysis';

/** Every analysis of a dataset, in the order of the report. */
const ENTRIES = [
  answer,
  hotspots,
  periods,
  maps,
  separability,
  allTests,
  check,
  reconstruction,
  marks,
  intensity,
] as const;

type Saved = Extract<(typeof ENTRIES)[number], { saved: unknown }>['saved'];

/** The settings of every analysis, as the store, a project file and a link hold them. */
export type AllSettings = { [Each in Saved as Each['field']]: ReturnType<Each['parse']> };

export type AnyAnalysis = Analysis<unknown, unknown, AllSettings, unknown> & {
  saved?: Omit<SavedSettings<keyof AllSettings, object>, 'inUnitsOf'> & {
    inUnitsOf?: Record<string, string[]>;
  };
};

export const ANALYSES: readonly AnyAnalysis[] = ENTRIES;

export const SAVED = ANALYSES.flatMap(({ saved }) => saved ?? []);

/** Checks the settings in `given`, fills in the defaults, and leaves out all else. */
export function allSettings(given: Partial<Record<keyof AllSettings, unknown>> = {}): AllSettings {
  return Object.fromEntries(SAVED.map(({ field, parse }) => [field, parse(given[field])])) as AllSettings;
}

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
