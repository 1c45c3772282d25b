// The report's paragraph of methods, which users put into papers: each sentence says what this run did.
import { version } from '../../../package.json';
import { statedP } from '../../exports/p-values';
import { formatCount, formatNumber } from '../../formats/wording';
import { MEASURE_NAMES } from '../separability/methods/wording';
import type { MarkedData } from './prepare';
import type { DirectResult, MarksAnalysis, MarksResult, ResidualResult } from './result';
import type { MarkStatistic } from './settings';
import { AGAINST_NAMES, markDescription, marksBandwidths } from './wording';

const ON_GRID = 'over a regular grid in the study region';
const DEFINITIONS: Record<MarkStatistic, string> = {
  S1: `their largest standardised difference ${ON_GRID}`,
  S2: `their smallest standardised difference ${ON_GRID}, leaving out cells that expect next to no event`,
  S3: `their squared difference integrated ${ON_GRID}`,
  S4: 'the sum of the logarithms of their ratio at the events',
  S5: 'their mean squared difference at the events',
  S6: 'their largest squared difference at the events',
};

const listed = (items: string[]) => new Intl.ListFormat('en-GB').format(items);

function replicatesOf({ settings, replicates, classes }: MarksResult): string {
  const count = formatCount(replicates);
  if (settings.null === 'permute') return `${count} random permutations of the marks among the events`;
  const kept = Object.entries(classes).flatMap(([name, areClasses]) => (areClasses ? `${name}s` : []));
  const unblurred = kept.length > 0 ? ` (with ${listed(kept)} drawn from their observed values)` : '';
  return `${count} Poisson patterns simulated from the separable estimate${unblurred}, each estimated afresh with the same bandwidths`;
}

function directSentences(data: MarkedData, result: DirectResult): string[] {
  const { settings, parts } = result;
  const over = (parts ?? [result]).map(
    ({ against }) => `${AGAINST_NAMES[against].replace(' and', ',')} and mark`,
  );
  const compared = `The statistic ${settings.statistic}, ${DEFINITIONS[settings.statistic]}, was compared with its values in ${replicatesOf(result)}`;
  const each = parts?.map(
    ({ against, p }) => `${statedP({ p, settings })} against ${AGAINST_NAMES[against]}`,
  );
  return [
    `The joint and the separable intensity were estimated over ${over.join('; over ')}, with edge-corrected Gaussian kernels (standard deviations: ${marksBandwidths(result, data)}).`,
    each
      ? `${compared}, the same for each comparison, and gave ${listed(each)}. The smallest of these was compared with the smallest of each replicate, ties being broken by the standardised statistic, which gave ${statedP(result)} overall.`
      : `${compared}, and gave ${statedP(result)}.`,
    result.approximation ?? '',
  ];
}

function residualSentences(data: MarkedData, result: ResidualResult): string[] {
  const { settings, rounded, L } = result;
  const distribution = rounded
    ? 'their empirical distribution function, with ties in random order'
    : 'a kernel estimate of their distribution function';
  return [
    `The marks were then rescaled by the estimated rate over time, multiplied by ${distribution} (standard deviations: ${marksBandwidths(result, data, !rounded)}).`,
    `The translation-corrected L-function of these residuals, up to a distance of ${formatNumber(Math.max(...L.distance), 3)} where the period has length 1, was compared with those of ${replicatesOf(result)} in a two-sided global ${MEASURE_NAMES[settings.measure]} envelope test (Myllymäki et al. 2017), and gave ${statedP(result)}.`,
  ];
}

export function methodsParagraph(data: MarkedData, { headline, residual }: MarksAnalysis): string {
  const { settings, markAxis, events, unmarked } = headline;
  const leftOut = unmarked > 0 ? `, leaving out ${formatCount(unmarked)} with no mark,` : '';
  return [
    `We tested the separability (Schoenberg 2004) of ${markDescription(headline, data)} in ${formatCount(events, 'event')}${leftOut} with Sepscope ${version}.`,
    markAxis.zeros && `Marks of 0 were set to ${formatNumber(markAxis.zeros.placedAt)}.`,
    ...directSentences(data, headline),
    ...(residual ? residualSentences(data, residual) : []),
    `The random seed was ${settings.seed}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
