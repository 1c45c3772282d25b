import { timeAxis } from '../../figures/drawing/axis';
import { chart } from '../../figures/drawing/chart';
import { INK } from '../../figures/drawing/colours';
import type { Layer } from '../../figures/drawing/layers';
import { OUTLINE_DASH } from '../../figures/drawing/outline';
import type { Drawing } from '../../figures/drawing/svg';
import { gridMap } from '../../figures/map';
import type { Dataset, Frame } from '../../formats/dataset';
import { timeUnit } from '../../formats/frame';
import { formatCount } from '../../formats/wording';
import { type Period, pickEvents } from '../../stats/pattern';
import type { Hotspot } from './result';
import { hotspotSentence, kindName } from './wording';

const SPARK_HEIGHT = 32;
/** Beyond this many, a map shows an even sample of the events. */
const MOST_DRAWN = 3000;

const colourOf = ({ kind }: Hotspot) => (kind === 'hot' ? INK.excess : INK.deficit);

/** Events in the disc through time, against what a fixed share would give. A `spark` has no axes, for a list. */
export function seriesFigure(
  spot: Hotspot,
  frame: Frame,
  width: number,
  { spark = false, height = 130 } = {},
): Drawing {
  const { edges, observed, expected, during } = spot.series;
  const whole: Period = [edges[0], edges[edges.length - 1]];
  const perUnit = (counts: Float64Array) => counts.map((count, bin) => count / (edges[bin + 1] - edges[bin]));
  const bars = (from: number, to: number) => ({
    kind: 'bars' as const,
    from: edges.subarray(from, to),
    to: edges.subarray(from + 1, to + 1),
    value: perUnit(observed).subarray(from, to),
  });
  const layers: Layer[] = [
    { kind: 'span', x: [edges[during[0]], edges[during[1]]], colour: colourOf(spot), opacity: 0.1 },
    { ...bars(0, observed.length), colour: INK.axis, opacity: 0.55, label: 'Events in the disc' },
    { ...bars(...during), colour: colourOf(spot), label: `During the ${kindName(spot).toLowerCase()}` },
    {
      kind: 'line',
      x: Array.from(expected).flatMap((_, bin) => [edges[bin], edges[bin + 1]]),
      y: Array.from(perUnit(expected)).flatMap((rate) => [rate, rate]),
      colour: INK.text,
      width: spark ? 1 : 1.5,
      label: 'Expected with a fixed map',
    },
  ];
  const words = {
    title: `${kindName(spot)}: ${spot.name}`,
    description: hotspotSentence(spot, { frame }),
    layers,
  };
  const top = Math.max(...perUnit(observed), ...perUnit(expected));
  const bare = { x: { domain: whole, ticks: [] }, y: { domain: [0, top] as Period, ticks: [] } };
  const y = { label: `Events per ${timeUnit(frame).slice(0, -1) || 'unit of time'}` };
  return chart(
    spark
      ? { ...words, ...bare, height: SPARK_HEIGHT, legend: false }
      : { ...words, x: timeAxis(frame, whole), y, height },
    width,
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
