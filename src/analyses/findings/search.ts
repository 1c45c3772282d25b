// Runs the search of src/stats/findings in a worker, and names and words what it finds.

import type { Lookup } from '../../engine/cache';
import { runSingle, singleTask } from '../../engine/runner';
import type { Dataset } from '../../formats/dataset';
import { fromPlane } from '../../formats/frame';
import { calendarOf } from '../../formats/local-time';
import { namerFor } from '../../formats/names';
import { areaAt } from '../../formats/names/areas';
import { type Calendar, CYCLES, type Cycle } from '../../stats/calendar';
import type { Families } from '../../stats/everyday/clustering';
import { phasingsOf } from '../../stats/findings/course';
import type { Request, SlowChange } from '../../stats/findings/remainder';
import { MOST_FINDINGS, searchFindings } from '../../stats/findings/search';
import { lastingTest } from '../../stats/lasting/lasting';
import { extent, pickEvents } from '../../stats/pattern';
import type { Workspace } from '../../stats/simd/workspace';
import { countBelow } from '../../stats/summary';
import { upperTailP } from '../../stats/tests/statistic';
import { metricOf } from '../hotspots/metric';
import { rankAmong, type Shuffled, withDeficits } from '../hotspots/search';
import type { HotspotSettings } from '../hotspots/settings';
import { timeStepsOf } from '../hotspots/time-steps';
import type { Lasting } from '../lasting/lasting';
import { countFinding, type Setting } from './count';
import type { Finding, FindingsResult } from './finding';
import { findingSentence } from './wording';

/** What the tests have decided, which the search builds on. */
export interface Tested {
  settings: HotspotSettings;
  shuffled: Shuffled;
  families: Families | null;
  lasting: Lasting;
  acceptedCycles: Request['acceptedCycles'];
  /** A cycle that is known to be no change of the map. */
  ignoredCycle?: Cycle;
}

type Job = Tested & Pick<Dataset, 'pattern' | 'frame'> & { calendar?: Calendar };

/** Enough to tell whether a p-value that was below the level still is. */
const RETEST_REPLICATES = 399;
/** A finding's count must differ from its usual one by this many times the root of that. */
const LEAST_DEVIATIONS = 2;
/** Of a finding's events, so many are looked up among the user's areas. */
const MOST_LOOKED_UP = 300;

/**
 * A change has lasted once this share of the record has followed it. Where events come in clusters it also takes four
 * weeks, since aftershocks or a fire can fill the rest of a short file.
 */
const LASTING = { share: 0.15, days: 28 };

function leastLastingOf({ families, calendar, lasting }: Job): number {
  if (lasting.tooFew === 'times') return Infinity;
  if (!families || !calendar) return LASTING.share;
  const [first, last] = extent(calendar.days);
  return Math.max(LASTING.share, LASTING.days / (last - first));
}

function slowChangeOf(
  { lasting: { p, change }, settings }: Job,
  { pattern, data, steps, metric }: Omit<Setting, 'clock'>,
  workspace: Workspace,
): SlowChange | null {
  if (!change) return null;
  const districts = [change.gained, change.lost].map(({ centre: [x, y], radius }) => {
    const squares = pattern.x.map((own, i) => (own - x) ** 2 + (pattern.y[i] - y) ** 2);
    const nearest = squares.reduce((best, square, i) => (square < squares[best] ? i : best), 0);
    return { centre: data.cases.place[nearest], radius: metric.chordOf(radius) };
  });
  const [from, to] = change.after.map((t, end) => countBelow(data.ticks, steps.tickOf(t), end === 1));
  return {
    p,
    districts,
    spell: change.course === 'out-and-back' ? { from, to } : null,
    remainsIn(events) {
      const draws = {
        replicates: Math.max(RETEST_REPLICATES, Math.ceil(2 / settings.alpha)),
        seed: settings.seed,
      };
      const test = workspace.scoped(() => lastingTest(pickEvents(pattern, events), draws, workspace));
      return typeof test !== 'string' && upperTailP(test.values) <= settings.alpha;
    },
  };
}

