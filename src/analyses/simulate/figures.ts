import { range } from 'd3';
import { type Chart, chart } from '../../figures/drawing/chart';
import { INK } from '../../figures/drawing/colours';
import type { Layer } from '../../figures/drawing/layers';
import { panels } from '../../figures/drawing/panels';
import {
  type ColourScale,
  differenceScale,
  ratioLimit,
  ratioScale,
  sequentialScale,
} from '../../figures/drawing/scales';
import type { Drawing } from '../../figures/drawing/svg';
import { gridMap, sliceOf } from '../../figures/map';
import { PLAIN_FRAME } from '../../formats/frame';
import { formatCount, formatNumber } from '../../formats/wording';
import type { Grid } from '../../stats/grid';
import { trueRatio } from '../../stats/models/core/model';
import { type Events, extent, type Pattern, type Period, pickEvents } from '../../stats/pattern';
import type { Simulated } from './simulate';

type Captions = Partial<Pick<Chart, 'title' | 'description' | 'height'>>;

export function eventsDuring(events: Events, [from, to]: Period): Events {
  const during = range(events.t.length).filter((i) => events.t[i] >= from && events.t[i] < to);
  return pickEvents(events, during);
}

/** White dots with a dark rim, which show on every colour of a map. */
export function dotsOverColour({ x, y }: Events): Layer[] {
  const radius = x.length > 150 ? 1 : 1.4;
  return [
    { kind: 'points', x, y, radius: radius + 0.7, colour: '#14181c', opacity: 0.75 },
    { kind: 'points', x, y, radius, colour: '#ffffff', opacity: 1 },
  ];
}

/** The mean of a field over each of `count` equal stretches of the period; `count` divides the grid's slices. */
export function meanSlices({ nx, ny, nt }: Grid, values: Float64Array, count: number): Float64Array[] {
  const pixels = nx * ny;
  const each = nt / count;
  return range(count).map((slice) => {
    const mean = new Float64Array(pixels);
    for (let cell = slice * each * pixels; cell < (slice + 1) * each * pixels; cell++) {
      mean[cell % pixels] += values[cell] / each;
    }
    return mean;
  });
}

interface Strip extends Required<Omit<Captions, 'height'>> {
  pattern: Pattern;
  count: number;
  /** Captions each map, before its stretch of time. */
  unit?: string;
  /** One map a stretch of time. */
  field?: { grid: Grid; slices: ArrayLike<number>[]; scale: ColourScale; exceedance?: ArrayLike<number>[] };
  hideEvents?: boolean;
  hideLegend?: boolean;
  /** The least width of a map; by default all stand in one row. */
  minWidth?: number;
}

/** Maps of equal stretches of the period, in order. */
export function timeStrip(strip: Strip, width: number): Drawing {
  const { title, description, pattern, count, field, hideEvents, hideLegend, minWidth = 40 } = strip;
  const [start, end] = pattern.period;
  const edge = (slice: number) => start + (slice * (end - start)) / count;
  const maps = range(count).map((slice) => (room: number) => {
    const events = eventsDuring(pattern, [edge(slice), edge(slice + 1)]);
    const map = {
      title: `${strip.unit ?? 'Time'} ${formatNumber(edge(slice), 3)}–${formatNumber(edge(slice + 1), 3)}`,
      description: '',
      window: pattern.window,
      legend: false,
      field: field && { ...field, values: field.slices[slice] },
      exceedance: field?.exceedance?.[slice],
      events: field || hideEvents ? undefined : events,
      layers: field && !hideEvents ? dotsOverColour(events) : [],
    };
    return gridMap(map, room);
  });
  const legend: Layer[] =
    field && !hideLegend ? [{ kind: 'heat', ...field.grid, values: [], scale: field.scale }] : [];
  return panels({ title, description, panels: maps, minWidth, legend }, width);
}

function rateScale(slices: Float64Array[]): ColourScale {
  const most = Math.max(...slices.map((slice) => extent(slice)[1]));
  return sequentialScale(most, 'Events per unit of area and time', { root: true });
}

/** The events of each stretch of time, over the rate that they were drawn from where the model has one. */
export function rateStrip(
  { pattern, field }: { pattern: Pattern; field?: { grid: Grid; values: Float64Array } },
  { count, ...rest }: Pick<Strip, 'count' | 'unit' | 'minWidth' | 'hideLegend'> & Pick<Captions, 'title'>,
  width: number,
): Drawing {
  const [start, end] = pattern.period;
  const counts = range(count).map(
    (slice) => pattern.t.filter((t) => Math.floor((count * (t - start)) / (end - start)) === slice).length,
  );
  const slices = field && meanSlices(field.grid, field.values, count);
  return timeStrip(
    {
      title: field ? 'Events over the rate that they were drawn from' : 'Events, stretch by stretch',
      description: `Maps of ${count} equal stretches of time, which hold ${counts.join(', ')} events.`,
      pattern,
      count,
      field: field && slices && { grid: field.grid, slices, scale: rateScale(slices) },
      ...rest,
    },
    width,
  );
}

