// The files that span analyses. Each analysis declares its own beside these. Their code loads when one is asked for.
import type { ExportFile } from '../analyses/contract';
import type { WorkFindings } from './findings';
import { writeProject } from './project/file';
import { PROJECT_EXTENSION } from './project/work';

export type WorkFile = ExportFile<WorkFindings>;

export const REPORT: WorkFile = {
  flag: 'report',
  label: 'Report',
  about: 'one HTML page with the verdict, figures, regions and methods',
  suffix: '-report.html',
  write: async (findings) => (await import('./report')).reportHtml(findings),
};

export const PROJECT: WorkFile = {
  flag: 'save-project',
  label: 'Project file',
  about: 'data, window and settings, to reopen or pass on',
  suffix: PROJECT_EXTENSION,
  write: ({ work, dataset }) => writeProject({ ...work, dataset }),
};

const EVENTS: WorkFile = {
  flag: 'events-csv',
  label: 'Events as CSV',
  about: 'your rows, each with its hot spot, or its S and its region',
  suffix: '-events.csv',
  write: async (findings) => (await import('./events-csv')).eventsCsv(findings),
};

/** The files that these analyses can give, beside the report and the project. */
export function filesOf(analyses: WorkFindings['analyses']): WorkFile[] {
  const own = analyses.flatMap(({ files = [] }) => files);
  return analyses.some(({ eventColumns }) => eventColumns) ? [...own, EVENTS] : own;
}
