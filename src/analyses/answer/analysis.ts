import {
  type AllSettings,
  type Analysis,
  type ExportContext,
  type Given,
  needsPlaces,
} from '../../contract/analysis';
import type { Computation } from '../../engine/cache';
import { cachedHotspots, hotspots } from '../hotspots/analysis';
import { isUsualSearch } from '../hotspots/settings';
import { cachedTest } from '../separability/chosen-test';
import type { Answer } from './result';
import { type AnswerSettings, answerSettingsSchema, parseAnswerSettings } from './settings';

const cachedAnswer: Computation<AnswerSettings, Answer> = {
  id: 'answer',
  run: async (settings, context) => (await import('./compose')).answerOf(settings, context),
};

/** The seed, level and replicates are saved with the hot spots', so that the answer and their list are one search. */
const settingsFor = (work: AllSettings, given?: Given) => parseAnswerSettings({ ...work.hotspots, ...given });

const answerOf = ({ work, get }: ExportContext) => get(cachedAnswer, settingsFor(work));

/** The answer's files have always held the plain scan's column and figures. Null where the scan is on show to give them. */
async function plainScanOf(context: ExportContext) {
  const { analyses, work, get } = context;
  if (analyses.some(({ id }) => id === hotspots.id)) return null;
  return isUsualSearch(work.hotspots) ? (await answerOf(context)).scan : get(cachedHotspots, work.hotspots);
}

const tables = () => import('../findings/tables');

/** Whether the map changes, where and when, for how long and by how much, and what to model. */
export const answer = {
  ...cachedAnswer,
  reads: ['settings', 'hotspots', 'knox'],
  optionNames: Object.keys(answerSettingsSchema.shape),
  settingsFor,
  whyUnavailable: needsPlaces,
  json: async (dataset, result) => (await import('./json')).answerJson(dataset, result),
  text: async (dataset, result) => (await import('./text')).describeAnswer(dataset, result),
  report: async (context) =>
    (await import('./report')).answerSections(context, await answerOf(context), await plainScanOf(context)),
  async eventColumns(context) {
    const [{ findings }, scan] = [await answerOf(context), await plainScanOf(context)];
    const { hotspotColumns } = await import('../hotspots/tables');
    return [
      ...(scan ? [hotspotColumns(context.dataset, scan)] : []),
      (await tables()).findingColumns(findings),
    ];
  },
  runsUnasked: true,
  opensAt: 'explore/answer',
  alsoShows: ['maps'],
  caveats: {
    hotspots: async () =>
      'This is the plain scan, and the answer does not rest on it. Its expected counts have another baseline than the findings’ usual ones.',
    async separability(context) {
      const test = await context.get(cachedTest, context.work.settings);
      return (await import('./disagreement')).disagreement(await answerOf(context), test);
    },
  },
  command: {
    label: 'The answer as a command',
    line: async (context) => (await import('./report')).answerCommand(context, settingsFor(context.work)),
  },
  files: [
    {
      flag: 'findings-csv',
      label: 'Findings as CSV',
      about: 'the table of findings',
      suffix: '-findings.csv',
      write: async (context) =>
        (await tables()).findingsCsv(context.dataset, (await answerOf(context)).findings),
    },
    {
      flag: 'findings-geojson',
      label: 'Findings as GeoJSON',
      about: 'the places of the findings, for a GIS',
      suffix: '-findings.geojson',
      write: async (context) =>
        (await tables()).findingsGeoJson(context.dataset, (await answerOf(context)).findings),
    },
    {
      label: 'The answer as JSON',
      about: 'the verdict, its sentences and every figure behind them',
      suffix: '-answer.json',
      async write(context) {
        const { answerJson } = await import('./json');
        return `${JSON.stringify(answerJson(context.dataset, await answerOf(context)), null, 2)}\n`;
      },
    },
  ],
} satisfies Analysis<AnswerSettings, Answer>;
