// How the tests join into one verdict. Every claim needs a link between place and time, so the chance of any
// false claim about independent, separable events is that of this one test.
import { foundCycles } from '../cycles/wording';
import type { Parts, Verdict } from './result';

/** The scan's share of the level; the smooth scales have the rest. Outbreaks are the commonest finding. */
export const SCAN_SHARE = 0.7;
/** A cycle must reach this share of the level, since lasting change has a chance to mistake clusters too. */
export const CYCLE_SHARE = 0.5;

/** Weighted Bonferroni, which holds however the two depend on each other. */
export const linkedP = (scan: number, smooth: number) =>
  Number(Math.min(1, scan / SCAN_SHARE, smooth / (1 - SCAN_SHARE)).toPrecision(12));

/** Known as soon as the scan alone settles it. */
export const isLinked = ({ scan, linked, settings }: Parts) =>
  (linked?.p ?? linkedP(scan.p, 1)) <= settings.alpha;

/** Even the smallest p-value that the replicates allow would miss the level, so finding nothing says nothing. */
export function tooFewReplicates({ scan, settings }: Parts): boolean {
  const least = 1 / (scan.replicates + 1);
  return linkedP(least, least) > settings.alpha;
}

export function recurringCycles(parts: Parts) {
  const { cycles, settings } = parts;
  if (!cycles || !isLinked(parts)) return [];
  return foundCycles(cycles).filter(({ adjustedP }) => adjustedP <= CYCLE_SHARE * settings.alpha);
}

export function verdictOf(parts: Parts): Verdict | null {
  const { linked, lasting, cycles, size, settings } = parts;
  // The headline says whether the change is slight, so it waits for the size.
  if (!(linked && lasting && cycles && size)) return null;
  if (!isLinked(parts)) return 'none';
  if (lasting.p <= settings.alpha) return 'lasting';
  return recurringCycles(parts).length > 0 ? 'recurring' : 'episodes';
}
