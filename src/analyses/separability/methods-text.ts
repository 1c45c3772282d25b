// The methods paragraph. Users paste it into papers, so each sentence follows from the result, not from the defaults.
import { version } from '../../../package.json';
import { formatP, statedP } from '../../exports/p-values';
import { describeWindow } from '../../formats/check';
import type { Dataset, Frame } from '../../formats/dataset';
import { formatWhen } from '../../formats/frame';
import { formatDuration, formatLength, formatSpan } from '../../formats/quantities';
import { formatCount } from '../../formats/wording';
import { FEWEST_EXPECTED_EVENTS } from '../../stats/intensity/support';
import type { Bandwidth } from '../../stats/pattern';
import { clusterLimit } from '../lasting/wording';
import type { Smoothing } from '../surface/result';
import type { TestResult } from './methods/result';
import { nullOf, type Settings } from './methods/settings';
import { blockOrders, NULL_WORDING } from './methods/wording';
import type { Tested } from './overview';

type Sentence = string | false | null | undefined;

const RULES: Record<Exclude<Settings['bandwidthSpace' | 'bandwidthTime'], number>, string> = {
  median: 'the median heuristic',
  diggle: 'the cross-validation of Diggle 1985',
  oversmooth: 'the oversmoothing rule',
  sj: 'the plug-in rule of Sheather and Jones 1991',
  'sj-solve': 'the solve-the-equation rule of Sheather and Jones 1991',
  silverman: "Silverman's rule",
};

const FUNCTIONS: Record<Settings['function'], string> = {
  joint: 'S(u,t)',
  space: 'the integral of S(u,t) over time',
  time: 'the integral of S(u,t) over the window',
};

const MEASURES: Record<Settings['measure'], string> = {
  erl: 'the extreme rank length (ERL) measure',
  rank: 'the extreme rank, whose ties were broken by extreme rank length for the p-value',
  area: 'the area measure of the R package GET',
  cont: 'the continuous rank measure of the R package GET',
};

const DEVIATIONS: Record<Settings['deviation'], string> = {
  absolute:
    'the integral over the grid of the absolute difference between the joint and the separable estimate (Ghorbani et al. 2021)',
  inverse:
    'the integral over the grid of the absolute difference between the reciprocals of the joint and the separable estimate',
  'log-ratio': 'the sum of log S at the events, each left out of its own estimates',
  integral: 'the integral of S over the grid',
};

const SIDES = { 'two-sided': 'two-sided', greater: 'one-sided (upper)', less: 'one-sided (lower)' };

/** "12.53 km (the least that the grid can show; the median heuristic gave 0.76 km)". */
export function bandwidthWords(frame: Frame, settings: Settings, { bandwidth, raisedFrom }: Smoothing) {
  const words = (axis: keyof Bandwidth, rule: Settings['bandwidthSpace' | 'bandwidthTime']) => {
    const format = axis === 'space' ? formatLength : formatDuration;
    const ruled = raisedFrom?.[axis];
    const how =
      typeof rule === 'number'
        ? 'as given'
        : ruled === undefined
          ? `by ${RULES[rule]}`
          : `the least that the grid can show; ${RULES[rule]} gave ${Number.isFinite(ruled) ? format(frame, ruled) : 'no value'}`;
    return `${format(frame, bandwidth[axis])} (${how})`;
  };
  return { space: words('space', settings.bandwidthSpace), time: words('time', settings.bandwidthTime) };
}

function dataSentences(dataset: Dataset): Sentence[] {
  const { frame, pattern, dropped, windowGuessed } = dataset;
  const { t, period, step } = pattern;
  return [
    `We tested the first-order separability of ${formatCount(t.length, 'event')} (${formatWhen(frame, period)}) with Sepscope ${version}.`,
    dropped > 0 && `Reading left out ${formatCount(dropped, 'other row')}.`,
    frame.space.kind === 'geographic' && 'Longitudes and latitudes were projected to an equal-area plane.',
    windowGuessed && `The window was ${describeWindow(dataset)}.`,
    step && `The times came in steps of ${formatSpan(frame, [t[0], t[0]])}.`,
  ];
}

function estimateSentences({ frame }: Dataset, { surface, headline }: Tested): Sentence[] {
  const { nx, ny, nt, firstStep } = surface.grid;
  const { space, time } = bandwidthWords(frame, headline.settings, surface);
  return [
    `The spatial, temporal and joint intensities were estimated on a ${nx} × ${ny} × ${nt} grid${firstStep === undefined ? '' : ', with one slice for each step,'} by edge-corrected Gaussian kernels (Diggle 1985), whose standard deviations were ${space} in space and ${time} in time.`,
    ...(surface.ruleNotes ?? []),
    'S(u,t) is the joint estimate divided by the separable one, which is the product of the spatial and temporal estimates over the number of events (Ghorbani et al. 2021).',
  ];
}

