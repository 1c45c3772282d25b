import { formatP, rejects } from '../../exports/p-values';
import { formatCount } from '../../formats/frame';
import type { Region, TestResult } from './result';
import type { Settings } from './settings';

export const METHOD_NAMES: Record<Settings['method'], string> = {
  hsic: 'HSIC',
  envelope: 'Global envelope',
  deviation: 'Deviation',
  chi2: 'χ²',
  fisher: 'Fisher',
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

export const NULL_WORDING: Record<Settings['null'], NullWording> = {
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
    how: 'One random delay is added to every time, wrapping around the period.',
    assumption: 'Assumes that the overall rate of events is constant in time.',
  },
  reconstruction: {
    name: 'reconstructions',
    question: 'Are they linked beyond clustering like that in the data?',
    how: "New separable patterns are fitted to the data's clustering.",
    assumption:
      "Assumes that the reconstructions capture the data's clustering. Even where they fit, it rejects too often.",
  },
  asymptotic: {
    name: 'χ² distribution',
    question: 'Are place and time linked at all?',
    how: 'The statistic is compared with its large-sample distribution.',
    assumption: 'Assumes independent events, and five or more expected in each cell.',
  },
};

/** The verdict in plain words. A large p-value never reads "separable". */
export function verdictSentence(result: Pick<TestResult, 'p' | 'settings' | 'smallestP'>): string {
  if (rejects(result)) return 'The pattern changes over time.';
  if (result.smallestP > result.settings.alpha) return 'Too few replicates for a verdict.';
  return 'No evidence against separability.';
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
  const { name } = NULL_WORDING[settings.null];
  if (replicates === 0) return `${name} with ${table?.degreesOfFreedom} degrees of freedom`;
  const model = settings.null === 'block' ? `${settings.blocks} ${name}` : name;
  return `${model}, ${formatCount(replicates, 'replicate')}, smallest possible p ${formatP(smallestP)}`;
}

/** S is smoothed, so a small region's own counts need not lean its way. */
export function countsAgree({
  kind,
  observed,
  expected,
}: Pick<Region, 'kind' | 'observed' | 'expected'>): boolean {
  return kind === 'excess' ? observed > expected : observed < expected;
}