type Layout = Pick<Strip, 'count' | 'minWidth'>;

/** S of the rate itself, with no estimation in it. */
export function ratioStrip(drawn: Simulated, layout: Layout, width: number): Drawing {
  const { pattern, field, clustered } = drawn;
  if (!field) return rateStrip(drawn, layout, width);
  const { grid } = field;
  const rates = Float64Array.from(
    meanSlices(grid, field.values, layout.count).flatMap((slice) => [...slice]),
  );
  const S = trueRatio(rates, { ...grid, nt: layout.count });
  const [least, most] = extent(S).map((value) => formatNumber(value, 2));
  const scale = ratioScale(
    Math.max(2, ratioLimit(S)),
    'S: red is more than one map × one curve, blue is less',
  );
  return timeStrip(
    {
      title: clustered
        ? 'S of the rate in this draw, clusters included'
        : 'The true S: 1 everywhere if separable',
      description: `Maps of S in ${layout.count} equal stretches of time. It runs from ${least} to ${most}.`,
      pattern,
      field: { grid, scale, slices: range(layout.count).map((slice) => sliceOf(grid, S, slice)) },
      ...layout,
    },
    width,
  );
}

export function hiddenStrip(drawn: Simulated, layout: Layout, width: number): Drawing {
  const { pattern, field } = drawn;
  if (!field?.hidden) return rateStrip(drawn, layout, width);
  const slices = meanSlices(field.grid, field.hidden, layout.count);
  const limit = Math.max(0.5, ...slices.flatMap((slice) => extent(slice).map(Math.abs)));
  return timeStrip(
    {
      title: 'Events over the hidden Gaussian field',
      description: `The field's mean in ${layout.count} equal stretches of time. It reaches ±${formatNumber(limit, 2)}.`,
      pattern,
      field: { grid: field.grid, slices, scale: differenceScale(limit, 'Z: adding 0.7 doubles the rate') },
      ...layout,
    },
    width,
  );
}

export function eventMap(pattern: Pattern, captions: Captions, width: number): Drawing {
  const { x, y, t, window, period } = pattern;
  const radius = t.length > 1000 ? 1.5 : 2.2;
  const by = { values: t, scale: sequentialScale(period[1], 'Time', { min: period[0] }) };
  return gridMap(
    {
      title: 'From above: where',
      description: `A map of all ${formatCount(t.length, 'event')}, coloured from early (purple) to late (yellow).`,
      window,
      frame: PLAIN_FRAME,
      // The rim keeps purple visible in the dark theme, and yellow in the light.
      layers: [
        { kind: 'points', x, y, radius: radius + 0.6, colour: INK.muted },
        { kind: 'points', x, y, by, radius, opacity: 1 },
      ],
      ...captions,
    },
    width,
  );
}

/** The pattern from the side: time across, and x upwards. `layers` replace the plain dots. */
export function sideView(
  { x, t, window, period }: Pattern,
  { time = 'Time', ...rest }: Captions & Partial<Pick<Chart, 'layers' | 'legend'>> & { time?: string },
  width: number,
): Drawing {
  return chart(
    {
      title: 'From the side: when and where',
      description: `The x of each of ${formatCount(t.length, 'event')} against its time.`,
      x: { label: time, domain: period },
      y: { label: 'x, west to east', domain: [window.box[0], window.box[1]], grid: false },
      layers: [{ kind: 'points', x: t, y: x, radius: t.length > 1000 ? 1.5 : 2.2, colour: INK.accent }],
      ...rest,
    },
    width,
  );
}

export function markView(
  { t, period }: Pattern,
  mark: { name: string; values: Float64Array },
  width: number,
) {
  const [least, most] = extent(mark.values).map((value) => formatNumber(value));
  return chart(
    {
      title: 'Marks over time',
      description: `The marks of ${formatCount(t.length, 'event')} against time. They run from ${least} to ${most}.`,
      x: { label: 'Time', domain: period },
      y: { label: mark.name },
      layers: [{ kind: 'points', x: t, y: mark.values }],
      height: 300,
    },
    width,
  );
}
