import type { Computation } from '../../engine/cache';
import type { Analysis, Findings, Given } from '../contract';
import type { HotspotsWork } from '../hotspots/settings';
import { needsPlaces } from '../needs';
import { cachedTest } from '../separability/cached';
import type { TestWork } from '../separability/settings';
import type { Answer } from './result';
import { type AnswerSettings, answerSettingsSchema, parseAnswerSettings } from './settings';

const cachedAnswer: Computation<AnswerSettings, Answer> = {
  id: 'answer',
  run: async (settings, context) => (await import('./compose')).answerOf(settings, context),
};

/** The seed, level and replicates are saved with the hot spots', so that the answer and their list are one search. */
const settingsFor = (work: HotspotsWork, given?: Given) =>
  parseAnswerSettings({ ...work.hotspots, ...given });

const answerOf = ({ work, get }: Findings<HotspotsWork>) => get(cachedAnswer, settingsFor(work));

/** Whether the map changes, where and when, for how long and by how much, and what to model. */
export const answer = {
  ...cachedAnswer,
  reads: ['settings', 'hotspots'],
  optionNames: Object.keys(answerSettingsSchema.shape),
  settingsFor,
  objection: needsPlaces,
  json: async (dataset, result) => (await import('./json')).answerJson(dataset, result),
  text: async (dataset, result) => (await import('./text')).describeAnswer(dataset, result),
  report: async (findings) => (await import('./report')).answerSections(findings, await answerOf(findings)),
  brings: ['hotspots', 'maps'],
  remarks: {
    async separability(findings) {
      const test = await findings.get(cachedTest, findings.work.settings);
      return (await import('./disagreement')).disagreement(await answerOf(findings), test);
    },
  },
  command: {
    label: 'The answer as a command',
    line: async (findings) => (await import('./report')).answerCommand(findings, settingsFor(findings.work)),
  },
  files: [
    {
      label: 'The answer as JSON',
      about: 'the verdict, its sentences and every figure behind them',
      suffix: '-answer.json',
      async write(findings) {
        const { answerJson } = await import('./json');
        return `${JSON.stringify(answerJson(findings.dataset, await answerOf(findings)), null, 2)}\n`;
      },
    },
  ],
} satisfies Analysis<AnswerSettings, Answer, HotspotsWork & TestWork>;
