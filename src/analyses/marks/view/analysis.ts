import { pool } from '../../../app/pool';
import type { RunOptions } from '../../../engine/runner';
import type { Dataset } from '../../../formats/dataset';
import { analyseMarks, type MarksAnalysis } from '../analyse';
import type { MarksSettings } from '../settings';

const finished = new WeakMap<Dataset, { settings: MarksSettings; analysis: MarksAnalysis }>();

/** The analysis of a dataset's marks. The last one is kept, so that coming back to the tab or exporting costs nothing. */
export async function marksAnalysisOf(
  dataset: Dataset,
  settings: MarksSettings,
  options: RunOptions,
  publish?: (partial: MarksAnalysis) => void,
): Promise<MarksAnalysis> {
  const kept = finished.get(dataset);
  if (kept?.settings === settings) return kept.analysis;
  const analysis = await analyseMarks(dataset, settings, pool, options, publish);
  finished.set(dataset, { settings, analysis });
  return analysis;
}

/** Whether the report should hold the tests of marks: they have been run on these data, or no others can be. */
export function marksAreOfInterest(dataset: Dataset): boolean {
  return finished.has(dataset) || (!!dataset.mark && dataset.frame.space.kind === 'none');
}
