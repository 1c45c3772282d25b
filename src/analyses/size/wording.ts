export const SIZE_CAVEAT =
  'The share is a lower bound: it misses changes finer than the events can show. Events in passing clusters count towards it.';
