// A piece of work: its settings, the analyses that it has finished, and those that it shows. Results are never stored.

import { keyOf } from '../engine/cache';
import type { Dataset } from '../formats/dataset';
import type { AllSettings, AnyAnalysis, ExportContext, Finished, Work } from './analysis';

/** For each analysis; older ones are forgotten. */
const MOST_KEPT = 8;

/** Every analysis that the program has. */
export type Registry = readonly AnyAnalysis[];

export type SomeSettings = Partial<Record<keyof AllSettings, unknown>>;

export const savedOf = (registry: Registry) => registry.flatMap(({ saved }) => saved ?? []);

/** Checks the settings in `given`, fills in the defaults, and leaves out all else. */
export function settingsOf(registry: Registry, given: SomeSettings = {}): AllSettings {
  const settings: SomeSettings = Object.fromEntries(
    savedOf(registry).map(({ field, parse }) => [field, parse(given[field])]),
  );
  return settings as AllSettings;
}

/** The work, and nothing else, of an object that holds more, or lacks some settings. */
export function workOf(
  registry: Registry,
  held: Pick<Work, 'sources' | 'readOptions'> & Partial<Work>,
): Work {
  const { sources, readOptions, finished = [] } = held;
  return { sources, readOptions, ...settingsOf(registry, held), finished };
}

type History = AllSettings & { finished?: Finished[] };

/** Whether it has been run with these settings, or with others that give the same result. */
export function isFinished(analysis: AnyAnalysis, work: History): boolean {
  const keyWith = (settings: AllSettings) => keyOf(analysis, analysis.settingsFor(settings));
  return !!work.finished?.some(
    (each) => each.analysis === analysis.id && keyWith(each.with) === keyWith(work),
  );
}

export function withFinished(registry: Registry, analysis: AnyAnalysis, work: History): Finished[] {
  const { finished = [] } = work;
  if (isFinished(analysis, work)) return finished;
  const forgotten = finished.filter((each) => each.analysis === analysis.id).slice(0, 1 - MOST_KEPT);
  return [
    ...finished.filter((each) => !forgotten.includes(each)),
    { analysis: analysis.id, with: settingsOf(registry, work) },
  ];
}

export const possibleOn = (registry: Registry, dataset: Dataset): AnyAnalysis[] =>
  registry.filter((analysis) => !analysis.whyUnavailable(dataset));

/** The analyses that were asked for, those that the work has finished, and those that they bring. */
export function shownIn(
  registry: Registry,
  work: Work,
  dataset: Dataset,
  asked: readonly AnyAnalysis[],
): AnyAnalysis[] {
  const possible = possibleOn(registry, dataset);
  const shown = possible.filter((analysis) => asked.includes(analysis) || isFinished(analysis, work));
  return possible.filter((analysis) =>
    shown.some((each) => each === analysis || each.alsoShows?.includes(analysis.id)),
  );
}

/** What the other analyses on show say about this one's verdict. */
export async function caveatsOn({ id }: AnyAnalysis, context: ExportContext): Promise<string[]> {
  const said = await Promise.all(context.analyses.map(({ caveats }) => caveats?.[id]?.(context)));
  return said.filter((caveat) => caveat !== undefined);
}
