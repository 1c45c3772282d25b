import { formatP, rejects } from '../../../exports/p-values';
import { formatCount } from '../../../formats/wording';
import type { Envelope, Region } from '../../surface/result';
import type { TestResult } from './result';
import { nullOf, type Settings } from './settings';

export const METHOD_NAMES: Record<Settings['method'], string> = {
  hsic: 'HSIC',
  envelope: 'Global envelope',
  deviation: 'Deviation',
  chi2: 'χ²',
  fisher: 'Fisher',
  lasting: 'Lasting change',
};

export const RULE_NAMES: Record<Exclude<Settings['bandwidthSpace' | 'bandwidthTime'], number>, string> = {
  median: 'Median distance',
  diggle: 'Diggle',
  oversmooth: 'Oversmoothing',
  sj: 'Sheather–Jones',
  'sj-solve': 'Sheather–Jones, solved',
  silverman: 'Silverman',
};

export const MEASURE_NAMES: Record<Settings['measure'], string> = {
  erl: 'ERL',
  area: 'area',
  cont: 'continuous rank',
  rank: 'rank',
};

export const FUNCTION_NAMES: Record<Settings['function'], string> = {
  joint: 'S(u,t)',
  space: 'S_space(u)',
  time: 'S_time(t)',
};

export const DEVIATION_NAMES: Record<Settings['deviation'], string> = {
  absolute: 'Absolute deviation',
  inverse: 'Inverse deviation',
  'log-ratio': 'Log-ratio deviation',
  integral: 'Integral of S',
};

export interface NullWording {
  name: string;
  /** What the test asks under this null. */
  question: string;
  /** How a replicate is made. */
  how: string;
  /** When its p-value can be trusted. */
  assumption: string;
}

export const NULL_WORDING: Record<ReturnType<typeof nullOf>, NullWording> = {
  pure: {
    name: 'shuffled times',
    question: 'Are place and time linked at all?',
    how: 'The times are shuffled among the places.',
    assumption: 'Exact if events occur independently. Clustering alone makes it reject.',
  },
  block: {
    name: 'shuffled blocks',
    question: 'Are they linked beyond short-lived clusters?',
    how: 'Runs of consecutive times change places, which keeps most clusters whole.',
    assumption:
      'Assumes that clusters are short beside a block. Strong clustering still raises false alarms.',
  },
  shift: {
    name: 'shifted times',
    question: 'Is there a lasting drift?',
    how: 'The sequence of times is rotated against the places.',
    assumption: 'Least moved by clustering, though not exact under it. It misses a single burst.',
  },
  wrap: {
    name: 'wrapped times',
    question: 'Is there a lasting drift, given a constant rate?',
    how: 'One random delay is added to every time, wrapping around the period. Rounded times move by whole steps.',
    assumption: 'Assumes that the overall rate of events is constant in time.',
  },
  reconstruction: {
    name: 'reconstructions',
    question: 'Are they linked beyond clustering like that in the data?',
    how: "New separable patterns are fitted to the data's clustering.",
    assumption:
      "Assumes that the reconstructions capture the data's clustering. Under clustering it rejects too often, even where they fit.",
  },
  asymptotic: {
    name: 'χ² distribution',
    question: 'Are place and time linked at all?',
    how: 'The statistic is compared with its large-sample distribution.',
    assumption: 'Assumes independent events, and five or more expected in each cell.',
  },
  rotation: {
    name: 'rotated slow waves',
    question: 'Does the map change for longer than clusters last?',
    how: "The map's slowest changes are compared with its quicker ones, which show how much passing clusters alone move it.",
    assumption: 'Assumes that clusters pass within about a tenth of the period.',
  },
};

export const blockOrders = (blocks: number): number => (blocks <= 1 ? 1 : blocks * blockOrders(blocks - 1));

