import type { Frame } from './dataset';
import { LENGTHS, type LengthUnit, type TimeUnit } from './unit-sizes';

type SpaceFrame = Pick<Frame, 'space'>;

export const UNIT_SUFFIX = /[\s_.([]+(km|m|ft|mi|cm|mm)[)\]]?$/i;

/** The unit of the plane, where it is known: given, from the projection, or from a name such as x_km. Else ''. */
export function lengthUnit({ space }: SpaceFrame): LengthUnit | '' {
  if (space.kind !== 'planar') return space.kind === 'geographic' ? 'km' : '';
  return space.unit ?? ((UNIT_SUFFIX.exec(space.xName)?.[1].toLowerCase() ?? '') as LengthUnit | '');
}

/** The unit of time, where it is known: given, from dates, or from a name such as ReportedDay. Else ''. */
export function timeUnit({ time }: Pick<Frame, 'time'>): TimeUnit | '' {
  if (time.kind === 'date') return 'days';
  if (time.unit) return time.unit;
  if (time.years) return 'years';
  const words = time.name.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase();
  const unit = /(?:^|[^a-z])(second|minute|hour|day|week|month|year)s?(?:$|[^a-z])/.exec(words)?.[1];
  return unit ? (`${unit}s` as TimeUnit) : '';
}

/** The unit in which to show lengths of about this size, and how many of it make one unit of the plane. */
export function shownUnit(frame: SpaceFrame, length: number): { unit: string; factor: number } {
  const { space } = frame;
  const metres = space.kind === 'planar' ? space.metres : space.kind === 'geographic' && LENGTHS.km;
  if (!metres) return { unit: lengthUnit(frame), factor: 1 };
  return Math.abs(length) * metres >= 1000
    ? { unit: 'km', factor: metres / 1000 }
    : { unit: 'm', factor: metres };
}
