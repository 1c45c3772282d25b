import type { Analysis, Findings, SavedSettings } from '../contract';
import { cachedMarksTest } from './cached';
import { NO_MARKS } from './choices';
import type { MarksResult } from './result';
import { type MarksSettings, type MarksWork, marksSettingsSchema, parseMarksSettings } from './settings';

const saved: SavedSettings<'marks', MarksSettings> = {
  field: 'marks',
  names: Object.keys(marksSettingsSchema.shape),
  // Saved work serves both methods, which the view and the report show side by side.
  parse: (given) => parseMarksSettings({ ...(given as object), method: 'marks' }),
  inUnitsOf: { space: ['bandwidthSpace'], time: ['bandwidthTime'], mark: ['bandwidthMark'] },
};

const everyTest = async ({ work, get }: Findings<MarksWork>) =>
  get((await import('./analyse')).cachedMarksAnalysis, work.marks);

/** Whether a number that each event carries depends on its time and place (Schoenberg 2004). */
export const marks = {
  ...cachedMarksTest,
  saved,
  reads: ['marks'],
  optionNames: saved.names,
  // The saved `against` is the direct test's.
  settingsFor: (work, given?) =>
    parseMarksSettings({ ...work.marks, ...(given?.method === 'residual' && { against: 'auto' }), ...given }),
  objection: ({ mark }) => (mark ? undefined : NO_MARKS),
  json: async (dataset, result) => (await import('./json')).marksJson(dataset, result),
  text: async (dataset, result) => (await import('./text')).describeMarks(dataset, result),
  report: async (findings) => [(await import('./report')).marksSection(findings, await everyTest(findings))],
  command: {
    label: 'The test of marks as a command',
    line: async (findings) => (await import('./command-line')).marksCommandFor(findings),
  },
  files: [
    {
      flag: 'marks-csv',
      label: 'Mark estimates as CSV',
      about: 'both estimates over time × mark and space × mark',
      suffix: '-marks.csv',
      write: async (findings) =>
        (await import('./tables')).marksCsv(findings.dataset, await everyTest(findings)),
    },
    {
      flag: 'residuals-csv',
      label: 'Mark residuals as CSV',
      about: 'each event with its rescaled mark',
      suffix: '-residuals.csv',
      write: async (findings) =>
        (await import('./tables')).residualsCsv(findings.dataset, await everyTest(findings)),
    },
    {
      label: 'Tests of marks as JSON',
      about: 'their verdict, and each test',
      suffix: '-marks.json',
      async write(findings) {
        const { marksAnalysisJson } = await import('./json');
        return `${JSON.stringify(marksAnalysisJson(findings.dataset, await everyTest(findings)), null, 2)}\n`;
      },
    },
  ],
} satisfies Analysis<MarksSettings, MarksResult, MarksWork>;
