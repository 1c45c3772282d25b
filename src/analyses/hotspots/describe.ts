// From a finding of the scan to a hot spot in the pattern's terms.
import { countsBefore } from '../../stats/grouping';
import type { Events } from '../../stats/pattern';
import { type Cylinder, placesIn, type ScanData } from '../../stats/scan/data';
import type { Detection } from '../../stats/scan/detections';
import { Neighbours } from '../../stats/scan/place-tree';
import { expectedCount, kulldorff, timesUsual } from '../../stats/scan/statistic';
import { countBelow, indices } from '../../stats/summary';
import type { Point } from '../../stats/window';
import type { Metric } from './metric';
import type { Hotspot, HotspotSeries } from './result';
import type { TimeSteps } from './time-steps';

const SERIES_BINS = 24;
/** A period of one instant is drawn and smoothed as this share of the whole. */
const INSTANT = 1e-3;
/** The Gaussians that best match a disc and an interval, as shares of the radius and the duration. */
const [SPACE_MATCH, TIME_MATCH] = [0.63, 0.36];

/** The ticks at which the bins from `start` to `end` begin. */
function binStarts(start: number, end: number, { span, width }: TimeSteps): number[] {
  const share = Math.ceil((SERIES_BINS * (end - start)) / (span[1] - span[0]) - 0.25);
  const count = end > start ? Math.max(1, width ? Math.min(share, end - start) : share) : 0;
  return Array.from({ length: count }, (_, i) => start + (i * (end - start)) / count).map((tick) =>
    width ? Math.round(tick) : tick,
  );
}

/** The first tick of a period and the end of its last, never less than an instant apart. */
function drawnTicks(
  { ticks }: ScanData,
  { from, to }: Pick<Cylinder, 'from' | 'to'>,
  { span, width }: TimeSteps,
) {
  const [first, last] = [ticks[from], ticks[to - 1] + width];
  const lacking = width ? 0 : Math.max(0, INSTANT * (span[1] - span[0]) - (last - first)) / 2;
  return [Math.max(span[0], first - lacking), Math.min(span[1], last + lacking)];
}

export function seriesOf(
  data: ScanData,
  cylinder: Pick<Cylinder, 'from' | 'to'>,
  momentsInDisc: Int32Array,
  clock: TimeSteps,
): HotspotSeries {
  const { ticks, cases } = data;
  const [start, end] = drawnTicks(data, cylinder, clock);
  const parts = [
    binStarts(clock.span[0], start, clock),
    binStarts(start, end, clock),
    binStarts(end, clock.span[1], clock),
  ];
  const starts = parts.flat();
  const during: HotspotSeries['during'] = [parts[0].length, starts.length - parts[2].length];
  const moments = [...starts.map((tick) => countBelow(ticks, tick)), ticks.length];
  if (parts[0].length > 0) moments[during[0]] = cylinder.from;
  if (parts[2].length > 0) moments[during[1]] = cylinder.to;
  const inBins = (keys: Int32Array) => {
    const before = countsBefore(keys, ticks.length);
    return Float64Array.from(starts, (_, bin) => before[moments[bin + 1]] - before[moments[bin]]);
  };
  return {
    edges: Float64Array.from([...starts, clock.span[1]], (tick) => clock.edgeOf(tick)),
    observed: inBins(momentsInDisc),
    expected: inBins(cases.moment).map((all) => (all * momentsInDisc.length) / cases.moment.length),
    during,
  };
}

/** A single place is as wide as half the way to the next. */
function shownRadius({ tree }: ScanData, { centre, radius }: Pick<Cylinder, 'centre' | 'radius'>): number {
  if (radius > 0) return radius;
  const neighbours = new Neighbours(tree);
  const count = neighbours.search(centre, tree.starts[centre + 1] - tree.starts[centre] + 1);
  return Math.sqrt(neighbours.squares[count - 1]) / 2;
}

/** Kernels of a disc's and a period's own size, with which S shows them best. */
export function bandwidthFor(
  data: ScanData,
  disc: Pick<Cylinder, 'centre' | 'radius'>,
  { edges, during }: HotspotSeries,
  metric: Metric,
) {
  return {
    space: SPACE_MATCH * metric.distanceOf(shownRadius(data, disc)),
    time: TIME_MATCH * (edges[during[1]] - edges[during[0]]),
  };
}

export function describe(
  { cylinder, counts, p, hidden, ongoing }: Detection,
  data: ScanData,
  { x, y }: Events,
  clock: TimeSteps,
  metric: Metric,
): Omit<Hotspot, 'name'> {
  const { place, moment } = data.cases;
  const inside = placesIn(data.tree, cylinder);
  const inDisc = indices(place.length).filter((i) => inside[place[i]]);
  const events = Uint32Array.from(
    inDisc.filter((i) => moment[i] >= cylinder.from && moment[i] < cylinder.to),
  );
  const middle = place.indexOf(cylinder.centre);
  const centre: Point = [x[middle], y[middle]];
  const series = seriesOf(
    data,
    cylinder,
    inDisc.map((i) => moment[i]),
    clock,
  );
  return {
    kind: cylinder.sign > 0 ? 'hot' : 'cold',
    centre,
    radius: metric.distanceOf(cylinder.radius),
    outline: metric.outline(centre, cylinder.radius),
    period: clock.periodOf(data.ticks[cylinder.from], data.ticks[cylinder.to - 1]),
    observed: events.length,
    expected: expectedCount(counts),
    statistic: kulldorff(counts),
    p,
    timesUsual: timesUsual(counts),
    hidden,
    ongoing,
    events,
    series,
    bandwidth: bandwidthFor(data, cylinder, series, metric),
  };
}
