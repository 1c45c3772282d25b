import { max, range, sum } from 'd3';
import { INK, themed } from '../../figures/drawing/colours';
import type { Layer } from '../../figures/drawing/layers';
import { type Drawing, fitText, svg } from '../../figures/drawing/svg';
import { gridMap } from '../../figures/map';
import type { Dataset } from '../../formats/dataset';
import { formatWhen } from '../../formats/frame';
import { type Hexagon, TRENDS, type Trend, type Trends } from '../../stats/trends';
import type { Point } from '../../stats/window';

/** Each change has a shape as well as a colour: its corners, and the angle of the first in turns. */
const LOOKS: Record<Trend, { label: string; fill: string; corners: number; turn: number }> = {
  new: { label: '◆ New', fill: themed('#8e1b16', '#ffb48f'), corners: 4, turn: 0.25 },
  growing: { label: '▲ Growing', fill: themed('#ee8a4f', '#d9683f'), corners: 3, turn: 0.25 },
  passing: { label: '■ Came and went', fill: themed('#7b4fb3', '#bda0f0'), corners: 4, turn: 0.125 },
  fading: { label: '▼ Fading', fill: themed('#2f76b7', '#559fe6'), corners: 3, turn: 0.75 },
  steady: { label: 'Steady', fill: themed('#b4b8b6', '#646d75'), corners: 0, turn: 0 },
  few: { label: 'Too few events to say', fill: themed('#dededa', '#3a4248'), corners: 0, turn: 0 },
};
/** The hexagon with the fewest events keeps this share of the full width. */
const LEAST_SIZE = 0.45;
const FOOT_LINE = 16;

const polygon = ([x, y]: Point, radius: number, corners: number, turn: number) =>
  range(corners).map((k): Point => {
    const angle = 2 * Math.PI * (turn + k / corners);
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });

/** Where activity is new, growing, fading or steady. The picture carries its own small print, for a slide. */
export function summaryFigure(
  { frame, pattern }: Dataset,
  { radius, periods, hexagons }: Trends,
  width: number,
  height = 340,
): Drawing {
  const eventsIn = ({ counts }: Hexagon) => sum(counts);
  const most = max(hexagons, eventsIn) ?? 1;
  const sizeOf = (hexagon: Hexagon) =>
    0.96 *
    radius *
    (LOOKS[hexagon.trend].corners ? 1 : LEAST_SIZE + (1 - LEAST_SIZE) * Math.sqrt(eventsIn(hexagon) / most));
  const groups = TRENDS.map((trend) => ({
    ...LOOKS[trend],
    cells: hexagons.filter((each) => each.trend === trend),
  })).filter(({ cells }) => cells.length > 0);
  const layers = groups.flatMap(({ label, fill, corners, turn, cells }): Layer[] => [
    {
      kind: 'polygons',
      rings: cells.map((cell) => polygon(cell.centre, sizeOf(cell), 6, 0.25)),
      fill,
      width: 0,
      opacity: 0.88,
      label,
    },
    {
      kind: 'polygons',
      rings: corners ? cells.map(({ centre }) => polygon(centre, 0.4 * radius, corners, turn)) : [],
      fill: INK.surface,
      width: 0,
    },
  ]);
  const shares = groups.map(
    ({ label, cells }) =>
      `${label.replace(/^\W /, '').toLowerCase()} ${Math.round((100 * sum(cells, eventsIn)) / pattern.t.length)}%`,
  );
  const foot = [
    `Each place’s share of the events: ${formatWhen(frame, periods[2])}, against ${formatWhen(frame, periods[0])}.`,
    'This describes the data, and is no test.',
  ];
  const map = gridMap(
    {
      title: 'Where activity is new, growing, fading or steady',
      description: `${foot.join(' ')} Events by the kind of their place: ${shares.join(', ')}.`,
      window: pattern.window,
      frame,
      height,
      layers,
    },
    width,
  );
  const lines = foot.map((line, i) =>
    svg(
      'text',
      { x: width / 2, 'text-anchor': 'middle', y: map.height + FOOT_LINE * (i + 0.8), fill: INK.muted },
      fitText(line, width),
    ),
  );
  return {
    ...map,
    height: map.height + FOOT_LINE * foot.length + 2,
    content: svg('g', {}, map.content, lines),
  };
}
