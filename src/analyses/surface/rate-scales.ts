import { type ColourScale, sequentialScale } from '../../figures/drawing/scales';
import type { Frame } from '../../formats/dataset';
import { lengthUnit, timeUnit } from '../../formats/frame';
import { shownUnit } from '../../formats/units';
import { extent } from '../../stats/pattern';

/** The name of a unit of area, of time, or of both, for a rate. */
export function rateLabel(frame: Frame, ...per: ('area' | 'time')[]): string {
  const [length, time] = [lengthUnit(frame), timeUnit(frame)];
  const units = { area: length ? `${length}²` : 'unit area', time: time.slice(0, -1) || 'unit time' };
  return `Events per ${per.map((name) => units[name]).join(' and ')}`;
}

/** Colours for a rate per area, and perhaps per time. Its legend is per km² where the plane's unit is known. */
export function rateScale(frame: Frame, max: number, ...per: 'time'[]): ColourScale {
  const { unit, factor } = shownUnit(frame, Infinity);
  const label = rateLabel(frame, 'area', ...per).replace(/\S+²/, `${unit}²`);
  return sequentialScale(max, label, { root: true, factor: factor ** -2 });
}

export function intensityScale(fields: Float64Array[], label: string): ColourScale {
  return sequentialScale(Math.max(...fields.map((values) => extent(values)[1])), label, { root: true });
}
