import { percent } from '../../exports/p-values';
import { type Chart, chart } from '../../figures/drawing/chart';
import { INK, SERIES } from '../../figures/drawing/colours';
import type { Layer } from '../../figures/drawing/layers';
import type { Drawing } from '../../figures/drawing/svg';
import type { PowerResult } from './study';

const DASHES = [[], [6, 4], [2, 3]];
/** The share of a category's width that its tests are spread over. */
const SPREAD = 0.62;

interface Rates extends Pick<Chart, 'height'> {
  result: PowerResult;
  label?: string;
  /** One for each case: numbers give curves with bands, and names give bars. */
  at: number[] | string[];
}

function seriesOf({ cases, study }: PowerResult, test: number, x: number[], joined: boolean): Layer[] {
  const order = x.map((_, index) => index).sort((a, b) => x[a] - x[b]);
  const rates = order.map((index) => cases[index].rates[test]);
  const xs = order.map((index) => x[index]);
  const y = rates.map((rate) => rate.rejectionRate);
  const [lower, upper] = [0, 1].map((end) =>
    rates.map((rate) => (rate.pValues.length ? rate.interval[end] : NaN)),
  );
  const colour = SERIES[test % SERIES.length];
  const stroke = { colour, width: 2, dash: DASHES[Math.floor(test / SERIES.length) % DASHES.length] };
  const { label } = study.tests[test];
  if (!joined) {
    const half = SPREAD / study.tests.length / 2;
    const [from, to] = [-half, half].map((offset) => xs.map((centre) => centre + offset));
    return [
      { kind: 'bars', from, to, value: y, colour, opacity: test < SERIES.length ? 0.9 : 0.4, label },
      { kind: 'segments', x1: xs, x2: xs, y1: lower, y2: upper, colour: INK.text, width: 1.25 },
    ];
  }
  return [
    { kind: 'band', x: xs, lower, upper, colour, opacity: 0.14 },
    { kind: 'line', x: xs, y, label, ...stroke },
    { kind: 'points', x: xs, y, colour, opacity: 1, radius: 3 },
  ];
}

/** Each test's rejection rate on each case, with its 95% interval. */
export function rateChart({ result, label, at, height }: Rates, width: number): Drawing {
  const { study, cases, alpha } = result;
  const joined = at.length > 1 && typeof at[0] === 'number';
  const count = study.tests.length;
  const positions = (test: number) =>
    at.map((value, index) => (joined ? Number(value) : index + (SPREAD * (test - (count - 1) / 2)) / count));
  const inWords = study.tests.map(
    (test, index) =>
      `${test.label}: ${cases.map(({ rates }, c) => `${percent(rates[index].rejectionRate)} at ${at[c]}`).join(', ')}.`,
  );
  const highest = Math.max(...cases.flatMap(({ rates }) => rates.map((rate) => rate.interval[1])));
  const numbers = positions(0);
  return chart(
    {
      title: 'Share of patterns rejected, with 95% intervals',
      description: inWords.join(' '),
      x: joined
        ? { label, domain: [Math.min(...numbers), Math.max(...numbers)] }
        : {
            label,
            domain: [-0.5, at.length - 0.5],
            ticks: at.map((name, value) => ({ value, label: String(name) })),
          },
      y: { label: 'Rejected', domain: [0, highest > 0.25 ? 1 : 0.25], format: percent },
      layers: [
        { kind: 'rule', y: alpha, dash: true, label: `The level, ${percent(alpha)}` },
        ...study.tests.flatMap((_, test) => seriesOf(result, test, positions(test), joined)),
      ],
      height,
    },
    width,
  );
}