/** What would let a test reject whose least p is above its level. */
function floorRemedy({ null: model, replicates, blocks, alpha, method, deviation }: Settings): string {
  const needed = (method === 'deviation' && deviation === 'integral' ? 2 : 1) / alpha;
  if (replicates + 1 < needed) return 'more replicates';
  if (method === 'lasting') return 'more events, or more distinct times';
  if (model === 'block' && blockOrders(blocks) < needed) return 'more blocks';
  return model === 'pure' ? 'more events, or finer times and places' : NULL_WORDING.pure.name;
}

/** The verdict in plain words. A large p-value never reads "separable". */
export function verdictSentence(result: Pick<TestResult, 'p' | 'settings' | 'smallestP'>): string {
  if (rejects(result)) return 'The pattern changes over time.';
  if (result.smallestP > result.settings.alpha)
    return `This test cannot tell: use ${floorRemedy(result.settings)}.`;
  return 'No evidence against separability.';
}

/** Why a test can never reject, and what to do; nothing where it can. */
export function floorWarnings({
  settings,
  replicates,
  smallestP,
}: Pick<TestResult, 'settings' | 'replicates' | 'smallestP'>): string[] {
  if (smallestP <= settings.alpha || replicates === 0) return [];
  const remedy = floorRemedy(settings);
  const cause =
    smallestP * (replicates + 1) > 2.5
      ? `With these times and places, many of the ${formatCount(replicates, 'replicate')} are bound to tie, and`
      : `With ${formatCount(replicates, 'replicate')}`;
  return [
    `${cause} p cannot be below ${formatP(smallestP)}, so this test can never reject at ${settings.alpha}. Use ${remedy}${remedy === NULL_WORDING.pure.name ? ' (--null pure)' : ''}.`,
  ];
}

/** "HSIC", "Global ERL envelope on S(u,t)", "Absolute deviation". */
export function testName({ method, measure, function: tested, alternative, deviation }: Settings): string {
  if (method === 'deviation') return DEVIATION_NAMES[deviation];
  if (method !== 'envelope') return METHOD_NAMES[method];
  const side = { 'two-sided': '', greater: ', upper side only', less: ', lower side only' }[alternative];
  return `Global ${MEASURE_NAMES[measure]} envelope on ${FUNCTION_NAMES[tested]}${side}`;
}

/** What must stand beside a p-value: "7 shuffled blocks, 1,999 replicates, smallest possible p 0.0005". */
export function calibration({ settings, replicates, smallestP, table }: TestResult): string {
  const { name } = NULL_WORDING[nullOf(settings)];
  if (replicates === 0) return table ? `${name} with ${table.degreesOfFreedom} degrees of freedom` : name;
  const model = nullOf(settings) === 'block' ? `${settings.blocks} ${name}` : name;
  return `${model}, ${formatCount(replicates, 'replicate')}, smallest possible p ${formatP(smallestP)}`;
}

/** "rank 1 in 2,188 cells": how extreme the data are at their most extreme. */
export function extremeRankWords({ extremeRank, cellsAtExtreme }: Envelope): string {
  return `rank ${extremeRank} in ${formatCount(cellsAtExtreme, 'cell')}`;
}

/** The regions to show to people. They come first, so they keep their numbers. */
export function supportedRegions({ regions }: Pick<Envelope, 'regions'>): Region[] {
  return regions.filter(({ supported }) => supported);
}

/** What is said of the regions that are folded away; nothing where there are none. */
export function unsupportedNote({ regions }: Pick<Envelope, 'regions'>): string {
  const count = regions.filter(({ supported }) => !supported).length;
  if (count === 0) return '';
  const [stand, their] = count === 1 ? ['stands', 'its'] : ['stand', 'their'];
  return `${formatCount(count, count < regions.length ? 'other region' : 'region')} ${stand} out through smoothing alone: ${their} own counts show no such departure.`;
}

/** What a region's counts are taken over, where that is not all of it. */
export const COUNTED_PART: Record<Settings['function'], string> = {
  joint: '',
  space: 'Counts are of the times at which a region departs that way; over all times they balance.',
  time: 'Counts are of the places that depart that way in the period; over the whole window they balance.',
};
