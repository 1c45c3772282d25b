import { version } from '../../../package.json';
import type { Block, Section } from '../../exports/blocks';
import { warningBlocks } from '../../exports/blocks';
import { formatP, statedP } from '../../exports/p-values';
import { citedIn } from '../../exports/references';
import type { Drawing } from '../../figures';
import type { Dataset } from '../../formats/dataset';
import { formatCount, formatNumber } from '../../formats/frame';
import type { Findings } from '../contract';
import { MEASURE_NAMES } from '../separability/wording';
import { type MarksAnalysis, resultsOf } from './analyse';
import { MARK_STATISTICS } from './choices';
import { marksCommandFor } from './command-line';
import { markEstimates, markSpaceMaps, markTimeMap } from './figures/maps';
import { lPlot, residualPlot } from './figures/residuals';
import { markScatter } from './figures/scatter';
import type { MarksWork } from './settings';
import * as words from './wording';

function figures(dataset: Dataset, { headline, maps, residual }: MarksAnalysis): Block[] {
  const figure = <Shown>(
    name: string,
    draw: (data: Dataset, shown: Shown, width: number) => Drawing,
    shown?: Shown,
  ): Block[] =>
    shown ? [{ kind: 'figure', name: `marks-${name}`, draw: (width) => draw(dataset, shown, width) }] : [];
  return [
    ...figure('scatter', markScatter, headline.markAxis),
    ...figure('estimates', markEstimates, maps.time),
    ...figure('time', markTimeMap, maps.time),
    ...figure('space', markSpaceMaps, maps.space),
    ...figure('residuals', residualPlot, residual),
    ...figure('l-function', lPlot, residual),
  ];
}

function methodsParagraph(dataset: Dataset, { headline, residual }: MarksAnalysis): string {
  const { settings, markAxis, replicates } = headline;
  const source = {
    permute: 'random permutations of the marks',
    simulate: 'Poisson patterns simulated from the separable estimate',
  };
  return [
    `We tested the separability of ${words.markDescription(headline, dataset)} in ${formatCount(headline.events, 'event')} (Schoenberg 2004) with Sepscope ${version}.`,
    markAxis.zeros && `Marks of 0 were set to ${formatNumber(markAxis.zeros.placedAt)}.`,
    `The joint and the separable intensity over ${words.AGAINST_NAMES[headline.against].replace(' and', ',')} and mark were estimated with edge-corrected Gaussian kernels (standard deviations: ${words.marksBandwidths(headline, dataset)}).`,
    `The statistic ${settings.statistic}, their ${words.STATISTIC_MEANINGS[settings.statistic].toLowerCase()}, was compared with ${formatCount(replicates)} ${source[settings.null]}, and gave ${statedP(headline)}.`,
    residual &&
      `The marks were then rescaled by the separable estimate over time${residual.rounded ? ', with their empirical distribution and ties in random order' : ''}. The translation-corrected L-function of the residuals, up to a distance of ${formatNumber(Math.max(...residual.L.distance), 3)}, gave ${statedP(residual)} in a global ${MEASURE_NAMES[settings.measure]} envelope test (Myllymäki et al. 2017).`,
    `The random seed was ${settings.seed}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function marksSection(findings: Findings<MarksWork>, analysis: MarksAnalysis): Section {
  const { dataset } = findings;
  const { headline, residual } = analysis;
  const { alpha } = headline.settings;
  const verdict = words.marksVerdict(analysis, dataset);
  const direct = Object.values(analysis.direct);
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
        rows: resultsOf(analysis).map((result) => [
          words.marksQuestion(result),
          formatP(result.p, alpha),
          words.marksTestName(result),
        ]),
        numeric: [1],
        strong: 0,
      },
      {
        kind: 'small',
        text: `Level ${alpha}; ${words.marksCalibration(headline)}. ${words.MARKS_NULL_WORDING[headline.settings.null].assumption}`,
      },
      ...warningBlocks([...headline.warnings, headline.approximation]),
      ...figures(dataset, analysis),
      { kind: 'text', text: words.CHOOSE_BEFOREHAND },
      {
        kind: 'table',
        columns: [
          'Statistic',
          ...direct.flatMap(({ against }) => [`Against ${words.AGAINST_NAMES[against]}`, 'p']),
        ],
        rows: MARK_STATISTICS.map((name) => [
          `${name}: ${words.STATISTIC_MEANINGS[name]}`,
          ...direct.flatMap(({ statistics }) => [
            formatNumber(statistics[name].value),
            formatP(statistics[name].p, alpha),
          ]),
        ]),
        numeric: [1, 2, 3, 4, 5, 6],
        strong: MARK_STATISTICS.indexOf(headline.settings.statistic),
      },
      { kind: 'text', text: methods },
      ...[headline, ...(residual ? [residual] : [])].flatMap((result): Block[] => [
        { kind: 'text', text: `${words.marksTestName(result)}: this command gives ${statedP(result)}.` },
        { kind: 'code', text: marksCommandFor(findings, result.settings) },
      ]),
    ],
  };
}