export const findingsTask = singleTask('findings', (job: Job, { workspace, report }) => {
  const {
    pattern,
    frame,
    settings,
    calendar,
    shuffled: { plan, either },
  } = job;
  if (plan.steps) throw new Error('Findings are sought with the usual scan.');
  const setting = {
    pattern,
    frame,
    data: withDeficits(plan.data),
    steps: timeStepsOf(job, settings),
    metric: metricOf(frame),
  };
  const { found, clock, ...rest } = searchFindings(
    {
      data: setting.data,
      levels: plan.levels,
      rank: rankAmong(either),
      alpha: settings.alpha,
      families: job.families,
      phasings: calendar
        ? phasingsOf(
            calendar,
            CYCLES.filter((cycle) => cycle !== job.ignoredCycle),
          )
        : [],
      acceptedCycles: job.acceptedCycles,
      leastLasting: leastLastingOf(job),
      lastingP: job.lasting.p,
      slowChange: slowChangeOf(job, setting, workspace),
    },
    workspace,
    report,
  );
  return { ...rest, counted: found.map((each) => countFinding(each, { ...setting, clock })) };
});

function areasOf({ frame, pattern: { x, y } }: Dataset, events: Uint32Array): string[] {
  if (!frame.boundaries) return [];
  const counts = new Map<string, number>();
  for (let k = 0; k < events.length; k += Math.ceil(events.length / MOST_LOOKED_UP)) {
    const area = areaAt(frame, fromPlane(frame, x[events[k]], y[events[k]]));
    if (area) counts.set(area, (counts.get(area) ?? 0) + 1);
  }
  return [...counts].sort(([, a], [, b]) => b - a).map(([area]) => area);
}

export function largestOf({ mark, pattern }: Dataset, events: Uint32Array): Finding['largest'] {
  const marked = events.filter((i) => mark && !Number.isNaN(mark.values[i]));
  if (!mark || marked.length === 0) return null;
  const largest = marked.reduce((best, i) => (mark.values[i] > mark.values[best] ? i : best));
  return { mark: mark.name, value: mark.values[largest], time: pattern.t[largest] };
}

/**
 * What a finding matters: the events by which it departs from usual, less three standard errors, so that a faint change
 * of a wide area does not lead a clear one. A tenth of the departure is always left.
 */
function weightOf({ observed, usual }: Pick<Finding, 'observed' | 'usual'>): number {
  const departure = Math.abs(observed - usual);
  return Math.max(departure - 3 * Math.sqrt(observed + usual), departure / 10);
}

/** One that shows only with stronger ones set aside has counts that would not bear it out. */
export const isBorneOut = ({
  observed,
  usual,
  direction,
}: Pick<Finding, 'observed' | 'usual' | 'direction'>) =>
  (direction === 'more' ? 1 : -1) * (observed - usual) >= LEAST_DEVIATIONS * Math.sqrt(usual);

export async function findFindings(
  tested: Tested,
  { dataset, runner, options }: Lookup,
): Promise<FindingsResult> {
  const { pattern, frame } = dataset;
  const job = { ...tested, pattern, frame, calendar: calendarOf(dataset) };
  const [{ counted, more, ...rest }, nameOf] = await Promise.all([
    runSingle(runner, findingsTask, job, { ...options, stage: 'Describing the findings' }),
    namerFor(dataset),
  ]);
  const visible = counted.filter(isBorneOut);
  const findings = visible
    .sort((a, b) => weightOf(b) - weightOf(a))
    .slice(0, MOST_FINDINGS)
    .map(({ namesakes, ...each }): Finding => {
      const finding = {
        ...each,
        name: nameOf({ ...each, events: namesakes }),
        areas: areasOf(dataset, namesakes),
        kind: null,
        doubt: null,
        largest: each.direction === 'more' ? largestOf(dataset, each.events) : null,
      };
      return { ...finding, sentence: findingSentence(finding, frame) };
    });
  return {
    ...rest,
    findings,
    more: more || visible.length > findings.length,
    replicates: tested.shuffled.either.length,
  };
}
