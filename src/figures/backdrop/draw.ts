// The backdrop and the scale bar as SVG, for the page's maps and for figures alike.
import type { Frame } from '../../formats/dataset';
import { formatLength } from '../../formats/quantities';
import { shownUnit } from '../../formats/units';
import type { Box, Point } from '../../stats/window';
import { INK, themed } from '../drawing/colours';
import { haloText } from '../drawing/paint';
import { px, type SvgNode, svg, textWidth } from '../drawing/svg';
import { stretchOf } from './extent';
import type { Backdrop } from './index';

/** Where a map lies among pixels. */
export interface Sheet {
  width: number;
  height: number;
  toPixel(point: Point): Point;
}

/** Water is a thin wash over the map's colours, which blends in any program that reads SVG. */
export const WATER = { fill: themed('#35566b', '#8aa6ba'), opacity: 0.11 };
export const LINE_LOOKS: Record<
  keyof Backdrop['lines'],
  { width: number; opacity: number; dash?: number[] }
> = {
  graticule: { width: 0.5, opacity: 0.35 },
  states: { width: 0.5, opacity: 0.6 },
  borders: { width: 0.6, opacity: 0.8, dash: [3, 2] },
  coasts: { width: 0.7, opacity: 1 },
  own: { width: 0.8, opacity: 1 },
};
export const TOWN_SIZE = 10.5;
export const CREDIT = 'Natural Earth, GeoNames';
/** A map has one town for so many square pixels, at most. The world's largest cities help less, and get a third as many. */
const ROOM_FOR_A_TOWN = 16_000;

/** In steps from corner to corner, each a whole number of parts of a pixel, which keeps a coast short. */
export function compactPath(paths: Point[][], toPixel: Sheet['toPixel'], parts = 2): string {
  const spelled = paths.map((path) => {
    const points = path.map((point) => toPixel(point).map((value) => Math.round(parts * value)));
    const steps = points.flatMap(([u, v], i) => {
      const [du, dv] = i === 0 ? [0, 0] : [u - points[i - 1][0], v - points[i - 1][1]];
      return du || dv ? `${du / parts} ${dv / parts}` : [];
    });
    return steps.length > 0 ? `M${points[0][0] / parts} ${points[0][1] / parts}l${steps.join(' ')}` : '';
  });
  return spelled
    .join('')
    .replaceAll(' -', '-')
    .replace(/(?<!\d)0\./g, '.');
}

export function groundNode(
  { water, lines, limb }: Backdrop,
  toPixel: Sheet['toPixel'],
  parts?: number,
): SvgNode {
  const path = (paths: Point[][], look: SvgNode['attributes']) =>
    paths.length > 0 && svg('path', { d: compactPath(paths, toPixel, parts), ...look });
  const far = 100 * Math.abs(limb?.[0][0] ?? 0);
  const beyond: Point[] = [
    [-far, -far],
    [far, -far],
    [far, far],
    [-far, far],
  ];
  return svg(
    'g',
    { fill: 'none', 'fill-rule': 'evenodd', 'stroke-linejoin': 'round' },
    path(water, WATER),
    Object.entries(LINE_LOOKS).map(([kind, { width, opacity, dash }]) =>
      path(lines[kind as keyof Backdrop['lines']], {
        stroke: INK.axis,
        'stroke-width': width,
        'stroke-dasharray': dash?.join(' '),
        opacity,
      }),
    ),
    // A padded window can reach past the edge of the world.
    limb && path([beyond, limb], { fill: INK.surface }),
    limb && path([[...limb, limb[0]]], { stroke: INK.axis }),
  );
}

/** The largest towns whose names stand clear of each other, of the edges and of the pixels in `taken`. */
export function placeTowns(
  { towns, limb }: Backdrop,
  { width, height, toPixel }: Sheet,
  taken: Point[] = [],
  margin = 6,
) {
  const boxes = taken.map(([u, v]): Box => [u - 12, u + 12, v - 6, v + 6]);
  const placed: { name: string; at: Point; side: 1 | -1 }[] = [];
  for (const { name, place } of towns) {
    if (placed.length >= (width * height) / (limb ? 3 * ROOM_FOR_A_TOWN : ROOM_FOR_A_TOWN)) break;
    const [u, v] = toPixel(place);
    const length = 5 + textWidth(name, TOWN_SIZE);
    const side = u + length > width - margin ? -1 : 1;
    const box: Box = [Math.min(u, u + side * length), Math.max(u, u + side * length), v - 6, v + 6];
    const isClear = (other: Box) =>
      box[0] > other[1] + 16 || box[1] < other[0] - 16 || box[2] > other[3] + 14 || box[3] < other[2] - 14;
    // The credit is along the top, and the scale bar along the bottom.
    const fits = box[0] > margin && box[1] < width - margin && v > 22 && v < height - 26 - margin / 2;
    if (!fits || !boxes.every(isClear)) continue;
    boxes.push(box);
    placed.push({ name, at: [u, v], side });
  }
  return placed;
}

export function townsNode(towns: ReturnType<typeof placeTowns>): SvgNode {
  const marks = towns.flatMap(({ name, at: [u, v], side }) => [
    svg('rect', { x: px(u - 2), y: px(v - 2), width: 4, height: 4, fill: INK.surface, stroke: INK.muted }),
    haloText(name, {
      x: px(u + 5 * side),
      y: px(v),
      fill: INK.muted,
      'text-anchor': side > 0 ? 'start' : 'end',
    }),
  ]);
  return svg('g', { 'font-size': TOWN_SIZE }, marks);
}

/** A round length of up to a quarter of the map's width, true across the middle of `box`. */
export function scaleBar(
  frame: Frame,
  box: Box,
  width: number,
): { pixels: number; label: string } | undefined {
  const { stretch, even } = stretchOf(frame, box);
  const pixel = (stretch * (box[1] - box[0])) / width;
  const longest = Math.min(110, width / 3) * pixel;
  if (!(longest > 0)) return undefined;
  const { unit, factor } = shownUnit(frame, longest);
  const power = 10 ** Math.floor(Math.log10(longest * factor));
  const length = (([5, 2].find((digit) => digit * power <= longest * factor) ?? 1) * power) / factor;
  // A hair more, so that rounding cannot make 1 km into 1000 m.
  const text = formatLength(frame, length * (1 + 1e-12));
  const label = unit ? text : `${text} ${text === '1' ? 'unit' : 'units'}`;
  return { pixels: length / pixel, label: even || width < 250 ? label : `${label} at the centre` };
}

/** With its left end at `at`. */
export function scaleNode(frame: Frame, box: Box, width: number, at: Point): SvgNode {
  const bar = scaleBar(frame, box, width);
  const d = `M0,-3V0H${px(bar?.pixels ?? 0)}V-3`;
  return svg(
    'g',
    { transform: `translate(${at.map(px)})`, 'font-size': width < 250 ? 9 : TOWN_SIZE },
    bar && [
      svg('path', { d, fill: 'none', stroke: INK.surface, 'stroke-width': 3, opacity: 0.7 }),
      svg('path', { d, fill: 'none', stroke: INK.text }),
      haloText(bar.label, { x: 2, y: -9, fill: INK.text }),
    ],
  );
}
