import type { Analysis, ExportContext, SavedSettings } from '../../contract/analysis';
import { cachedMarksTest } from './marks-test';
import type { MarksResult } from './result';
import { type MarksSettings, marksSettingsSchema, NO_MARKS, parseMarksSettings } from './settings';

declare module '../../contract/analysis' {
  interface AllSettings {
    marks: MarksSettings;
  }
}

const saved: SavedSettings<'marks'> = {
  field: 'marks',
  names: Object.keys(marksSettingsSchema.shape),
  // Saved work serves both methods, which the view and the report show side by side.
  parse: (given) => parseMarksSettings({ ...(given as object), method: 'marks' }),
  inUnitsOf: { space: ['bandwidthSpace'], time: ['bandwidthTime'], mark: ['bandwidthMark'] },
};

const everyTest = async ({ work, get }: ExportContext) =>
  get((await import('./analyse')).cachedMarksAnalysis, work.marks);

/** Whether a number that each event carries depends on its time and place (Schoenberg 2004). */
export const marks = {
  ...cachedMarksTest,
  saved,
  opensAt: 'explore/marks',
  reads: ['marks'],
  optionNames: saved.names,
  // The saved `against` is the direct test's.
  settingsFor: (work, given?) =>
    parseMarksSettings({ ...work.marks, ...(given?.method === 'residual' && { against: 'auto' }), ...given }),
  whyUnavailable: ({ mark }) => (mark ? undefined : NO_MARKS),
  json: async (dataset, result) => (await import('./json')).marksJson(dataset, result),
  text: async (dataset, result) => (await import('./text')).describeMarks(dataset, result),
  report: async (context) => [(await import('./report')).marksSection(context, await everyTest(context))],
  command: {
    label: 'The test of marks as a command',
    line: async (context) => (await import('./report')).marksCommandFor(context),
  },
  files: [
    {
      flag: 'marks-csv',
      label: 'Mark estimates as CSV',
      about: 'both estimates over time × mark and space × mark',
      suffix: '-marks.csv',
      write: async (context) =>
        (await import('./tables')).marksCsv(context.dataset, await everyTest(context)),
    },
    {
      flag: 'residuals-csv',
      label: 'Mark residuals as CSV',
      about: 'each event with its rescaled mark',
      suffix: '-residuals.csv',
      write: async (context) =>
        (await import('./tables')).residualsCsv(context.dataset, await everyTest(context)),
    },
    {
      label: 'Tests of marks as JSON',
      about: 'their verdict, and each test',
      suffix: '-marks.json',
      async write(context) {
        const { marksAnalysisJson } = await import('./json');
        return `${JSON.stringify(marksAnalysisJson(context.dataset, await everyTest(context)), null, 2)}\n`;
      },
    },
  ],
} satisfies Analysis<MarksSettings, MarksResult>;
