// Whether place and time are linked at all: the scan and the smooth scales together.
import type { Computation, Lookup } from '../../engine/cache';
import { runSingle, singleTask } from '../../engine/runner';
import { calendarOf } from '../../formats/local-time';
import type { Calendar } from '../../stats/calendar';
import { type LinkedDraws, linkedTest } from '../../stats/linked/linked';
import type { Events } from '../../stats/pattern';
import { type Shuffled, scanShuffles } from '../hotspots/search';
import { parseHotspotSettings } from '../hotspots/settings';
import type { Linked } from './result';
import type { AnswerSettings } from './settings';
import { linkedP, SCAN_SHARE } from './verdict';

export const linkedTask = singleTask(
  'linked',
  (job: LinkedDraws & { events: Events; calendar?: Calendar }, { workspace }) =>
    linkedTest(job.events, job.calendar, job, workspace),
);

/** The scan's windows, of more events than expected and of fewer, with their best scores under shuffled times. */
export const cachedShuffles: Computation<AnswerSettings, Shuffled> = {
  id: 'shuffles',
  run: (settings, { dataset, runner, options }) =>
    scanShuffles(dataset, parseHotspotSettings(settings), runner, options, true),
};

async function testLinked(settings: AnswerSettings, lookup: Lookup): Promise<Linked> {
  const { dataset, runner, options } = lookup;
  const { p, either } = await lookup.get(cachedShuffles, settings);
  const replicates = either.length;
  const { x, y, t } = dataset.pattern;
  const futilityBound = linkedP(p, 1) * (1 - SCAN_SHARE);
  if (futilityBound <= 1 / (replicates + 1)) return { p: linkedP(p, 1), replicates };
  const job = {
    events: { x, y, t },
    calendar: calendarOf(dataset),
    replicates,
    seed: settings.seed,
    futilityBound,
  };
  const smooth = await runSingle(runner, linkedTask, job, { ...options, stage: 'Looking for any link' });
  return { p: linkedP(p, smooth.p), replicates };
}

export const cachedLinked: Computation<AnswerSettings, Linked> = {
  id: 'linked',
  run: testLinked,
};
