import type { ExportContext } from '../../contract/analysis';
import { figureBlock, type Section, warningBlocks } from '../../exports/blocks';
import { commandLine, settingWords } from '../../exports/command';
import { citedIn } from '../../exports/references';
import { formatCount } from '../../formats/wording';
import { findingFigures, findingsTable } from '../findings/report';
import { hotspotFigures } from '../hotspots/report';
import type { HotspotsResult } from '../hotspots/result';
import { untold } from '../recording/wording';
import { evidenceRow } from './evidence';
import { findingsMap, findingThroughTime, firstFindingMap, firstScene } from './figures';
import { resultsParagraph } from './paragraph';
import type { Answer } from './result';
import { type AnswerSettings, parseAnswerSettings } from './settings';

export const answerCommand = (context: ExportContext, settings: AnswerSettings) =>
  commandLine(context, 'analyse', settingWords(settings, parseAnswerSettings(), ['seed']));

/** `scan` is the plain scan, where no section of its own shows it. */
export async function answerSections(
  context: ExportContext,
  answer: Answer,
  scan: HotspotsResult | null,
): Promise<Section[]> {
  const { dataset } = context;
  const { slice, ...scene } = await firstScene(answer, context);
  const { headline, sentences, findings, evidence, settings, warnings } = answer;
  const results = resultsParagraph(dataset, answer);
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
        ...warningBlocks([answer.preface]),
        { kind: 'verdict', text: headline },
        { kind: 'text', text: sentences.join(' ') },
        ...warningBlocks([...untold(answer.recording), ...warnings]),
        figureBlock('summary', (width) => findingsMap(dataset, answer, width)),
        ...(findings.length > 0 ? findingsTable(findings, dataset.frame, settings.alpha) : []),
      ],
    },
    {
      title: 'Results, for a paper',
      references: citedIn(results),
      blocks: [{ kind: 'text', text: results }],
    },
    {
      title: 'The first finding',
      filesOnly: findings.length === 0,
      blocks: [
        figureBlock('finding', (width) => firstFindingMap(dataset, answer, scene, width)),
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
    {
      title: 'Charts',
      filesOnly: true,
      blocks: [...findingFigures(findings, dataset.frame), ...(scan ? hotspotFigures(dataset, scan) : [])],
    },
  ];
}
