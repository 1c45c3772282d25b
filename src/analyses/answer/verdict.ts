// How the tests join into one verdict. Every claim needs a link between place and time, so the chance of any
// false claim about independent, separable events is that of this one test.
import type { Pattern } from '../../stats/pattern';
import { sum } from '../../stats/summary';
import type { CyclesResult } from '../cycles/cycles';
import type { Finding } from '../findings/finding';
import { cannotTell } from '../recording/wording';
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

/** A place with this share of the events, which differs for this share of the record, is more than an episode. */
const LONG_SPELL = { events: 0.25, record: 0.3 };

/**
 * Whether the map changed as a whole. Its centre or its spread must have changed in the test of lasting change, and the
 * first findings must be a place that gained and one that lost, or a long spell in a large part of the map.
 */
export function isWholeMapChange(parts: Parts, { t, period: [start, end] }: Pattern): boolean {
  const { change } = parts.lasting;
  const [first, second] = findingsOf(parts);
  if (!first || !(change?.move || change?.spread)) return false;
  if (change.course !== 'out-and-back')
    return first.course === 'lasting' && second?.course === 'lasting' && first.direction !== second.direction;
  const isWide = sum(first.series.observed) >= LONG_SPELL.events * t.length;
  return (
    first.course === 'passing' &&
    !first.heading &&
    isWide &&
    first.period[1] - first.period[0] >= LONG_SPELL.record * (end - start)
  );
}

export function verdictOf(parts: Parts, pattern: Pattern): Verdict {
  if (!isLinked(parts)) return 'none';
  if (cannotTell(parts.recording)) return 'episodes';
  // A finding that a fault of recording could explain sets the verdict only where there is no other.
  const trusted = findingsOf(parts).filter(({ doubt }) => !doubt);
  const courses = (trusted.length > 0 ? trusted : findingsOf(parts)).map(({ course }) => course);
  if (courses.includes('lasting') || isWholeMapChange(parts, pattern)) return 'lasting';
  return courses.includes('recurring') || parts.onlyTimeZones ? 'recurring' : 'episodes';
}
