import { PHASE_NAMES } from '../../formats/cycle-labels';
import { formatCount } from '../../formats/wording';
import { type Cycle, FEWEST_CYCLES, FEWEST_EVENTS, type Obstacle } from '../../stats/calendar';
import type { CyclesResult, NamedCycleTest } from './cycles';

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
