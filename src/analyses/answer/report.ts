import { type Block, type Section, warningBlocks } from '../../exports/blocks';
import { commandLine } from '../../exports/command';
import { formatP } from '../../exports/p-values';
import { citedIn } from '../../exports/references';
import { settingWords } from '../../exports/setting-words';
import { formatCount } from '../../formats/frame';
import type { Findings } from '../contract';
import { cyclesSections } from '../cycles/report';
import { resultsParagraph } from './paragraph';
import type { Answer, Settled } from './result';
import { paragraphsOf } from './sentences';
import { type AnswerSettings, parseAnswerSettings } from './settings';

export const answerCommand = (findings: Findings, settings: AnswerSettings) =>
  commandLine(findings, 'analyse', settingWords(settings, parseAnswerSettings(), ['seed']));

export function answerSections(findings: Findings, whole: Answer): Section[] {
  const answer = whole as Settled;
  const { headline, sentences, evidence, settings, warnings } = answer;
  const results = resultsParagraph(findings.dataset, answer);
  const rows = evidence.map(({ question, answer, p, null: how, assumption, replicates }) => [
    question,
    answer,
    p === null ? '' : formatP(p, settings.alpha),
    [how, assumption, replicates && `${formatCount(replicates, 'replicate')}.`].filter(Boolean).join(' '),
  ]);
  return [
    {
      title: 'Answer',
      blocks: [
        { kind: 'verdict', text: headline },
        ...paragraphsOf(sentences).map((text): Block => ({ kind: 'text', text })),
        ...warningBlocks(warnings),
        { kind: 'table', columns: ['Question', 'Answer', 'p', 'How it was found'], rows, numeric: [2] },
        {
          kind: 'small',
          text: 'A p-value is how often chance alone would give so strong a sign, were the map fixed.',
        },
      ],
    },
    ...(answer.recurring.length > 0 ? cyclesSections(answer.cycles, findings.dataset.frame) : []),
    {
      title: 'Results, for a paper',
      appendix: true,
      references: citedIn(results),
      blocks: [
        { kind: 'text', text: results },
        { kind: 'small', text: 'This command gives the same answer:' },
        { kind: 'code', text: answerCommand(findings, settings) },
      ],
    },
  ];
}
