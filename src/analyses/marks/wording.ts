// What the app, the report and the command say about the tests of marks.

import { formatP, rejects } from '../../exports/p-values';
import { formatCount, formatDuration, formatLength, formatNumber } from '../../formats/frame';
import type { Against } from '../../stats/marks/domain';
import { significant } from '../../stats/numbers';
import { MEASURE_NAMES, type NullWording } from '../separability/wording';
import type { MarksAnalysis } from './analyse';
import type { MarkStatistic } from './choices';
import type { MarkedData } from './prepare';
import type { MarksResult, MarksSetup, ResidualResult } from './result';
import type { MarksSettings } from './settings';

export const AGAINST_NAMES: Record<Against, string> = {
  'space-time': 'time and place',
  time: 'time',
  space: 'place',
};

export const STATISTIC_MEANINGS: Record<MarkStatistic, string> = {
  S1: 'Largest standardised difference',
  S2: 'Smallest standardised difference',
  S3: 'Integrated squared difference',
  S4: 'Log-likelihood ratio',
  S5: 'Mean squared difference at the events',
  S6: 'Largest squared difference at the events',
};

export const CHOOSE_BEFOREHAND =
  'All six statistics come from the same replicates. Choose one beforehand: the smallest of six p-values is no p-value.';

export const MARKS_NULL_WORDING: Record<MarksSettings['null'], Omit<NullWording, 'question'>> = {
  permute: {
    name: 'shuffled marks',
    how: 'The marks are shuffled among the events, which stay where and when they were.',
    assumption:
      'Exact, however the events cluster, if marks are independent draws from one distribution that affect no later event.',
  },
  simulate: {
    name: 'separable simulations',
    how: 'New Poisson patterns are drawn from the separable estimate, as in Schoenberg (2004).',
    assumption: 'Approximate, and assumes that the events do not cluster within a bandwidth.',
  },
};

export function marksTestName({ method, against, settings }: MarksResult): string {
  return method === 'marks'
    ? `${settings.statistic} against ${AGAINST_NAMES[against]}`
    : `L-function of the residuals (${MEASURE_NAMES[settings.measure]} envelope)`;
}

export function marksQuestion({ method, against }: MarksResult): string {
  if (method === 'residual') return 'Do similar marks attract or avoid each other in time?';
  const where = { 'space-time': 'with time and place', time: 'over time', space: 'from place to place' }[
    against
  ];
  return `Does the mix of marks change ${where}?`;
}

/** What must stand beside a p-value. */
export function marksCalibration({ settings, replicates, smallestP }: MarksResult): string {
  return `${MARKS_NULL_WORDING[settings.null].name}, ${formatCount(replicates, 'replicate')}, smallest possible p ${formatP(smallestP)}`;
}

export function markDescription({ markAxis }: MarksSetup, { mark }: MarkedData): string {
  return `${mark?.name} on the ${markAxis.scale} scale`;
}

const SCALE_UNITS = { linear: '', log: 'log₁₀ units', rank: 'of the ranks' };

export function marksBandwidths(
  { bandwidth: { x, y, time, mark }, markAxis }: MarksSetup,
  { frame }: MarkedData,
): string {
  const lengths =
    x === null || y === null ? [] : [...new Set([x, y].map((length) => formatLength(frame, length)))];
  const parts = [
    lengths.length > 0 && `space ${lengths.join(' × ')}`,
    time !== null && `time ${formatDuration(frame, time)}`,
    `mark ${formatNumber(mark)} ${SCALE_UNITS[markAxis.scale]}`.trim(),
  ];
  return parts.filter(Boolean).join(', ');
}

/** Where the L-function leaves its envelope, in the user's units of time. */
export function departureSentence(
  { departure, L }: ResidualResult,
  { frame, pattern: { period } }: MarkedData,
): string {
  if (!departure) return 'The L-function is no further from its replicates than chance allows.';
  const lag = formatDuration(frame, significant(departure.to * (period[1] - period[0]), 2));
  const often = departure.kind === 'clustering' ? 'more' : 'less';
  const limit = departure.to === L.distance.at(-1) ? ', as far as the test looks,' : '';
  return `Events up to about ${lag} apart${limit} have nearly the same mark ${often} often than by chance.`;
}

