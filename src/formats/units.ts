import type { Frame } from './dataset';

type SpaceFrame = Pick<Frame, 'space'>;

/** In metres. */
export const LENGTHS = {
  m: 1,
  km: 1000,
  ft: 0.3048,
  'us-ft': 1200 / 3937,
  mi: 1609.344,
  cm: 0.01,
  mm: 0.001,
};
/** In days. Months and years are counted on the calendar, and these are their means. */
export const DURATIONS = {
  seconds: 1 / 86_400,
  minutes: 1 / 1440,
  hours: 1 / 24,
  days: 1,
  weeks: 7,
  months: 365.2425 / 12,
  years: 365.2425,
};

export const UNIT_SUFFIX = /[\s_.([]+(km|m|ft|mi|cm|mm)[)\]]?$/i;

export type LengthUnit = keyof typeof LENGTHS;
export type TimeUnit = keyof typeof DURATIONS;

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
  const metres = frame.space.kind === 'planar' ? frame.space.metres : undefined;
  if (!metres) return { unit: lengthUnit(frame), factor: 1 };
  return Math.abs(length) * metres >= 1000
    ? { unit: 'km', factor: metres / 1000 }
    : { unit: 'm', factor: metres };
}
