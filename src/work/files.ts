import type { Analysis, Findings } from '../analyses/findings';
import type { MarksAnalysis } from '../analyses/marks/analyse';
import { readSourceRows } from '../engine/read';
import type { Runner, RunOptions } from '../engine/runner';
import { InputError } from '../stats/input-error';
import { writeProject } from './project/file';
import { PROJECT_EXTENSION } from './project/work';

export interface ExportFile {
  /** The command's option. */
  flag: string;
  label: string;
  about: string;
  /** Follows the data's name in the file's. */
  suffix: string;
  /** False where the file can be written before any test has ended. */
  needsResults: boolean;
  /** True where it holds the tests of marks alone. */
  ofMarks?: boolean;
  /** True where it shows every kind of result that there is. */
  ofAll?: boolean;
  /** Whether the findings hold what it needs; by default, whether the data have places. */
  offered?(findings: Findings): boolean;
  /** The text, whole or in pieces. */
  write(findings: Findings, runner: Runner, options?: RunOptions): Promise<string | Iterable<string>>;
}

export const isOffered = (file: Pick<ExportFile, 'offered'>, findings: Findings): boolean =>
  file.offered?.(findings) ?? findings.dataset.frame.space.kind !== 'none';

function analysisOf({ analysis }: Findings): Analysis {
  if (!analysis) throw new InputError('This file needs a test in space and time, and none was run.');
  return analysis;
}

function marksAnalysisOf({ marksAnalysis }: Findings): MarksAnalysis {
  if (!marksAnalysis) throw new InputError('This file needs the tests of marks, and none was run.');
  return marksAnalysis;
}

export const OF_MARKS = {
  needsResults: false,
  ofMarks: true,
  offered: ({ dataset }: Findings) => !!dataset.mark,
};

/** The files that both the Export menu and `sepscope test` write. Their code loads when one is asked for. */
export const FILES: ExportFile[] = [
  {
    flag: 'report',
    label: 'Report',
    about: 'one HTML page with the verdict, figures, regions and methods',
    suffix: '-report.html',
    needsResults: true,
    ofAll: true,
    offered: () => true,
    write: async (findings) => (await import('./report')).reportHtml(findings),
  },
  {
    flag: 'save-project',
    label: 'Project file',
    about: 'data, window and settings, to reopen or pass on',
    suffix: PROJECT_EXTENSION,
    needsResults: false,
    offered: () => true,
    write: writeProject,
  },
  {
    flag: 'regions-geojson',
    label: 'Regions as GeoJSON',
    about: 'outlines of the regions in your own coordinates',
    suffix: '-regions.geojson',
    needsResults: true,
    write: async (findings) =>
      (await import('../analyses/separability/geojson')).regionsGeoJson(
        findings.dataset,
        analysisOf(findings),
      ),
  },
  {
    flag: 'regions-csv',
    label: 'Regions as CSV',
    about: 'the ranked table of regions',
    suffix: '-regions.csv',
    needsResults: true,
    write: async (findings) =>
      (await import('../analyses/separability/tables')).regionsCsv(findings.dataset, analysisOf(findings)),
  },
  {
    flag: 'grid-csv',
    label: 'Grid values as CSV',
    about: 'intensities, S and its envelope in every cell',
    suffix: '-grid.csv',
    needsResults: true,
    write: async (findings) =>
      (await import('../analyses/separability/tables')).gridCsv(findings.dataset, analysisOf(findings)),
  },
  {
    flag: 'events-csv',
    label: 'Events as CSV',
    about: 'your rows, each with its S and its region',
    suffix: '-events.csv',
    needsResults: true,
    async write(findings, runner, options) {
      const { sources, readOptions, dataset } = findings;
      const rows = await readSourceRows(sources, readOptions, dataset.rows, runner, options);
      return (await import('../analyses/separability/tables')).eventsCsv(dataset, analysisOf(findings), rows);
    },
  },
  {
    ...OF_MARKS,
    flag: 'marks-csv',
    label: 'Mark estimates as CSV',
    about: 'both estimates over time × mark and space × mark',
    suffix: '-marks.csv',
    write: async (findings) =>
      (await import('../analyses/marks/tables')).marksCsv(findings.dataset, marksAnalysisOf(findings)),
  },
  {
    ...OF_MARKS,
    flag: 'residuals-csv',
    label: 'Mark residuals as CSV',
    about: 'each event with its rescaled mark',
    suffix: '-residuals.csv',
    write: async (findings) =>
      (await import('../analyses/marks/tables')).residualsCsv(findings.dataset, marksAnalysisOf(findings)),
  },
];
