import { InputError } from '../../stats/input-error';
import { type Design, findTest } from './design';
import type { PowerTest } from './family';
import { MARKS_TESTS } from './marks-families';

export interface Preset extends Design {
  /** As given to `--preset`. */
  id: string;
  label: string;
  /** Where the study comes from, and how the preset differs. */
  note: string;
}

const tests = (...ids: string[]) => ids.map((id) => findTest(id));
const FINE = { bandwidthSpace: 'diggle', bandwidthTime: 'sj' };

function erlAt(size: string, options: PowerTest['options']): PowerTest {
  const erl = findTest('erl-pure');
  return {
    id: `erl-${size}`,
    label: `ERL, shuffled times, ${size} bandwidths`,
    options: { ...erl.options, ...options },
  };
}

const lgcpStudy = {
  model: 'lgcp',
  tests: [
    erlAt('small', FINE),
    erlAt('moderate', { bandwidthSpace: 0.1, bandwidthTime: 0.12 }),
    erlAt('large', { bandwidthSpace: 0.15, bandwidthTime: 0.17 }),
    ...tests('chi2-asymptotic', 'hsic-block'),
  ],
  options: { replicates: 199, grid: [20, 20, 20], cells: [4, 4, 4], support: 'window' },
  runs: 200,
};

const dppStudy = {
  model: 'dpp',
  sweep: {
    name: 'spectrum',
    values: ['1', '2', '3'],
    along: [
      { rangeSpace: 0.07, rangeTime: 0.15 },
      { rangeSpace: 0.1, rangeTime: 0.05 },
      { rangeSpace: 0.1, rangeTime: 0.05 },
    ],
  },
  tests: tests('hsic-pure', 'hsic-block', 'erl-block', 'chi2-asymptotic', 'chi2-block'),
  options: { replicates: 199, grid: [25, 25, 20], cells: [3, 2, 2], support: 'window' },
  runs: 200,
};

const OF_TABLE_1 = {
  tests: MARKS_TESTS.filter(({ options }) => options.null === 'simulate'),
  options: { replicates: 99 },
  runs: 100,
};

const MARKS_PRESETS: Preset[] = [
  {
    ...OF_TABLE_1,
    id: 'marks-clustering',
    label: 'Marks, Hawkes clustering (2004, Table 1)',
    note: 'Schoenberg (2004) used 1,000 patterns of strength 800.',
    model: 'marks-hawkes',
    sweep: { name: 'strength', values: [0, 400, 800] },
  },
  {
    ...OF_TABLE_1,
    id: 'marks-inhibition',
    label: 'Marks, Hawkes inhibition (2004, Table 1)',
    note: 'Schoenberg (2004) used 1,000 patterns of strength 800.',
    model: 'marks-inhibitory',
    sweep: { name: 'strength', values: [0, 100, 800] },
  },
];

export const PRESETS: Preset[] = [
  {
    id: 'poisson-2021',
    label: 'Poisson bursts (2021, Table 1)',
    note: 'Ghorbani et al. (2021) used 1,000 patterns and 1,999 replicates; with fewer, ERL on S has less power. Their models 1–4 are the four backgrounds.',
    model: 'poisson-burst',
    sweep: { name: 'burst', values: [0, 25, 50, 75, 100] },
    tests: tests('erl-pure', 'erl-space-pure', 'erl-time-pure', 'deviation-pure', 'chi2-asymptotic'),
    options: { ...FINE, replicates: 199, grid: [25, 25, 20], cells: [4, 4, 4], support: 'window' },
    runs: 100,
  },
  {
    id: 'poisson-2025',
    label: 'Poisson bursts, blocks (2025)',
    note: 'Ghorbani et al. (2025) used 1,000 patterns and 1,999 replicates, with the flat background and the peak in space.',
    model: 'poisson-burst',
    sweep: { name: 'burst', values: [0, 25, 35, 50, 75] },
    tests: tests('hsic-pure', 'hsic-block', 'erl-block', 'chi2-asymptotic', 'chi2-block'),
    options: { replicates: 199, grid: [25, 25, 20], cells: [3, 2, 2], support: 'window' },
    runs: 200,
  },
  {
    ...lgcpStudy,
    id: 'lgcp-level',
    label: 'Cox process, false alarms (2021, Table 2)',
    note: 'Ghorbani et al. (2021) used 1,000 patterns and 999 replicates. Their γ″ = 1 behaves like 0.5 in the model as printed.',
    sweep: {
      name: 'interaction',
      values: [0, 0.25, 0.5, 1],
      along: [5.05, 5, 4.9, 4.9].map((beta0) => ({ beta0 })),
    },
  },
  {
    ...lgcpStudy,
    id: 'lgcp-power',
    label: 'Cox process, power (2021, Table 3)',
    note: 'Ghorbani et al. (2021) used 1,000 patterns and 999 replicates.',
    sweep: {
      name: 'drift',
      values: [0.5, 1.5, 3, 5],
      along: [5.05, 4.7, 4, 3.2].map((beta0) => ({ beta0 })),
    },
  },
  {
    ...dppStudy,
    id: 'dpp-level',
    label: 'Determinantal, false alarms (2025)',
    note: 'Ghorbani et al. (2025) used 1,000 patterns and 1,999 replicates.',
    values: { intensity: 'separable' },
  },
  {
    ...dppStudy,
    id: 'dpp-power',
    label: 'Determinantal, power (2025)',
    note: 'Ghorbani et al. (2025) used 1,000 patterns and 1,999 replicates.',
    values: { intensity: 'waves' },
  },
  ...MARKS_PRESETS,
];

export function findPreset(id: string): Preset {
  const preset = PRESETS.find((candidate) => candidate.id === id);
  if (preset) return preset;
  throw new InputError(`There is no preset "${id}". Choose one of ${PRESETS.map((p) => p.id).join(', ')}.`);
}