function statisticWords({ settings, table }: TestResult): string {
  const counts = `a table of counts in ${table?.places.length} parts of the window by ${table?.periods.length} periods`;
  return {
    hsic: 'the Hilbert–Schmidt independence criterion (HSIC) between places and times, with Gaussian kernels of those bandwidths and no edge correction (Gretton et al. 2007; Ghorbani et al. 2025)',
    envelope: `a ${SIDES[settings.alternative]} global envelope (Myllymäki et al. 2017; Ghorbani et al. 2021) on ${FUNCTIONS[settings.function]}, with ${MEASURES[settings.measure]}`,
    deviation: DEVIATIONS[settings.deviation],
    chi2: `the χ² statistic of ${counts}, cut at quantiles (Ghorbani et al. 2021)`,
    fisher: `Fisher's statistic: the probability, given its margins, of ${counts}, cut into equal lengths`,
    lasting:
      "Sepscope's statistic of lasting change: the power of a trend, an arch or a step in the events' places, over that of passing clusters",
  }[settings.method];
}

function nullWords({ pattern, check }: Dataset, { settings, replicates, table }: TestResult): string {
  const { t, step, period } = pattern;
  const count = formatCount(replicates);
  const drawn = (others: number) =>
    replicates === others ? `all ${count} other` : `${count} distinct random`;
  const ties = check.tiedTimes > 0 ? ', with tied times in a random order' : '';
  const rest = t.length % settings.blocks;
  const kept = rest > 0 ? `; the last ${rest === 1 ? 'time' : `${rest} times`} stayed in place` : '';
  const cutAtEvents = !step && period[0] === t[0] && period[1] === t.at(-1);
  const moves = step
    ? ' by whole steps'
    : cutAtEvents
      ? ', each starting at an event and scaled to end at one'
      : '';
  const shifts = replicates < settings.replicates ? `all ${count}` : `${count} random`;
  return {
    pure: `${count} random permutations of the times`,
    block: `${drawn(blockOrders(settings.blocks) - 1)} orders of ${settings.blocks} blocks of ${formatCount(Math.floor(t.length / settings.blocks), 'consecutive time')} (Ghorbani et al. 2025)${ties}${kept}`,
    shift: `${drawn(t.length - 1)} rotations of the sorted times against the places${ties}`,
    wrap: `${shifts} shifts of the times around the period${moves}, which assumes a constant rate`,
    reconstruction: `${count} stochastic reconstructions with a separable intensity (Ghorbani et al. 2021)`,
    asymptotic: `the χ² distribution with ${table?.degreesOfFreedom} degrees of freedom`,
    rotation: `${count} random rotations of the slowest cosines in time`,
  }[nullOf(settings)];
}

function testSentences(dataset: Dataset, { headline, tests }: Tested): Sentence[] {
  const { settings, smallestP } = headline;
  const twoSided = settings.method === 'deviation' && settings.deviation === 'integral';
  const others = tests.filter((test) => test.settings.null !== settings.null);
  return [
    `The test used ${statisticWords(headline)}.`,
    `The data were compared with ${nullWords(dataset, headline)}.`,
    `This gave ${statedP(headline)}${twoSided ? ', which is twice the smaller tail' : ''}.`,
    smallestP > settings.alpha &&
      `No p below ${formatP(smallestP)} was possible, so the test could not have rejected at level ${settings.alpha}.`,
    headline.approximation,
    !!headline.clusterDuration && clusterLimit(dataset.frame, headline.clusterDuration),
    others.length > 0 &&
      `The same test gave ${others.map((test) => `${statedP(test)} under ${NULL_WORDING[test.settings.null].name}`).join(', and ')}.`,
  ];
}

function regionSentences(dataset: Dataset, { headline, mapped }: Tested): Sentence[] {
  const { settings } = mapped;
  const { method, deviation } = headline.settings;
  const onGrid = method === 'deviation' && deviation !== 'log-ratio';
  const replicates =
    nullOf(headline.settings) === settings.null ? 'the same replicates' : nullWords(dataset, mapped);
  const entries = { joint: 'cells', space: 'pixels', time: 'slices' }[settings.function];
  return [
    method !== 'envelope' &&
      `Departures were located by ${statisticWords(mapped)}, from ${replicates} (${statedP(mapped)}).`,
    method !== 'envelope' && mapped.approximation?.replace('For speed,', 'For the speed of the envelope,'),
    `Adjacent ${entries} on one side of the envelope at level ${settings.alpha} were joined into regions.`,
    `The envelope${onGrid ? ' and the integral' : ''} took in the cells whose centre is in the window${settings.support === 'events' ? `, except where the separable estimate expects fewer than ${FEWEST_EXPECTED_EVENTS} events under a kernel` : ''}.`,
  ];
}

export function methodsText(dataset: Dataset, tested: Tested): string {
  return [
    ...dataSentences(dataset),
    ...estimateSentences(dataset, tested),
    ...testSentences(dataset, tested),
    ...regionSentences(dataset, tested),
    `The random seed was ${tested.headline.settings.seed}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
