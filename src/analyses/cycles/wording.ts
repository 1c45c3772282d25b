import { formatP } from '../../exports/p-values';
import { formatParts, PHASE_NAMES } from '../../formats/cycle-labels';
import type { Frame } from '../../formats/dataset';
import { formatPlace } from '../../formats/frame';
import { whereIs } from '../../formats/names';
import { formatLength } from '../../formats/quantities';
import { capitalised, formatCount, formatNumber } from '../../formats/wording';
import { type Cycle, FEWEST_CYCLES, FEWEST_EVENTS, type Obstacle } from '../../stats/calendar';
import { significant } from '../../stats/numbers';
import type { CyclesResult, NamedCycleTest } from './cycles';

const either = (words: string[]) => new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(words);

/** Where, when and by how much. Null for a cycle with no finding. */
export function findingSentence({ cycle, finding }: NamedCycleTest, frame: Frame): string | null {
  if (!finding) return null;
  const { centre, radius, parts, observed, expected, name } = finding;
  const when = capitalised(formatParts(cycle, parts));
  const where = `${radius > 0 ? `within ${formatLength(frame, significant(radius, 2))} of` : 'at'} ${formatPlace(frame, ...centre)}`;
  return `${when} events gather ${whereIs(name)} (${where}): ${formatCount(observed)}, where a fixed map predicts ${formatNumber(expected, 2)}.`;
}

/** The cycles whose adjusted p-value is at most alpha, the clearest first. */
export function foundCycles({ cycles, settings }: CyclesResult): NamedCycleTest[] {
  return cycles
    .filter(({ adjustedP }) => adjustedP <= settings.alpha)
    .sort((a, b) => a.p - b.p || b.statistic - a.statistic);
}

/** What was found, or else what was looked for. Empty where no cycle could be tested. */
export function cycleSentences(result: CyclesResult, frame: Frame): string[] {
  const stated = (p: number) => `p = ${formatP(p, result.settings.alpha)}`;
  const found = foundCycles(result).flatMap((test) => [
    `The map depends on the ${PHASE_NAMES[test.cycle]} (${stated(test.adjustedP)}).`,
    findingSentence(test, frame) ?? [],
  ]);
  if (found.length > 0 || result.p === null) return found.flat();
  const tested = either(result.cycles.map(({ cycle }) => `the ${PHASE_NAMES[cycle]}`));
  return [`There is no clear sign that the map depends on ${tested} (${stated(result.p)}).`];
}

const OBSTACLES: Record<Obstacle, (cycle: Cycle) => string> = {
  resolution: () => 'the times are too coarse',
  span: (cycle) => `the events span fewer than ${FEWEST_CYCLES} ${cycle}s`,
  events: (cycle) => `fewer than ${FEWEST_EVENTS} events have a ${cycle === 'day' ? 'time of day' : 'date'}`,
};

export function untestedSentences({ untested }: CyclesResult): string[] {
  return untested.map(
    ({ cycle, obstacle }) => `The ${PHASE_NAMES[cycle]} was not tested: ${OBSTACLES[obstacle](cycle)}.`,
  );
}

/** The null and its assumption, in the data's own lengths of time. */
export function cycleAssumption({ cycle, blocks, blockDays, replicates, events }: NamedCycleTest): string {
  const length =
    cycle === 'year' && blockDays > 365
      ? formatCount(Math.round(blockDays / 365.2425), 'year')
      : formatCount(Math.round(blockDays), 'day');
  return `For the ${PHASE_NAMES[cycle]}, ${formatCount(events, 'event')} were cut into ${blocks} blocks of about ${length}, whose agreement was ranked among ${formatCount(replicates, 'replicate')}.`;
}

export const CYCLE_CAVEAT = 'A pattern that repeats within one block alone counts as a passing cluster.';
