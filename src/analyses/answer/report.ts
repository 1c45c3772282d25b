import type { ExportContext } from '../../contract/analysis';
import { figureBlock, type Section, warningBlocks } from '../../exports/blocks';
import { commandLine, settingWords } from '../../exports/command';
import { citedIn } from '../../exports/references';
import { formatCount } from '../../formats/wording';
import { cyclesSections } from '../cycles/report';
import { cachedTrends } from '../periods/analysis';
import { summaryFigure } from '../periods/summary-figure';
import { evidenceRow } from './evidence';
import { findingMap, findingThroughTime, firstScene } from './figures';
import { resultsParagraph } from './paragraph';
import type { Answer } from './result';
import { type AnswerSettings, parseAnswerSettings } from './settings';

export const answerCommand = (context: ExportContext, settings: AnswerSettings) =>
  commandLine(context, 'analyse', settingWords(settings, parseAnswerSettings(), ['seed']));

export async function answerSections(context: ExportContext, answer: Answer): Promise<Section[]> {
  const [trends, { slice, ...scene }] = await Promise.all([
    context.get(cachedTrends, {}),
    firstScene(answer, context),
  ]);
  const { headline, sentences, evidence, settings, warnings } = answer;
  const results = resultsParagraph(context.dataset, answer);
  const rows = evidence.map((each) => [
    ...evidenceRow(each, answer),
    [
      each.detail,
      each.null,
      each.assumption,
      each.replicates && `${formatCount(each.replicates, 'replicate')}.`,
    ]
      .filter(Boolean)
      .join(' '),
  ]);
  return [
    {
      title: 'Answer',
      blocks: [
        { kind: 'verdict', text: headline },
        { kind: 'text', text: sentences.join(' ') },
        { kind: 'list', items: answer.findings.map(({ sentence }) => sentence) },
        ...warningBlocks(warnings),
        figureBlock('summary', (width) => summaryFigure(context.dataset, trends, width)),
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
        { kind: 'code', text: answerCommand(context, settings) },
      ],
    },
    ...(answer.findings.some(({ cycle }) => cycle)
      ? cyclesSections(answer.cycles, context.dataset.frame)
      : []),
  ];
}
