import { percent } from '../../exports/p-values';
import type { Size } from '../../stats/size/size';

export function sizeSentence({ share, interval: [lower, upper] }: Size): string {
  const interval = `95% interval ${percent(lower)} to ${percent(upper)}`;
  return lower > 0
    ? `At least about ${percent(share)} of the events would have to move for the map to be fixed (a lower bound; ${interval}).`
    : `The share of events that would have to move for the map to be fixed cannot be told from 0 (a lower bound of ${percent(share)}; ${interval}).`;
}

export const SIZE_CAVEAT =
  'The share is a lower bound: it misses changes finer than the events can show. Events in passing clusters count towards it.';
