// How numbers, counts and phrases are written for people, whatever their units.
import { significant } from '../stats/numbers';

/** To `digits` significant digits, but whole digits are never rounded away. The same in every locale. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return '–';
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return significant(value, digits).toExponential();
  const rounded = size >= 10 ** digits ? Math.round(value) : significant(value, digits);
  const [whole, fraction] = String(rounded).split('.');
  const grouped = size >= 10_000 ? groupDigits(whole) : whole;
  return fraction ? `${grouped}.${fraction}` : grouped;
}

function groupDigits(whole: string): string {
  return whole.replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "8,488", or with a noun "1 event" and "8,488 events". */
export function formatCount(count: number, noun?: string): string {
  const digits = groupDigits(String(count));
  return noun ? `${digits} ${noun}${count === 1 ? '' : 's'}` : digits;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
