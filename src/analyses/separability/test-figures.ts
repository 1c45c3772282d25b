import { maxIndex, range } from 'd3';
import { statedP } from '../../exports/p-values';
import { timeAxis } from '../../figures/drawing/axis';
import { chart } from '../../figures/drawing/chart';
import { INK } from '../../figures/drawing/colours';
import { type Bars, histogram, type Layer } from '../../figures/drawing/layers';
import { differenceScale, ratioLimit, ratioScale } from '../../figures/drawing/scales';
import type { Drawing } from '../../figures/drawing/svg';
import { gridMap } from '../../figures/map';
import type { Dataset, Frame } from '../../formats/dataset';
import { formatPeriod, formatPlace, formatTime, formatWhen } from '../../formats/frame';
import { formatCount, formatNumber } from '../../formats/wording';
import { clamp, significant } from '../../stats/numbers';
import { extent } from '../../stats/pattern';
import type { CountTable } from '../../stats/tests/count-table';
import type { Box } from '../../stats/window';
import type { Envelope } from '../surface/result';
import type { TestResult } from './methods/result';
import { testName } from './methods/wording';

const MOST_LABELLED_ROWS = 25;
const LEAST_RESIDUAL_LIMIT = 4;

/** Integrals in metres and days run to many digits. */
export function formatStatistic(value: number): string {
  return Math.abs(value) >= 1e7 ? significant(value, 4).toExponential() : formatNumber(value);
}

/** Counts in bins of equal ratio. */
function logHistogram(values: Float64Array, low: number, high: number): Bars {
  const ratio = Math.max(2, (high / low) ** (1 / 24));
  const binOf = (value: number) => Math.round(Math.log(value / low) / Math.log(ratio));
  const counts = new Float64Array(binOf(high) + 1);
  for (const value of values) if (Number.isFinite(value)) counts[binOf(value)]++;
  const edges = (offset: number) => counts.map((_, bin) => low * ratio ** (bin + offset));
  return { kind: 'bars', from: edges(-0.5), to: edges(0.5), value: counts };
}

/** The replicates' values with the observed one. Ranks, and spreads of many powers of ten, get a log axis. */
export function nullDistribution(
  result: TestResult,
  { label, observed, values }: NonNullable<TestResult['distribution']>,
  width: number,
): Drawing {
  const drawn = values.filter(Number.isFinite);
  const [least, most] = drawn.length > 0 ? extent(drawn) : [observed, observed];
  const central = result.envelope ? values.length - drawn.length : 0;
  const [low, high] = [Math.min(least, observed), Math.max(most, observed)];
  const log = low > 0 && high / low > (result.envelope ? 20 : 1e4);
  const bins = Math.min(30, Math.ceil(2 * Math.sqrt(drawn.length || 1)));
  const bars = log ? logHistogram(drawn, low, high) : histogram(drawn, { bins });
  const pad = log ? 0 : 0.04 * (high - low);
  const domain = extent(
    [extent(bars.from)[0], extent(bars.to)[1], low - pad, high + pad].filter(Number.isFinite),
  );
  return chart(
    {
      title: `${testName(result.settings)}: ${statedP(result)}`,
      description: `${label === testName(result.settings) ? '' : `${label}. `}The ${central > 0 ? `${formatCount(drawn.length)} most extreme of the ` : ''}${formatCount(values.length, 'replicate')} run from ${formatStatistic(least)} to ${formatStatistic(most)}, and the data give ${formatStatistic(observed)}.`,
      x: { label, domain, log, format: formatStatistic },
      y: { label: 'Replicates' },
      height: 110,
      layers: [
        { ...bars, colour: INK.axis },
        { kind: 'rule', x: observed, text: 'data', colour: INK.accent, width: 2 },
      ],
    },
    width,
  );
}

const crossings = ({ cells }: Envelope, noun: string) =>
  `Of ${formatCount(cells.tested, noun)}, ${cells.above} lie above the envelope and ${cells.below} below it.`;

