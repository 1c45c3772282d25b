import { range } from 'd3';
import { type Axis, timeAxis } from '../../figures/drawing/axis';
import { type Chart, chart } from '../../figures/drawing/chart';
import { INK } from '../../figures/drawing/colours';
import type { Layer } from '../../figures/drawing/layers';
import { OUTLINE_DASH } from '../../figures/drawing/outline';
import type { Drawing } from '../../figures/drawing/svg';
import { gridMap } from '../../figures/map';
import type { Dataset, Frame } from '../../formats/dataset';
import { timeUnit } from '../../formats/frame';
import { formatCount } from '../../formats/wording';
import { pickEvents } from '../../stats/pattern';
import type { Hotspot } from './result';
import { hotspotSentence, kindName } from './wording';

const SPARK_HEIGHT = 32;
/** Beyond this many, a map shows an even sample of the events. */
const MOST_DRAWN = 3000;

const colourOf = ({ kind }: Hotspot) => (kind === 'hot' ? INK.excess : INK.deficit);

export interface ChartSize {
  /** With no axes, for a row of a list. */
  spark?: boolean;
  /** With no titles on its axes and a shorter legend, for a narrow card. */
  compact?: boolean;
  height?: number;
}

interface Counts extends Pick<Chart, 'title' | 'description'> {
  /** One more than there are bins. */
  edges: Float64Array;
  observed: Float64Array;
  usual: Float64Array;
  /** 1 for each bin to stress. */
  during: ArrayLike<number>;
  colour: string;
  labels: { others: string; during: string; usual: string };
  x: Axis;
  y: Axis;
}

export const rateLabel = (frame: Frame) => `Events per ${timeUnit(frame).slice(0, -1) || 'unit of time'}`;

/** Bars of counts under a line of what is usual. Bins differ in length, so both are drawn per unit of x. */
export function countsChart(
  { edges, observed, usual, during, colour, labels, x, y, ...words }: Counts,
  width: number,
  { spark, compact, height = 130 }: ChartSize = {},
): Drawing {
  const perUnit = (counts: Float64Array) => counts.map((count, bin) => count / (edges[bin + 1] - edges[bin]));
  const rates = perUnit(observed);
  const bars = (bins: number[]) => ({
    kind: 'bars' as const,
    from: bins.map((bin) => edges[bin]),
    to: bins.map((bin) => edges[bin + 1]),
    value: bins.map((bin) => rates[bin]),
  });
  const all = range(observed.length);
  const own = all.filter((bin) => during[bin]);
  const lasts = own.filter((bin) => !during[bin + 1]);
  const spans = own
    .filter((bin) => !during[bin - 1])
    .map(
      (first, run): Layer => ({
        kind: 'span',
        x: [edges[first], edges[lasts[run] + 1]],
        colour,
        opacity: 0.1,
      }),
    );
  const layers: Layer[] = [
    ...spans,
    { ...bars(all), colour: INK.axis, opacity: 0.55, label: compact ? undefined : labels.others },
    { ...bars(own), colour, label: compact ? y.label : labels.during },
    {
      kind: 'line',
      x: all.flatMap((bin) => [edges[bin], edges[bin + 1]]),
      y: Array.from(perUnit(usual)).flatMap((rate) => [rate, rate]),
      colour: INK.text,
      width: spark ? 1 : 1.5,
      label: labels.usual,
    },
  ];
  if (!spark)
    return chart(
      { ...words, layers, height, ...(compact ? { x: { ...x, label: undefined } } : { x, y }) },
      width,
    );
  return chart(
    {
      ...words,
      layers,
      x: { domain: [edges[0], edges[observed.length]], ticks: [] },
      y: { domain: [0, Math.max(...rates, ...perUnit(usual))], ticks: [] },
      height: SPARK_HEIGHT,
      legend: false,
    },
    width,
  );
}

/** Events in the disc through time, against what a fixed share would give. */
export function seriesFigure(spot: Hotspot, frame: Frame, width: number, size?: ChartSize): Drawing {
  const { edges, observed, expected, during } = spot.series;
  return countsChart(
    {
      title: `${kindName(spot)}: ${spot.name}`,
      description: hotspotSentence(spot, { frame }),
      edges,
      observed,
      usual: expected,
      during: observed.map((_, bin) => Number(bin >= during[0] && bin < during[1])),
      colour: colourOf(spot),
      labels: {
        others: 'Events in the disc',
        during: `During the ${kindName(spot).toLowerCase()}`,
        usual: 'Expected with a fixed map',
      },
      x: timeAxis(frame, [edges[0], edges[observed.length]]),
      y: { label: rateLabel(frame) },
    },
    width,
    size,
  );
}

function sample(count: number): number[] {
  const stride = Math.ceil(count / MOST_DRAWN);
  return Array.from({ length: Math.ceil(count / stride) || 0 }, (_, i) => i * stride);
}

/** The discs, numbered as in the list, with their own events in colour. */
export function hotspotsMap({ pattern, frame }: Dataset, hotspots: Hotspot[], width: number): Drawing {
  const [xmin, xmax, , ymax] = pattern.window.box;
  const gap = (xmax - xmin) / 50;
  const discs = hotspots.flatMap((spot): Layer[] => {
    const [colour, dash] = [colourOf(spot), OUTLINE_DASH[spot.kind === 'hot' ? 'excess' : 'deficit']];
    const own = pickEvents(
      pattern,
      sample(spot.events.length).map((i) => spot.events[i]),
    );
    return [
      { kind: 'points', x: own.x, y: own.y, colour, radius: own.x.length > 500 ? 1.2 : 2 },
      {
        kind: 'polygons',
        rings: [spot.outline],
        colour,
        dash,
        width: 1.5,
        halo: true,
        label: kindName(spot),
      },
    ];
  });
  const numbers = hotspots.map(({ centre, outline }, i): Layer => {
    const above = Math.max(...outline.map(([, y]) => y)) + gap;
    return {
      kind: 'text',
      x: centre[0],
      y: Math.min(above, ymax - gap),
      text: String(i + 1),
      anchor: 'middle',
    };
  });
  const { x, y } = pickEvents(pattern, sample(pattern.t.length));
  return gridMap(
    {
      title: 'Where the hot spots are',
      description: `${formatCount(hotspots.length, 'disc')}, numbered as in the table. Coloured events fell in a disc during its period.`,
      window: pattern.window,
      frame,
      layers: [{ kind: 'points', x, y, colour: INK.axis, opacity: 0.7, radius: 1.2 }, ...discs, ...numbers],
    },
    width,
  );
}
