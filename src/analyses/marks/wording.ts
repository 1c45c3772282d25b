// What the app, the report and the command say about the tests of marks.

import { formatP, rejects } from '../../exports/p-values';
import { formatDuration, formatLength } from '../../formats/quantities';
import { formatCount, formatNumber } from '../../formats/wording';
import type { Against } from '../../stats/marks/domain';
import { significant } from '../../stats/numbers';
import { MEASURE_NAMES, type NullWording } from '../separability/methods/wording';
import type { MarkedData } from './prepare';
import type { DirectResult, MarksAnalysis, MarksResult, MarksSetup, ResidualResult } from './result';
import { MARK_STATISTICS, type MarkStatistic, type MarksSettings } from './settings';

export const AGAINST_NAMES: Record<MarksSettings['against'], string> = {
  auto: 'time, place and both',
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

const isJoined = (result: MarksResult) => result.method === 'marks' && result.parts !== null;

export function marksTestName(result: MarksResult): string {
  const { method, against, settings } = result;
  return method === 'marks'
    ? `${settings.statistic} against ${AGAINST_NAMES[isJoined(result) ? 'auto' : against]}`
    : `L-function of the residuals (${MEASURE_NAMES[settings.measure]} envelope)`;
}

const CHANGES: Record<Against, string> = {
  time: 'over time',
  space: 'from place to place',
  'space-time': 'with time and place together',
};

export function marksQuestion(result: MarksResult): string {
  if (result.method === 'residual') return 'Do similar marks attract or avoid each other in time?';
  return `Does the mix of marks change ${isJoined(result) ? 'with time, place or both' : CHANGES[result.against]}?`;
}

/** Dependence on time or on place shows against both together too, so that is named only where it stands alone. */
function simplest(found: Against[]): Against[] {
  return found.length > 1 ? found.filter((against) => against !== 'space-time') : found;
}

/** What a direct test finds that the marks depend on; empty where it does not reject. */
export function dependsOn(result: DirectResult): Against[] {
  const parts = result.parts ?? [{ ...result, adjustedP: result.p }];
  return simplest(
    parts.filter(({ adjustedP }) => adjustedP <= result.settings.alpha).map(({ against }) => against),
  );
}

export interface Answer {
  question: string;
  p: number;
  test: string;
}

/** A result's question with its p-value; or those of its parts, which allow for each other. */
export function answersOf(result: MarksResult): Answer[] {
  const answer = (of: MarksResult, p: number, note = '') => ({
    question: marksQuestion(of),
    p,
    test: marksTestName(of) + note,
  });
  if (result.method === 'residual' || !result.parts) return [answer(result, result.p)];
  return result.parts.map((part) => answer(part, part.adjustedP, ', adjusted'));
}

/** Every question that the analysis has answered so far, the headline's first. */
export function allAnswers({ headline, direct, residual }: MarksAnalysis): Answer[] {
  const others = headline.parts ? [] : Object.values(direct).filter((result) => result !== headline);
  return [headline, ...others, ...(residual ? [residual] : [])].flatMap(answersOf);
}

export const JOINED_NOTE =
  'The comparisons with time, place and both share their replicates. Each adjusted p allows for the others, and the smallest is the p of the whole test.';

/** A statistic's value and p-value, for a table. */
export function statisticCells(
  { statistics, settings }: DirectResult,
  name: MarkStatistic,
): [value: string, p: string] {
  const { value, p } = statistics[name];
  return [value === null ? 'withheld' : formatNumber(value), p === null ? '–' : formatP(p, settings.alpha)];
}

/** S1 to S6 in each direct test, with their own p-values, and the joined p-values of a headline that has them. */
export function statisticsTable({ headline, direct }: MarksAnalysis): {
  columns: string[];
  rows: string[][];
} {
  const results = Object.values(direct);
  const joined = headline.parts ? [headline] : [];
  return {
    columns: [
      'Statistic',
      ...results.flatMap(({ against }) => [`Against ${AGAINST_NAMES[against]}`, 'p']),
      ...joined.map(() => 'Joined p'),
    ],
    rows: MARK_STATISTICS.map((name) => [
      `${name}: ${STATISTIC_MEANINGS[name]}`,
      ...results.flatMap((result) => statisticCells(result, name)),
      ...joined.map((result) => statisticCells(result, name)[1]),
    ]),
  };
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
  withMark = true,
): string {
  const lengths =
    x === null || y === null ? [] : [...new Set([x, y].map((length) => formatLength(frame, length)))];
  const parts = [
    lengths.length > 0 && `space ${lengths.join(' × ')}`,
    time !== null && `time ${formatDuration(frame, time)}`,
    withMark && `mark ${formatNumber(mark)} ${SCALE_UNITS[markAxis.scale]}`.trim(),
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
    if (!rejects(result)) return `No evidence that the marks depend on ${site}.`;
    if (!result.parts) return `The marks depend on ${site}.`;
    const found = dependsOn(result).map((against) =>
      AGAINST_NAMES[against].replace('and place', 'and place together'),
    );
    return `The marks depend on ${found.join(' and on ')}.`;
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

/** Along what the mix of marks changes; null where no direct test rejects. Those beside a headline of one comparison share one α. */
function changesAlong({ headline, direct }: MarksAnalysis): string | null {
  const inWords = (found: Against[]) => found.map((against) => CHANGES[against]).join(' and ') || null;
  if (headline.parts) return inWords(dependsOn(headline));
  const others = Object.values(direct).filter((result) => result !== headline);
  if (!rejects(headline) && !others.some(({ p, settings }) => p <= settings.alpha / others.length))
    return null;
  return inWords(
    simplest(
      (['time', 'space', 'space-time'] as const).filter(
        (against) => direct[against] && rejects(direct[against]),
      ),
    ),
  );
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
  siteResiduals:
    'The same, stretched to the rate at each event’s own time and place, which among few events is mostly the event’s own kernel. The test uses the smoother residuals in time alone, as the paper does.',
  L: 'Above the band, similar marks lie close in time more often than by chance: clustering. Below it, less often: inhibition.',
};
