import {
  type AllSettings,
  type Analysis,
  type ExportContext,
  type Given,
  needsPlaces,
} from '../../contract/analysis';
import type { Computation } from '../../engine/cache';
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

/** Whether the map changes, where and when, for how long and by how much, and what to model. */
export const answer = {
  ...cachedAnswer,
  reads: ['settings', 'hotspots', 'knox'],
  optionNames: Object.keys(answerSettingsSchema.shape),
  settingsFor,
  whyUnavailable: needsPlaces,
  json: async (dataset, result) => (await import('./json')).answerJson(dataset, result),
  text: async (dataset, result) => (await import('./text')).describeAnswer(dataset, result),
  report: async (context) => (await import('./report')).answerSections(context, await answerOf(context)),
  runsUnasked: true,
  opensAt: 'explore/answer',
  alsoShows: ['maps'],
  caveats: {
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
