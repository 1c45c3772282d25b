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

export type LengthUnit = keyof typeof LENGTHS;
export type TimeUnit = keyof typeof DURATIONS;
