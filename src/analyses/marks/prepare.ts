import { singleTask } from '../../engine/runner';
import type { Dataset } from '../../formats/dataset';
import { formatCount, formatNumber } from '../../formats/wording';
import { InputError } from '../../stats/input-error';
import {
  type Against,
  BANDWIDTHS_IN_RANGE,
  DEFAULT_SD,
  type Domain,
  inOrderOfCells,
  makeDomain,
  pointsIn,
} from '../../stats/marks/domain';
import { valuesPerEstimate } from '../../stats/marks/estimate';
import { classesOf, type NullSource } from '../../stats/marks/nulls';
import { type MarkAxis, scaleMarks, suitableScale } from '../../stats/marks/scale';
import { canonicalOrder, extent, type Pattern, pick, pickEvents } from '../../stats/pattern';
import type { MarksBandwidth, MarksSetup } from './result';
import { type MarksSettings, NO_MARKS } from './settings';

/** What the tests of marks need of a dataset. */
export type MarkedData = Pick<Dataset, 'pattern' | 'frame' | 'mark'>;

/** Four marks have 24 orders, too few for a test at the usual level. */
const FEWEST_EVENTS = 5;
/** An estimate of this size takes about a tenth of a second a replicate. */
const MOST_CELLS = 2 ** 22;
/** Bandwidths lie between this share of their range and a hundred times it. */
export const LEAST_SD = 1 / 500;

const isConstant = (values: Float64Array) => values.every((value) => value === values[0]);

function resolveAgainst({ frame }: MarkedData, { method, against }: MarksSettings): Against {
  const placed = frame.space.kind !== 'none';
  if (against === 'auto') return placed && method === 'marks' ? 'space-time' : 'time';
  if (against !== 'time' && method === 'residual') {
    throw new InputError(
      'The residual test compares marks with time alone. For places, use the method marks.',
    );
  }
  if (against !== 'time' && !placed) {
    throw new InputError(
      'These events have no places. Test the marks against time, or choose the x and y columns (--x, --y).',
    );
  }
  return against;
}

/** The events that have a mark, in canonical order. */
function markedEvents(
  { pattern, mark }: MarkedData,
  against: Against,
): { pattern: Pattern; marks: Float64Array } {
  if (!mark) throw new InputError(NO_MARKS);
  const order = canonicalOrder(pattern, mark.values).filter((i) => Number.isFinite(mark.values[i]));
  if (order.length < FEWEST_EVENTS) {
    throw new InputError(
      `"${mark.name}" has a value for ${formatCount(order.length, 'event')}, and the test needs at least ${FEWEST_EVENTS}. Choose another mark or more events.`,
    );
  }
  const events = pickEvents(pattern, order);
  const marks = pick(mark.values, order);
  if (isConstant(marks)) {
    throw new InputError(
      `"${mark.name}" is ${formatNumber(marks[0])} for every event, so there is nothing to test. Choose another mark.`,
    );
  }
  const oneTime = against === 'space' || isConstant(events.t);
  if (oneTime && (against === 'time' || (isConstant(events.x) && isConstant(events.y)))) {
    const site = { time: 'time', space: 'place', 'space-time': 'time and place' }[against];
    throw new InputError(
      `All events with a value of "${mark.name}" share one ${site}. Choose another mark or more events.`,
    );
  }
  return { pattern: { ...pattern, ...events }, marks };
}

function scaled(marks: Float64Array, { markScale }: MarksSettings) {
  return scaleMarks(marks, markScale === 'auto' ? suitableScale(marks) : markScale);
}

/** A bandwidth as a share of its range. */
function shareOf(label: string, given: number | null, range: number): number {
  if (given === null) return DEFAULT_SD;
  if (given >= LEAST_SD * range && given <= 100 * range) return given / range;
  const [least, most] = [LEAST_SD * range, 100 * range].map((bound) => formatNumber(bound, 3));
  throw new InputError(`For these data the ${label} must lie between ${least} and ${most}, not ${given}.`);
}

function resolveBandwidth(
  { window: { box }, period }: Pattern,
  axis: MarkAxis,
  against: Against,
  settings: MarksSettings,
) {
  const ranges = {
    x: box[1] - box[0],
    y: box[3] - box[2],
    t: period[1] - period[0],
    mark: axis.range[1] - axis.range[0],
  };
  const [inSpace, inTime] = [against !== 'time', against !== 'space'];
  const sd = {
    x: shareOf('spatial bandwidth', inSpace ? settings.bandwidthSpace : null, ranges.x),
    y: shareOf('spatial bandwidth', inSpace ? settings.bandwidthSpace : null, ranges.y),
    t: shareOf('temporal bandwidth', inTime ? settings.bandwidthTime : null, ranges.t),
    mark: shareOf(`bandwidth of the marks on the ${axis.scale} scale`, settings.bandwidthMark, ranges.mark),
  };
  const [x, y] = [ranges.x, ranges.y].map((range) => settings.bandwidthSpace ?? range / BANDWIDTHS_IN_RANGE);
  const bandwidth: MarksBandwidth = {
    ...(inSpace ? { space: x === y ? x : Math.sqrt(x * y), x, y } : { space: null, x: null, y: null }),
    time: inTime ? (settings.bandwidthTime ?? ranges.t / BANDWIDTHS_IN_RANGE) : null,
    mark: settings.bandwidthMark ?? ranges.mark / BANDWIDTHS_IN_RANGE,
  };
  return { sd, bandwidth };
}