/** S_time, given as a mean over the window, with its global envelope. */
export function timeEnvelope(frame: Frame, envelope: Envelope, width: number): Drawing {
  const { grid, observed, lower, upper, exceedance } = envelope;
  const beyond = (side: number, label: string, colour: string): Layer | false => {
    const y = observed.map((value, slice) => (exceedance[slice] === side ? value : Number.NaN));
    return (
      exceedance.includes(side) && {
        kind: 'points',
        x: grid.ts,
        y,
        radius: 3.5,
        hollow: side < 0,
        label,
        colour,
      }
    );
  };
  return chart(
    {
      title: 'S_time(t): when the map departs',
      description: `S averaged over the window, at each time. ${crossings(envelope, 'time')}`,
      x: timeAxis(frame, grid.period),
      y: { label: 'Mean of S over the window' },
      height: 270,
      layers: [
        { kind: 'band', x: grid.ts, lower, upper, colour: INK.axis, label: 'Global envelope' },
        { kind: 'line', x: grid.ts, y: observed, colour: INK.text, label: 'Data' },
        beyond(1, 'Significant excess', INK.excess),
        beyond(-1, 'Significant deficit', INK.deficit),
      ],
    },
    width,
  );
}

/** S_space, given as a mean over time, outlined where it leaves its global envelope. */
export function spaceEnvelope({ frame, pattern }: Dataset, envelope: Envelope, width: number): Drawing {
  const { grid, observed: values, exceedance } = envelope;
  return gridMap(
    {
      title: 'S_space(u): where the course in time departs',
      description: `S averaged over time, at each place. ${crossings(envelope, 'pixel')}`,
      window: pattern.window,
      frame,
      height: 250,
      field: { grid, values, scale: ratioScale(ratioLimit(values), 'Mean of S over time') },
      exceedance,
    },
    width,
  );
}

/** A count table's row by its box. In degrees a box of the plane has no plain limits, so by its centre. */
export function placeName(frame: Frame, [xmin, xmax, ymin, ymax]: Box): string {
  if (frame.space.kind === 'geographic')
    return `around ${formatPlace(frame, (xmin + xmax) / 2, (ymin + ymax) / 2)}`;
  const span = (...ends: number[]) => ends.map((end) => formatNumber(end)).join(' to ');
  return `x: ${span(xmin, xmax)}; y: ${span(ymin, ymax)}`;
}

/** Pearson residuals, laid out as the count table is. Their squares sum to χ². */
export function residualPlot(
  frame: Frame,
  { places, periods, counts, expected }: CountTable,
  width: number,
): Drawing {
  const [nx, ny] = [periods.length, places.length];
  const residuals = counts.flatMap((row, i) =>
    row.map((count, j) => (count - expected[i][j]) / Math.sqrt(expected[i][j])),
  );
  const worst = maxIndex(residuals, Math.abs);
  const values = range(ny).flatMap((i) => residuals.slice((ny - 1 - i) * nx, (ny - i) * nx));
  const limit = Math.max(LEAST_RESIDUAL_LIMIT, Math.ceil(Math.abs(residuals[worst])));
  const span = periods[nx - 1][1] - periods[0][0];
  const labelled = ny <= MOST_LABELLED_ROWS && width / nx > 50;
  return chart(
    {
      title: 'Pearson residuals',
      description: `Observed less expected, over the root of expected; beyond ±2 is unusual for independent events. The largest is ${formatNumber(residuals[worst], 3)}, in part ${Math.floor(worst / nx) + 1}, ${formatWhen(frame, periods[worst % nx])}.`,
      x: {
        label: 'Period',
        domain: [0, nx],
        // Rounded periods share no edges, so each is named in its middle.
        ticks: frame.time.step
          ? periods.map((period, j) => ({ value: j + 0.5, label: formatPeriod(frame, period) }))
          : range(nx + 1).map((j) => ({
              value: j,
              label: formatTime(frame, periods[j]?.[0] ?? periods[nx - 1][1], span),
            })),
      },
      y: {
        label: 'Part of the window',
        domain: [0, ny],
        grid: false,
        ticks: range(ny).map((i) => ({ value: ny - i - 0.5, label: String(i + 1) })),
      },
      height: clamp(28 * ny, 160, 450),
      layers: [
        {
          kind: 'heat',
          nx,
          ny,
          box: [0, nx, 0, ny],
          values,
          scale: differenceScale(limit, '(observed − expected) ÷ √expected'),
          text: labelled ? (cell) => values[cell].toFixed(1).replace('-', '−') : undefined,
        },
      ],
    },
    width,
  );
}
