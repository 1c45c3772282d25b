import { scaleLinear, scaleLog, ticks } from 'd3';
import type { Frame } from '../../formats/dataset';
import { axisNames, fromPlane } from '../../formats/frame';
import { type Tick, timeTicks } from '../../formats/ticks';
import { shownUnit, UNIT_SUFFIX } from '../../formats/units';
import { formatNumber } from '../../formats/wording';
import type { Period } from '../../stats/pattern';
import type { Box } from '../../stats/window';

export type { Tick };

export interface Axis {
  label?: string;
  /** By default the range of the layers, rounded outwards. */
  domain?: [number, number];
  log?: boolean;
  /** By default round numbers. A function gets the count that fits. An empty list hides them. */
  ticks?: Tick[] | ((count: number) => Tick[]);
  /** The default ticks are round numbers once multiplied by this, and are labelled so. */
  factor?: number;
  /** Labels the default ticks. */
  format?(value: number): string;
  /** Lines across the plot; by default for the y axis only. */
  grid?: boolean;
}

/** On a wider map, degrees read at the edge say little about the middle. */
const WIDEST_IN_DEGREES_KM = 6000;

const plainNumber = (value: number) => formatNumber(value, 12).replace(/^-/, '−');

/** The axis's own domain, or else one that holds `extent`. */
export function domainOf(axis: Axis, [min, max]: [number, number]): [number, number] {
  const [from, to] = axis.domain ?? (min <= max ? [min, max] : [axis.log ? 1 : 0, 1]);
  if (from === to) return axis.log ? [from / 2, to * 2] : [from - 0.5, to + 0.5];
  if (axis.domain) return axis.domain;
  if (axis.log) return [from / (to / from) ** 0.04, to * (to / from) ** 0.04];
  return scaleLinear().domain([from, to]).nice().domain() as [number, number];
}

function logTicks(from: number, to: number, count: number): number[] {
  const all = scaleLog().domain([from, to]).ticks(Math.max(count, 10));
  const leading = (digits: string) => all.filter((value) => digits.includes(value.toExponential()[0]));
  if (to / from < 4) return ticks(from, to, count);
  return leading('125').length <= count + 2 ? leading('125') : leading('1');
}

export function ticksOf(axis: Axis, domain: [number, number], count: number): Tick[] {
  const [from, to] = [Math.min(...domain), Math.max(...domain)];
  const slack = axis.log ? 0 : 1e-9 * (to - from);
  const given = typeof axis.ticks === 'function' ? axis.ticks(count) : axis.ticks;
  if (given) return given.filter(({ value }) => value >= from - slack && value <= to + slack);
  const { factor = 1 } = axis;
  const values = (axis.log ? logTicks : ticks)(from * factor, to * factor, count);
  return values.map((value) => ({ value: value / factor, label: (axis.format ?? plainNumber)(value) }));
}

/** An axis over a period, in the user's numbers or dates. */
export function timeAxis(frame: Frame, period: Period): Axis {
  return { label: axisNames(frame).t, domain: period, ticks: (count) => timeTicks(frame, period, count) };
}

/** Round degrees along an edge of the plane; null where they do not rise steadily, as around a pole. */
function degreeTicks([from, to]: [number, number], degreesAt: (at: number) => number, signs: string) {
  const samples = Array.from({ length: 65 }, (_, i) => from + (i * (to - from)) / 64);
  const degrees = samples.map(degreesAt);
  if (!degrees.every((value, i) => i === 0 || value > degrees[i - 1])) return null;
  const placeOf = scaleLinear(degrees, samples);
  return (count: number): Tick[] =>
    ticks(degrees[0], degrees[64], count).map((value) => {
      const signed = value - 360 * Math.round(value / 360);
      const side = signed % 180 === 0 ? '' : signs[Number(signed < 0)];
      return { value: placeOf(value), label: `${formatNumber(Math.abs(signed), 8)}°${side}` };
    });
}

/** An axis of lengths on the plane up to about `size`, in metres or kilometres where the plane's unit is known. */
export function lengthAxis(frame: Frame, name: string, size: number): Pick<Axis, 'label' | 'factor'> {
  const { unit, factor } = shownUnit(frame, size / 2);
  return { label: unit ? `${name} (${unit})` : name, factor };
}

/** Axes over a box of the plane. Geographic data get degrees along its edges, or none where a graticule must serve. */
export function placeAxes(frame: Frame, [xmin, xmax, ymin, ymax]: Box): { x: Axis; y: Axis } {
  const names = axisNames(frame);
  const x = { label: names.x, domain: [xmin, xmax] as [number, number], grid: false };
  const y = { label: names.y, domain: [ymin, ymax] as [number, number], grid: false };
  if (frame.space.kind === 'planar' && frame.space.metres) {
    const size = Math.max(xmax - xmin, ymax - ymin);
    const named = (axis: typeof x) => ({
      ...axis,
      ...lengthAxis(frame, axis.label.replace(UNIT_SUFFIX, ''), size),
    });
    return { x: named(x), y: named(y) };
  }
  if (frame.space.kind !== 'geographic') return { x, y };
  const [middle] = frame.space.centre;
  const unwrapped = (longitude: number) => longitude - 360 * Math.round((longitude - middle) / 360);
  const east = degreeTicks(x.domain, (at) => unwrapped(fromPlane(frame, at, ymin)[0]), 'EW');
  const north = degreeTicks(y.domain, (at) => fromPlane(frame, xmin, at)[1], 'NS');
  if (!east || !north || Math.max(xmax - xmin, ymax - ymin) > WIDEST_IN_DEGREES_KM)
    return { x: { domain: x.domain, ticks: [] }, y: { domain: y.domain, ticks: [] } };
  return { x: { ...x, label: 'Longitude', ticks: east }, y: { ...y, label: 'Latitude', ticks: north } };
}
