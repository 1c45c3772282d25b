import type { Findings } from '../analyses/contract';
import { type AllSettings, ANALYSES, type AnyAnalysis } from '../analyses/registry';
import type { Dataset } from '../formats/dataset';
import { isFinished } from './finished';
import type { Work } from './project/work';

/** What the report and the other files of a piece of work are made from. */
export interface WorkFindings extends Findings<AllSettings> {
  work: Work;
  /** Those that the files show, in the order of the report. */
  analyses: AnyAnalysis[];
}

export const possibleOn = (dataset: Dataset): AnyAnalysis[] =>
  ANALYSES.filter((analysis) => !analysis.objection(dataset));

/** The analyses that were asked for, those that the work has finished, and those that they bring. */
export function shownIn(work: Work, dataset: Dataset, asked: readonly AnyAnalysis[]): AnyAnalysis[] {
  const possible = possibleOn(dataset);
  const shown = possible.filter((analysis) => asked.includes(analysis) || isFinished(analysis, work));
  return possible.filter((analysis) =>
    shown.some((each) => each === analysis || each.brings?.includes(analysis.id)),
  );
}

/** What the other analyses on show say about this one's verdict. */
export async function remarksOn({ id }: AnyAnalysis, findings: WorkFindings): Promise<string[]> {
  const said = await Promise.all(findings.analyses.map(({ remarks }) => remarks?.[id]?.(findings)));
  return said.filter((remark) => remark !== undefined);
}
