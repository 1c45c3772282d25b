import type { ExportContext } from '../../contract/analysis';
import { type Block, figureBlock, type Section, warningBlocks } from '../../exports/blocks';
import { ALWAYS_STATED, commandLine, settingWords } from '../../exports/command';
import { formatP, statedP } from '../../exports/p-values';
import { citedIn } from '../../exports/references';
import type { Drawing } from '../../figures';
import type { Dataset } from '../../formats/dataset';
import { markEstimates, markSpaceMaps, markTimeMap } from './maps-figures';
import { methodsParagraph } from './methods';
import { lPlot, residualPlot, siteResidualPlot } from './residuals-figures';
import type { MarksAnalysis } from './result';
import { markScatter } from './scatter-figures';
import { MARK_STATISTICS, parseMarksSettings } from './settings';
import * as words from './wording';

function figures(dataset: Dataset, { headline, maps, residual, siteResiduals }: MarksAnalysis): Block[] {
  const figure = <Shown>(
    name: string,
    draw: (data: Dataset, shown: Shown, width: number) => Drawing,
    shown?: Shown,
  ): Block[] => (shown ? [figureBlock(`marks-${name}`, (width) => draw(dataset, shown, width))] : []);
  return [
    ...figure('scatter', markScatter, headline.markAxis),
    ...figure('estimates', markEstimates, maps.time),
    ...figure('time', markTimeMap, maps.time),
    ...figure('space', markSpaceMaps, maps.space),
    ...figure('residuals', residualPlot, residual),
    ...figure('residuals-space-time', siteResidualPlot, siteResiduals),
    ...figure('l-function', lPlot, residual),
  ];
}

export function marksSection(context: ExportContext, analysis: MarksAnalysis): Section {
  const { dataset } = context;
  const { headline, residual } = analysis;
  const { alpha } = headline.settings;
  const verdict = words.marksVerdict(analysis, dataset);
  const whole = {
    question: words.marksQuestion(headline),
    p: headline.p,
    test: words.marksTestName(headline),
  };
  const answers = [...(headline.parts ? [whole] : []), ...words.allAnswers(analysis)];
  const table = words.statisticsTable(analysis);
  const methods = methodsParagraph(dataset, analysis);
  return {
    title: 'Marks',
    references: citedIn(methods),
    blocks: [
      { kind: 'verdict', text: verdict.headline },
      { kind: 'text', text: verdict.detail },
      {
        kind: 'table',
        columns: ['Question', 'p', 'Test'],
        rows: answers.map(({ question, p, test }) => [question, formatP(p, alpha), test]),
        numeric: [1],
        strong: 0,
      },
      {
        kind: 'small',
        text: `Level ${alpha}; ${words.marksCalibration(headline)}. ${words.MARKS_NULL_WORDING[headline.settings.null].assumption}${headline.parts ? ` ${words.JOINED_NOTE}` : ''}`,
      },
      ...warningBlocks([...headline.warnings, headline.approximation]),
      ...figures(dataset, analysis),
      { kind: 'text', text: words.CHOOSE_BEFOREHAND },
      {
        kind: 'table',
        ...table,
        numeric: [...table.columns.keys()].slice(1),
        strong: MARK_STATISTICS.indexOf(headline.settings.statistic),
      },
      { kind: 'text', text: methods },
      ...[headline, ...(residual ? [residual] : [])].flatMap((result): Block[] => [
        { kind: 'text', text: `${words.marksTestName(result)}: this command gives ${statedP(result)}.` },
        { kind: 'code', text: marksCommandFor(context, result.settings) },
      ]),
    ],
  };
}

export function marksCommandFor(context: ExportContext, settings = context.work.marks): string {
  const base = context.given?.project?.marks ?? parseMarksSettings();
  return commandLine(context, 'test', settingWords(settings, base, ALWAYS_STATED));
}
