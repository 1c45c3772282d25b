// The files that span analyses. Each analysis declares its own beside these. Their code loads when one is asked for.
import type { ExportContext, ExportFile } from '../contract/analysis';
import { PROJECT_EXTENSION } from './header';
import { writeProject } from './project-file';

export const REPORT: ExportFile = {
  flag: 'report',
  label: 'Report',
  about: 'one HTML page with the verdict, figures, regions and methods',
  suffix: '-report.html',
  write: async (context) => (await import('./report')).reportHtml(context),
};

export const PROJECT: ExportFile = {
  flag: 'save-project',
  label: 'Project file',
  about: 'data, window and settings, to reopen or pass on',
  suffix: PROJECT_EXTENSION,
  write: ({ work, dataset }) => writeProject({ ...work, dataset }),
};

const EVENTS: ExportFile = {
  flag: 'events-csv',
  label: 'Events as CSV',
  about: 'your rows, each with its finding and its hot spot, or its S and its region',
  suffix: '-events.csv',
  write: async (context) => (await import('./events-csv')).eventsCsv(context),
};

/** The files that these analyses can give, beside the report and the project. */
export function filesOf(analyses: ExportContext['analyses']): ExportFile[] {
  const own = analyses.flatMap(({ files = [] }) => files);
  return analyses.some(({ eventColumns }) => eventColumns) ? [...own, EVENTS] : own;
}