function warningsFor(
  settings: MarksSettings,
  marks: Float64Array,
  { scale, zeros }: MarkAxis,
  unmarked: number,
): string[] {
  const better = scale === 'linear' ? suitableScale(marks) : 'linear';
  const [min, max] = extent(marks).map((mark) => formatNumber(mark));
  return [
    unmarked > 0 && `The tests of marks leave out ${formatCount(unmarked, 'event')} with no mark.`,
    zeros &&
      `The log scale puts ${formatCount(zeros.count, 'mark')} of 0 at ${formatNumber(zeros.placedAt)}, half the smallest positive mark.`,
    better !== 'linear' &&
      `The marks run from ${min} to ${max}, but most lie in the lowest twentieth of that range. The ${better} scale would tell them apart.`,
    settings.null === 'simulate' &&
      'Simulation is approximate: it can give too many false alarms where events cluster, or where places take part. Permuting the marks has neither fault.',
    1 / (settings.replicates + 1) > settings.alpha &&
      `With ${formatCount(settings.replicates, 'replicate')}, p cannot fall to ${settings.alpha}. Use at least ${Math.ceil(1 / settings.alpha) - 1}.`,
  ].filter((warning) => typeof warning === 'string');
}

/** One comparison of the marks with their sites, on the source's domain or a part of it. */
export interface Comparison {
  against: Against;
  domain: Domain;
}

/** Four axes hide a change along one of them, so the default test also looks along time and at places alone. */
function comparedWith({ x, y, t }: Pattern, against: Against, settings: MarksSettings): Against[] {
  if (settings.against !== 'auto' || against !== 'space-time') return [against];
  const varies = { time: !isConstant(t), space: !isConstant(x) || !isConstant(y), 'space-time': true };
  return (['time', 'space', 'space-time'] as const).filter((name) => varies[name]);
}

/** Checks the data against the settings, and puts the events on the unit axes, in order of time. */
export function scaleEvents(data: MarkedData, settings: MarksSettings) {
  const against = resolveAgainst(data, settings);
  const { pattern, marks } = markedEvents(data, against);
  const { values, axis } = scaled(marks, settings);
  const { sd, bandwidth } = resolveBandwidth(pattern, axis, against, settings);
  const comparisons = comparedWith(pattern, against, settings).map(
    (name): Comparison => ({ against: name, domain: makeDomain(pattern.window, name, sd) }),
  );
  const cells = Math.max(...comparisons.map(({ domain }) => valuesPerEstimate(domain)));
  if (cells > MOST_CELLS) {
    throw new InputError(
      `These bandwidths need ${formatCount(cells, 'cell')}, and the limit is ${formatCount(MOST_CELLS)}. Use larger bandwidths, or test the marks against time alone.`,
    );
  }
  const { domain } = comparisons[comparisons.length - 1];
  const unmarked = data.pattern.t.length - marks.length;
  const warnings = warningsFor(settings, marks, axis, unmarked);
  const points = pointsIn(domain, pattern, values);
  const classes = settings.null === 'simulate' ? classesOf(domain, points) : {};
  // The residual test spreads tied marks out by itself.
  if (settings.method === 'residual') classes.mark = false;
  const setup: MarksSetup = {
    settings,
    against,
    events: marks.length,
    unmarked,
    markAxis: axis,
    bandwidth,
    classes,
    warnings,
  };
  return { domain, points, comparisons, setup };
}

export interface Prepared {
  source: NullSource;
  comparisons: Comparison[];
  setup: MarksSetup;
}

export function prepareMarks(data: MarkedData, settings: MarksSettings): Prepared {
  const { domain, points, comparisons, setup } = scaleEvents(data, settings);
  const ordered = domain.space ? inOrderOfCells(domain, points) : points;
  return {
    source: { domain, points: ordered, null: settings.null, classes: setup.classes, seed: settings.seed },
    comparisons,
    setup,
  };
}

export interface MarksInput {
  data: MarkedData;
  settings: MarksSettings;
}

/** Leaves out the rest of a dataset, so that it is not copied to a worker. */
export function marksInput({ pattern, frame, mark }: MarkedData, settings: MarksSettings): MarksInput {
  return { data: { pattern, frame, mark }, settings };
}

export const prepareTask = singleTask('marks-prepare', ({ data, settings }: MarksInput) =>
  prepareMarks(data, settings),
);

export const markAxisTask = singleTask(
  'marks-axis',
  ({ data, settings }: MarksInput) => scaled(markedEvents(data, 'time').marks, settings).axis,
);
