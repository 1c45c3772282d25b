// Which analyses the user has run, so that the report holds them after a reload too. Results are never stored.
import { type AllSettings, ANALYSES, type AnyAnalysis, allSettings } from '../analyses/registry';
import { keyOf } from '../engine/cache';

/** For each analysis; older ones are forgotten. */
const MOST_KEPT = 8;

/** An analysis that came to its end, with the settings of that moment. */
export interface Finished {
  analysis: string;
  with: AllSettings;
}

type History = AllSettings & { finished?: Finished[] };

/** Whether it has been run with these settings, or with others that give the same result. */
export function isFinished(analysis: AnyAnalysis, work: History): boolean {
  const keyWith = (settings: AllSettings) => keyOf(analysis, analysis.settingsFor(settings));
  return !!work.finished?.some(
    (each) => each.analysis === analysis.id && keyWith(each.with) === keyWith(work),
  );
}

export function withFinished(analysis: AnyAnalysis, work: History): Finished[] {
  const { finished = [] } = work;
  if (isFinished(analysis, work)) return finished;
  const forgotten = finished.filter((each) => each.analysis === analysis.id).slice(0, 1 - MOST_KEPT);
  return [
    ...finished.filter((each) => !forgotten.includes(each)),
    { analysis: analysis.id, with: allSettings(work) },
  ];
}

/** Entries that this version cannot use are passed over: they change no result. */
export function parseFinished(stored: unknown): Finished[] {
  return (Array.isArray(stored) ? stored : []).flatMap((entry) => {
    try {
      const known = ANALYSES.some(({ id }) => id === entry.analysis);
      return known ? { analysis: entry.analysis, with: allSettings(entry.with) } : [];
    } catch {
      return [];
    }
  });
}
