import type { Lookup } from '../../engine/cache';
import { runSingle, singleTask } from '../../engine/runner';
import { calendarOf } from '../../formats/local-time';
import type { Calendar } from '../../stats/calendar';
import type { Families } from '../../stats/everyday/clustering';
import { type Events, pick, pickEvents } from '../../stats/pattern';
import { Random } from '../../stats/random';
import { estimateSize, type Size } from '../../stats/size/size';
import { indices } from '../../stats/summary';

export const sizeTask = singleTask(
  'size',
  ({ events, seed, calendar }: { events: Events; seed: number; calendar?: Calendar }) =>
    estimateSize(events, seed, calendar),
);

/**
 * The events that count towards the size. Followers are left out, so that everyday clusters do not count. In a finding
 * nearly every event can pass for a follower, so there the same share of the events is left out at random.
 */
export function withoutFollowers(
  { follows, clustering }: Families,
  findings: Uint32Array[],
  seed: number,
): Int32Array {
  const leftOut = follows.slice();
  const random = new Random(seed, 'size-followers');
  for (const events of findings)
    for (const i of events) leftOut[i] = Number(random.uniform() < clustering.share);
  return indices(follows.length).filter((i) => !leftOut[i]);
}

/** Of all the events, or of those in `only`. */
export function measureSize(
  { dataset, runner, options }: Lookup,
  seed: number,
  only?: Int32Array,
): Promise<Size> {
  const { x, y, t } = dataset.pattern;
  const whole = calendarOf(dataset);
  const calendar =
    only && whole
      ? {
          ...whole,
          days: pick(whole.days, only),
          unknown: whole.unknown && Uint8Array.from(only, (i) => whole.unknown?.[i] ?? 0),
        }
      : whole;
  const events = only ? pickEvents(dataset.pattern, only) : { x, y, t };
  return runSingle(runner, sizeTask, { events, seed, calendar }, { ...options, stage: 'Measuring the size' });
}
