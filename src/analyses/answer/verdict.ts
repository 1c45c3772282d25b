// How the tests join into one verdict. Every claim needs a link between place and time, so the chance of any
// false claim about independent, separable events is that of this one test.
import type { Period } from '../../stats/pattern';
import type { CyclesResult } from '../cycles/cycles';
import type { Finding } from '../findings/finding';
import type { Parts, Verdict } from './result';

/** The scan's share of the level; the smooth scales have the rest. Outbreaks are the commonest finding. */
export const SCAN_SHARE = 0.7;
/** A cycle must reach this share of the level, since lasting change has a chance to mistake clusters too. */
export const CYCLE_SHARE = 0.5;

/** Weighted Bonferroni, which holds however the two depend on each other. */
export const linkedP = (scan: number, smooth: number) =>
  Number(Math.min(1, scan / SCAN_SHARE, smooth / (1 - SCAN_SHARE)).toPrecision(12));

export const isLinked = ({ linked, settings }: Pick<Parts, 'linked' | 'settings'>) =>
  linked.p <= settings.alpha;

/** Even the smallest p-value that the replicates allow would miss the level, so finding nothing says nothing. */
export function tooFewReplicates({ scan, settings }: Parts): boolean {
  const least = 1 / (scan.replicates + 1);
  return linkedP(least, least) > settings.alpha;
}

export const acceptedCycles = (cycles: CyclesResult) =>
  cycles.cycles.filter(({ adjustedP }) => adjustedP <= CYCLE_SHARE * cycles.settings.alpha);

export const findingsOf = (parts: Parts): Finding[] => (isLinked(parts) ? parts.search.findings : []);

/** A spell of this share of the record, in which the whole map was different, is more than an episode. */
const LONG_SPELL = 0.4;

/**
 * Whether the map changed as a whole: its centre or its spread changed in the test of lasting change, and the first
 * findings are a place that gained and one that lost.
 */
export function isWholeMapChange(parts: Parts, [start, end]: Period): boolean {
  const { change } = parts.lasting;
  const long = findingsOf(parts).filter(({ course, period }) =>
    change?.course === 'out-and-back'
      ? course === 'passing' && period[1] - period[0] >= LONG_SPELL * (end - start)
      : course === 'lasting',
  );
  return (
    !!(change?.move || change?.spread) &&
    long[0] === findingsOf(parts)[0] &&
    new Set(long.slice(0, 2).map(({ direction }) => direction)).size === 2
  );
}

export function verdictOf(parts: Parts, period: Period): Verdict {
  if (!isLinked(parts)) return 'none';
  const courses = findingsOf(parts).map(({ course }) => course);
  if (courses.includes('lasting') || isWholeMapChange(parts, period)) return 'lasting';
  return courses.includes('recurring') || parts.onlyTimeZones ? 'recurring' : 'episodes';
}
