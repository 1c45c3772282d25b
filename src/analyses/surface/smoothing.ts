import { type Runner, type RunOptions, runSingle, singleTask } from '../../engine/runner';
import { formatCount } from '../../formats/wording';
import { medianBandwidth } from '../../stats/bandwidth/median';
import { oversmoothBandwidth, silvermanBandwidth } from '../../stats/bandwidth/rules-of-thumb';
import { type GridSize, makeGrid } from '../../stats/grid';
import { InputError } from '../../stats/input-error';
import { clamp, significant } from '../../stats/numbers';
import { type Bandwidth, canonicalOrder, type Pattern, pickEvents } from '../../stats/pattern';
import { countSteps } from '../../stats/time-step';
import type { Smoothing } from './result';
import type { SmoothingSettings } from './settings';

type Rule = (pattern: Pattern, said: { warnings: string[]; ruleNotes: string[] }) => number | Promise<number>;

function medianRule(what: string, coordinates: (pattern: Pattern) => [Float64Array, Float64Array?]): Rule {
  return (pattern, { warnings, ruleNotes }) => {
    const { bandwidth, mostlyTied, sampledPairs } = medianBandwidth(...coordinates(pattern));
    if (sampledPairs)
      ruleNotes.push(
        `The median distance between ${what}s was that of ${formatCount(sampledPairs)} random pairs.`,
      );
    if (mostlyTied) {
      const note = `Most pairs of events share a ${what}, so the median bandwidth uses only the pairs that do not.`;
      for (const notes of [warnings, ruleNotes]) notes.push(note);
    }
    return bandwidth;
  };
}

const SPACE_RULES: Record<Exclude<SmoothingSettings['bandwidthSpace'], number>, Rule> = {
  median: medianRule('place', ({ x, y }) => [x, y]),
  diggle: async (pattern, { warnings, ruleNotes }) => {
    const { bandwidth, caveats, thinning } = (await import('../../stats/bandwidth/diggle')).diggleBandwidth(
      pattern,
    );
    warnings.push(...caveats);
    if (thinning) ruleNotes.push(thinning);
    return bandwidth;
  },
  oversmooth: (pattern) => oversmoothBandwidth(pattern),
};

const TIME_RULES: Record<Exclude<SmoothingSettings['bandwidthTime'], number>, Rule> = {
  median: medianRule('time', ({ t }) => [t]),
  sj: async ({ t }) => (await import('../../stats/bandwidth/sheather-jones')).sheatherJonesPlugIn(t),
  'sj-solve': async ({ t }) => (await import('../../stats/bandwidth/sheather-jones')).sheatherJonesSolve(t),
  silverman: ({ t }) => silvermanBandwidth(t),
};

/** The least automatic bandwidth, in grid steps. Much below this, events between cell centres reach none. */
export const FLOOR = { space: 1 / 3, time: 1 / 6 };
/** Typed bandwidths, as shares of the window or period, beyond which double precision gives out. */
const TYPED_RANGE = [1e-6, 100];
/** Up to this many steps of rounded times, each gets a slice. With more, a slice holds at least two. */
const MOST_SINGLE_STEPS = 64;
const AXIS_NAME = { space: 'spatial', time: 'temporal' };

const rounded = (value: number) => significant(value, 4);

/** Square pixels, and steps of about a bandwidth within limits that keep the default quick. */
function automaticGrid(
  { window: { box }, period, step }: Pattern,
  spans: Bandwidth,
  bandwidth: Bandwidth,
): GridSize {
  const pixel = spans.space / clamp(Math.ceil(spans.space / bandwidth.space), 50, 80);
  const across = (length: number) => Math.max(4, Math.round(length / pixel));
  const steps = step ? countSteps(step, period) : Infinity;
  return [
    across(box[1] - box[0]),
    across(box[3] - box[2]),
    steps <= MOST_SINGLE_STEPS ? steps : clamp(Math.ceil(spans.time / bandwidth.time), 20, 32),
  ];
}

