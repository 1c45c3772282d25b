// The answer's own two questions.
import type { Lookup } from '../../engine/cache';
import { runSingle } from '../../engine/runner';
import type { Dataset } from '../../formats/dataset';
import { calendarOf } from '../../formats/local-time';
import { namerFor } from '../../formats/names';
import type { Change, District, Run } from '../../stats/lasting/change';
import type { Period } from '../../stats/pattern';
import { cachedHotspots } from '../hotspots/cached';
import { parseHotspotSettings } from '../hotspots/settings';
import type { Lasting, Linked, NamedChange } from './result';
import type { AnswerSettings } from './settings';
import { lastingTask, linkedTask } from './tests';
import { linkedP, SCAN_SHARE } from './verdict';

/** As in `sepscope test`, so that both give one p-value. */
const LASTING_REPLICATES = 1999;

export const scanFor = (settings: AnswerSettings, { get }: Lookup) =>
  get(cachedHotspots, parseHotspotSettings(settings));

export async function testLinked(settings: AnswerSettings, lookup: Lookup): Promise<Linked> {
  const { dataset, runner, options } = lookup;
  const { p, replicates } = await scanFor(settings, lookup);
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

async function named({ shape, ...change }: Change, dataset: Dataset): Promise<NamedChange> {
  const { t } = dataset.pattern;
  const periodOf = ([from, to]: Run): Period => [t[from], t[to - 1]];
  const nameOf = await namerFor(dataset);
  const withName = (district: District) => ({ ...district, name: nameOf(district) });
  return {
    course: shape,
    ...change,
    before: change.before.map(periodOf),
    after: periodOf(change.after),
    gained: withName(change.gained),
    lost: withName(change.lost),
  };
}

export async function testLasting(
  { replicates, seed, alpha }: AnswerSettings,
  { dataset, runner, options }: Lookup,
): Promise<Lasting> {
  const { x, y, t } = dataset.pattern;
  const job = { events: { x, y, t }, replicates: replicates ?? LASTING_REPLICATES, seed, describeAt: alpha };
  const test = await runSingle(runner, lastingTask, job, {
    ...options,
    stage: 'Looking for a lasting change',
  });
  if (typeof test === 'string')
    return { p: 1, replicates: 0, tooFew: test, clusterDuration: null, change: null };
  const { p, clusterDuration, change } = test;
  return {
    p,
    replicates: job.replicates,
    tooFew: null,
    clusterDuration,
    change: change && (await named(change, dataset)),
  };
}
