import { interpolateLab, interpolateViridis, piecewise, range, rgb, ticks } from 'd3';
import { formatNumber } from '../../formats/wording';
import { clamp } from '../../stats/numbers';
import { themed } from './colours';

/** Odd, so that a diverging scale has a middle step. */
const STEPS = 65;
const RED_BLUE = {
  light: ['#123f7a', '#2f76b7', '#92c2de', '#f5f4f0', '#f5ab84', '#cf4f37', '#7d1417'],
  dark: ['#b5dcff', '#559fe6', '#2c5a8a', '#2a2f34', '#8c4430', '#e8744c', '#ffcfa8'],
};
/** Ratios fall towards 0 wherever events are absent, and must not wash the colour out of the rest. */
const DEEPEST_DEFICIT = 4;
const RATIO_LIMITS = [1.1, 1.25, 1.5, 2, 3, 4, 8, 16];

export interface ColourScale {
  label: string;
  /** Where a value lies along the scale, from 0 to 1; values beyond the ends are clamped. */
  position(value: number): number;
  /** A `themed` colour for a figure. */
  colour(value: number): string;
  /** Red, green and blue from 0 to 255, for a canvas or a texture. */
  rgb(value: number, theme: 'light' | 'dark'): readonly [number, number, number];
  /** The `themed` colours from end to end, for a legend. */
  ramp: string[];
  ticks: { position: number; label: string }[];
}

type Palette = (position: number) => string;

function colourScale(
  label: string,
  palettes: { light: Palette; dark: Palette },
  unclamped: (value: number) => number,
  marks: [value: number, label: string][],
): ColourScale {
  const sample = (palette: Palette) => range(STEPS).map((step) => rgb(palette(step / (STEPS - 1))).clamp());
  const [light, dark] = [sample(palettes.light), sample(palettes.dark)];
  const channels = (colours: typeof light) => colours.map(({ r, g, b }) => [r, g, b] as const);
  const table = { light: channels(light), dark: channels(dark) };
  const ramp = light.map((colour, step) => themed(colour.formatHex(), dark[step].formatHex()));
  const position = (value: number) => clamp(unclamped(value), 0, 1) || 0;
  const step = (value: number) => Math.round(position(value) * (STEPS - 1));
  return {
    label,
    position,
    colour: (value) => ramp[step(value)],
    rgb: (value, theme) => table[theme][step(value)],
    ramp,
    ticks: marks.map(([value, text]) => ({ position: position(value), label: text })),
  };
}

const diverging = {
  light: piecewise(interpolateLab, RED_BLUE.light),
  dark: piecewise(interpolateLab, RED_BLUE.dark),
};

/** A round limit for `ratioScale` that holds all but the most extreme 2% of the values where `mask` is 1. */
export function ratioLimit(values: ArrayLike<number>, mask?: ArrayLike<number>): number {
  const beyond = RATIO_LIMITS.map(() => 0);
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i]) || (mask && !mask[i])) continue;
    const ratio = Math.max(values[i], Math.min(1 / values[i], DEEPEST_DEFICIT));
    for (let k = 0; k < RATIO_LIMITS.length && ratio > RATIO_LIMITS[k]; k++) beyond[k]++;
    count++;
  }
  return RATIO_LIMITS.find((_, k) => beyond[k] <= 0.02 * count) ?? Math.max(...RATIO_LIMITS);
}

/** The one scale of S: logarithmic from 1/limit (blue) through 1 to limit (red). */
export function ratioScale(limit: number, label = 'S, observed ÷ separable'): ColourScale {
  const text = (value: number) => formatNumber(value, 3);
  const inner = limit < 3 ? [] : [limit === 3 ? 1.5 : 2 ** Math.floor(Math.log2(limit) / 2)];
  const above = inner.filter((value) => value < limit);
  return colourScale(
    label,
    diverging,
    (value) => 0.5 + Math.log(Math.max(0, value)) / (2 * Math.log(limit)),
    [
      [1 / limit, `≤ ${formatNumber(1 / limit, 2)}`],
      ...above.map((value): [number, string] => [1 / value, formatNumber(1 / value, 2)]),
      [1, '1'],
      ...above.map((value): [number, string] => [value, text(value)]),
      [limit, `≥ ${text(limit)}`],
    ],
  );
}

/** Linear from −limit (blue) through 0 to limit (red), for residuals and differences. */
export function differenceScale(limit: number, label: string): ColourScale {
  const marks = ticks(-limit, limit, 4).map((value): [number, string] => [value, formatNumber(value)]);
  return colourScale(label, diverging, (value) => 0.5 + (value / (2 * limit) || 0), marks);
}

/** Viridis from `min` to `max`, for intensities. With `root`, low values get more of the colours. */
export function sequentialScale(
  max: number,
  label: string,
  { min = 0, root = false, factor = 1 } = {},
): ColourScale {
  const position = (value: number) => Math.max(0, (value - min) / (max - min)) ** (root ? 0.5 : 1);
  const round = ticks(min * factor, max * factor, 4);
  // A root scale gives the first step half its length.
  if (root && min === 0 && round.length > 1) round.splice(1, 0, round[1] / 5);
  // Tiny rates share one power of ten, which goes in the label.
  const power = max > 0 && max * factor < 1e-3 ? Math.floor(Math.log10(max * factor)) : 0;
  const marks = round.map((value): [number, string] => [
    value / factor,
    formatNumber(value / 10 ** power, 6),
  ]);
  const raised = String(-power).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]);
  return colourScale(
    power ? `${label} (× 10⁻${raised})` : label,
    { light: interpolateViridis, dark: interpolateViridis },
    position,
    marks,
  );
}