/** The bandwidths and grid for a pattern in canonical order. */
export async function chooseSmoothing(pattern: Pattern, settings: SmoothingSettings): Promise<Smoothing> {
  const { window, period, step } = pattern;
  const warnings: string[] = [];
  const ruleNotes: string[] = [];
  const said = { warnings, ruleNotes };
  const given = { space: settings.bandwidthSpace, time: settings.bandwidthTime };
  const bandwidth = {
    space: typeof given.space === 'number' ? given.space : await SPACE_RULES[given.space](pattern, said),
    time: typeof given.time === 'number' ? given.time : await TIME_RULES[given.time](pattern, said),
  };
  const spans = {
    space: Math.max(window.box[1] - window.box[0], window.box[3] - window.box[2]),
    time: period[1] - period[0],
  };
  const grid = makeGrid(window, period, settings.grid ?? automaticGrid(pattern, spans, bandwidth), step);
  if (settings.grid && settings.grid[2] > grid.nt)
    warnings.push(
      `The times are rounded to ${grid.nt} steps, so the grid has one slice for each, not the ${settings.grid[2]} asked for.`,
    );
  const steps = { space: Math.max(grid.dx, grid.dy), time: grid.dt };
  const raisedFrom: Smoothing['raisedFrom'] = {};

  for (const axis of ['space', 'time'] as const) {
    const floor = FLOOR[axis] * steps[axis];
    const [least, most] = TYPED_RANGE.map((share) => share * spans[axis]);
    if (typeof given[axis] === 'number') {
      if (bandwidth[axis] < least || bandwidth[axis] > most) {
        throw new InputError(
          `The ${AXIS_NAME[axis]} bandwidth ${bandwidth[axis]} is out of scale with data that span ${rounded(spans[axis])}. Check its unit, and give a value from ${rounded(least)} to ${rounded(most)}.`,
        );
      }
    } else if (!(bandwidth[axis] >= floor)) {
      warnings.push(
        `The ${given[axis]} rule gave a ${AXIS_NAME[axis]} bandwidth of ${rounded(bandwidth[axis])}, less than the grid can show, so it was raised to ${rounded(floor)}. ${axis === 'time' && grid.firstStep !== undefined ? 'Each step of the rounded times then stands alone.' : 'Type a bandwidth or use a finer grid to go lower.'}`,
      );
      raisedFrom[axis] = bandwidth[axis];
      bandwidth[axis] = floor;
    }
  }
  return { bandwidth, raisedFrom, ruleNotes, grid, warnings };
}

/** Refuses what no test can work with, and puts the events in canonical order. */
export function checkedPattern(pattern: Pattern): Pattern {
  const sorted = { ...pattern, ...pickEvents(pattern, canonicalOrder(pattern)) };
  const { x, y, t } = sorted;
  if (t.length < 2) throw new InputError(`There are ${t.length} events, too few to test.`);
  if (t[0] === t[t.length - 1])
    throw new InputError(
      'Every event has the same time, so nothing can change over time. Check the time column.',
    );
  if (x.every((value, i) => value === x[0] && y[i] === y[0]))
    throw new InputError(
      'Every event is at one place, so there is no map to test. Check the x and y columns.',
    );
  return sorted;
}

export const smoothingTask = singleTask(
  'smoothing',
  ({ pattern, settings }: { pattern: Pattern; settings: SmoothingSettings }) =>
    chooseSmoothing(checkedPattern(pattern), settings),
);

export function resolveSmoothing(
  pattern: Pattern,
  settings: SmoothingSettings,
  runner: Runner,
  options?: RunOptions,
): Promise<Smoothing> {
  return runSingle(
    runner,
    smoothingTask,
    { pattern, settings },
    { ...options, stage: 'Choosing bandwidths' },
  );
}
