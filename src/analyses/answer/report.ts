import { type Block, figureBlock, type Section, warningBlocks } from '../../exports/blocks';
import { commandLine } from '../../exports/command';
import { formatP } from '../../exports/p-values';
import { citedIn } from '../../exports/references';
import { settingWords } from '../../exports/setting-words';
import { formatCount } from '../../formats/wording';
import type { Findings } from '../contract';
import { cyclesSections } from '../cycles/report';
import { cachedTrends } from '../periods/cached';
import { summaryFigure } from '../periods/summary-figure';
import { findingMap, findingThroughTime, firstScene } from './figures';
import { resultsParagraph } from './paragraph';
import type { Answer, Settled } from './result';
import { paragraphsOf } from './sentences';
import { type AnswerSettings, parseAnswerSettings } from './settings';

export const answerCommand = (findings: Findings, settings: AnswerSettings) =>
  commandLine(findings, 'analyse', settingWords(settings, parseAnswerSettings(), ['seed']));

export async function answerSections(findings: Findings, whole: Answer): Promise<Section[]> {
  const [trends, { slice, ...scene }] = await Promise.all([
    findings.get(cachedTrends, {}),
    firstScene(whole, findings),
  ]);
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
        figureBlock('summary', (width) => summaryFigure(findings.dataset, trends, width)),
      ],
    },
    {
      title: 'Results, for a paper',
      references: citedIn(results),
      blocks: [{ kind: 'text', text: results }],
    },
    {
      title: 'On the map',
      blocks: [
        figureBlock('finding', (width) => findingMap(scene, slice, width)),
        figureBlock('finding-through-time', (width) => findingThroughTime(scene, slice, width)),
      ],
    },
    {
      title: 'The evidence',
      blocks: [
        { kind: 'table', columns: ['Question', 'Answer', 'p', 'How it was found'], rows, numeric: [2] },
        {
          kind: 'small',
          text: 'A p-value is how often chance alone would give so strong a sign, were the map fixed. This command gives the same answer:',
        },
        { kind: 'code', text: answerCommand(findings, settings) },
      ],
    },
    ...(answer.recurring.length > 0 ? cyclesSections(answer.cycles, findings.dataset.frame) : []),
  ];
}