const TOO_FEW = 'Too few replicates for a verdict.';

/** The verdict of one test. A large p-value never reads "independent". */
export function marksSentence(result: MarksResult): string {
  if (result.smallestP > result.settings.alpha) return TOO_FEW;
  if (result.method === 'marks') {
    const site = AGAINST_NAMES[result.against].replace('and', 'or');
    return rejects(result) ? `The marks depend on ${site}.` : `No evidence that the marks depend on ${site}.`;
  }
  if (!result.departure) return 'No evidence that similar marks cluster or avoid each other.';
  return result.departure.kind === 'clustering'
    ? 'Similar marks cluster in time.'
    : 'Similar marks avoid each other in time.';
}

export interface MarksVerdict {
  kind: 'none' | 'gradual' | 'clustering' | 'inhibition';
  headline: string;
  detail: string;
}

/** Along what the mix of marks changes; null where no direct test rejects. Those beside the headline share one α. */
function changesAlong({ headline, direct }: MarksAnalysis): string | null {
  const others = Object.values(direct).filter((result) => result !== headline);
  if (!rejects(headline) && !others.some(({ p, settings }) => p <= settings.alpha / others.length))
    return null;
  const along = [
    direct.time && rejects(direct.time) && 'over time',
    direct.space && rejects(direct.space) && 'from place to place',
  ];
  return along.filter(Boolean).join(' and ') || 'with time and place together';
}

/** Tells gradual change from clustering and inhibition, by the direct and the residual tests together. */
export function marksVerdict(analysis: MarksAnalysis, data: MarkedData): MarksVerdict {
  const { headline, residual } = analysis;
  if (headline.smallestP > headline.settings.alpha)
    return { kind: 'none', headline: TOO_FEW, detail: 'Use more replicates.' };
  const along = changesAlong(analysis);
  const departure = residual?.departure;
  const changesInTime = along?.includes('time');
  if (residual && departure && (departure.kind === 'inhibition' || residual.shortRange || !changesInTime)) {
    const [local, lags] = [marksSentence(residual), departureSentence(residual, data)];
    const { kind } = departure;
    if (!along) return { kind, headline: local, detail: `${lags} There is no evidence of a gradual change.` };
    const doubt = kind === 'clustering' && changesInTime;
    const detail = doubt
      ? `${lags} The test of change over time rejects too. Clusters and a quick change each set off both tests: the map over time shows which it is.`
      : lags;
    const both = `The mix of marks differs ${along}, and ${local.replace('Similar', 'similar')}`;
    return { kind, headline: doubt && !along.includes('from place') ? local : both, detail };
  }
  if (along) {
    const local = departure
      ? 'Similar marks also lie close in time, but little more so at the shortest distances, which suggests that the change itself is the cause.'
      : 'There is no evidence that similar marks cluster or avoid each other at short range.';
    return {
      kind: 'gradual',
      headline: `The mix of marks changes gradually ${along}.`,
      detail: residual ? local : '',
    };
  }
  return {
    kind: 'none',
    headline: marksSentence(headline),
    detail: `The tests found neither a gradual change nor clustering or inhibition. With ${formatCount(headline.events, 'event')}, a weak dependence may still have been missed.`,
  };
}

/** How to read each figure. */
export const READING = {
  scatter: 'If the marks do not depend on time, the median and the band stay level but for chance.',
  map: 'Outlined cells lie outside a global envelope, which allows for the number of cells. Blank cells expect too few events to be tested.',
  residuals:
    'Each event keeps its time, and its mark is stretched to the rate of events then. Independent marks spread evenly from floor to boundary. Upright stripes are bursts of events, not clusters of marks.',
  L: 'Above the band, similar marks lie close in time more often than by chance: clustering. Below it, less often: inhibition.',
};
