import { maxIndex, range } from 'd3';
import type { Envelope, TestResult } from '../analysis/result';
import { statedP, testName } from '../analysis/wording';
import type { Dataset, Frame } from '../formats/dataset';
import { formatCount, formatNumber, formatPeriod, formatTime, fromPlane } from '../formats/frame';
import type { Box } from '../stats/geometry/window';
import { extent } from '../stats/pattern';
import type { CountTable } from '../stats/tests/count-table';
import { timeAxis } from './axis';
import { chart } from './chart';
import { INK } from './colours';
import { histogram, type Layer } from './layers';
import { gridMap } from './map';
import { differenceScale, ratioLimit, ratioScale } from './scales';
import type { Drawing } from './svg';

const MOST_LABELLED_ROWS = 25;
const LEAST_RESIDUAL_LIMIT = 4;

/** The replicates' values with the observed one. A spread of many powers of ten is drawn by its logarithm. */
export function nullDistribution(
  result: TestResult,
  { label, observed, values }: NonNullable<TestResult['distribution']>,
  width: number,
): Drawing {
  const [least, most] = extent(values);
  const [low, high] = [Math.min(least, observed), Math.max(most, observed)];
  const logarithmic = low > 0 && high / low > 1e4 && !result.envelope;
  const shown = (value: number) => (logarithmic ? Math.log10(value) : value);
  const pad = 0.04 * (shown(high) - shown(low));
  const bars = histogram(values.map(shown), {
    bins: Math.min(30, Math.ceil(2 * Math.sqrt(values.length))),
    colour: INK.axis,
  });
  const domain: [number, number] = [
    Math.min(bars.from[0] ?? Infinity, shown(low) - pad),
    Math.max(bars.to[bars.to.length - 1] ?? -Infinity, shown(high) + pad),
  ];
  return chart(
    {
      title: `${testName(result.settings)}: ${statedP(result)}`,
      description: `${label}. The ${formatCount(values.length, 'replicate')} run from ${formatNumber(least)} to ${formatNumber(most)}, and the data give ${formatNumber(observed)}.`,
      x: { label: logarithmic ? `log₁₀ of ${label.toLowerCase()}` : label, domain },
      y: { label: 'Replicates' },
      height: 110,
      layers: [bars, { kind: 'rule', x: shown(observed), text: 'data', colour: INK.accent, width: 2 }],
    },
    width,
  );
}

const crossings = ({ cells }: Envelope, noun: string) =>
  `Of ${formatCount(cells.tested, noun)}, ${cells.above} lie above the envelope and ${cells.below} below it.`;

/** S_time with its global envelope. */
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
      description: `S integrated over the window, at each time. ${crossings(envelope, 'time')}`,
      x: timeAxis(frame, grid.period),
      y: { label: 'S integrated over the window' },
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

/** S_space as the mean of S over each pixel's `tested` slices, outlined where it leaves its global envelope. */
export function spaceEnvelope(
  { frame, pattern }: Dataset,
  envelope: Envelope,
  tested: Uint8Array,
  width: number,
): Drawing {
  const { grid, observed, exceedance } = envelope;
  const spans = new Float64Array(observed.length);
  for (let cell = 0; cell < tested.length; cell++) spans[cell % spans.length] += tested[cell] * grid.dt;
  const values = observed.map((value, pixel) => value / spans[pixel]);
  return gridMap(
    {
      title: 'S_space(u): where the course in time departs',
      description: `S integrated over time at each place, and divided here by the time tested. ${crossings(envelope, 'pixel')}`,
      window: pattern.window,
      frame,
      height: 250,
      field: { grid, values, scale: ratioScale(ratioLimit(values), 'Mean of S over time') },
      exceedance,
    },
    width,
  );
}

/** A count table's row by the corners of its box. */
export function placeName(frame: Frame, [xmin, xmax, ymin, ymax]: Box): string {
  const [from, to] = [fromPlane(frame, xmin, (ymin + ymax) / 2), fromPlane(frame, xmax, (ymin + ymax) / 2)];
  const [low, high] = [fromPlane(frame, (xmin + xmax) / 2, ymin), fromPlane(frame, (xmin + xmax) / 2, ymax)];
  const [across, along] = frame.space.kind === 'geographic' ? ['longitude', 'latitude'] : ['x', 'y'];
  const span = (...ends: number[]) => ends.map((end) => formatNumber(end)).join(' to ');
  return `${across} ${span(from[0], to[0])}, ${along} ${span(low[1], high[1])}`;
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
      description: `Observed less expected, over the root of expected; beyond ±2 is unusual for independent events. The largest is ${formatNumber(residuals[worst], 3)}, in part ${Math.floor(worst / nx) + 1} from ${formatPeriod(frame, periods[worst % nx])}.`,
      x: {
        label: 'Period',
        domain: [0, nx],
        ticks: range(nx + 1).map((j) => ({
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
      height: Math.max(160, Math.min(450, 28 * ny)),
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
