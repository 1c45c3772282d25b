import { significant } from '../stats/numbers';

/** Two significant digits: "0.0005", "0.012", "6.6e-24". A p-value just over 0.05 gets the digits that show it. */
export function formatP(p: number, alpha = 0.05): string {
  if (p < 1e-300) return '< 1e-300';
  if (p < 1e-5) return p.toExponential(1);
  let digits = 2;
  while (digits < 6 && significant(p, digits) <= alpha !== p <= alpha) digits++;
  return String(significant(p, digits));
}

/** A p-value, of any test, with the level that it is judged by. */
type Judged = { p: number; settings: { alpha: number } };

export const percent = (share: number): string =>
  Number.isNaN(share) ? '–' : `${Number((100 * share).toFixed(share < 0.1 ? 1 : 0))}%`;

/** "p = 0.012", or "p < 1e-300". */
export function statedP({ p, settings }: Judged): string {
  const text = formatP(p, settings.alpha);
  return text.startsWith('<') ? `p ${text}` : `p = ${text}`;
}

export function rejects({ p, settings }: Judged): boolean {
  return p <= settings.alpha;
}
