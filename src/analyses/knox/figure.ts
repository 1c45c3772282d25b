import { formatP, statedP } from '../../exports/p-values';
import { INK, themed } from '../../figures/drawing/colours';
import { legendOf } from '../../figures/drawing/legend';
import { type ColourScale, ratioScale } from '../../figures/drawing/scales';
import { type Drawing, fitText, px, type SvgNode, svg, textWidth } from '../../figures/drawing/svg';
import type { Frame } from '../../formats/dataset';
import { formatCount, formatNumber } from '../../formats/wording';
import type { KnoxCell } from '../../stats/knox/table';
import { clamp } from '../../stats/numbers';
import type { PairTable } from './count';
import { bandNames, formatRatio, ratioOf, standsOut } from './wording';

const CELL = { height: 56, widest: 180, gap: 3 };
const HEAD = 42;
const KEY = { text: 'Stands out with all cells allowed for', width: 280 };
const LIMITS = [2, 4, 8, 16];
/** Beyond this place on the scale, a fill needs the other theme's ink. */
const DEEP = 0.79;
const OUTLINE = { stroke: INK.text, 'stroke-width': 2 };
/** A narrower cell has only its ratio and its p. */
const ROOM_FOR_COUNTS = 64;

/** The last row and column only mirror the excess of the others, so they get no colour. */
const isColoured = ({ p, adjustedP }: KnoxCell, { settings }: PairTable) =>
  adjustedP !== null && p <= settings.alpha;

function cellNode(cell: KnoxCell, table: PairTable, scale: ColourScale, width: number): SvgNode {
  const { settings } = table;
  const { observed, expected, p } = cell;
  const ratio = ratioOf(cell);
  const coloured = ratio !== null && isColoured(cell, table);
  const strong = standsOut(cell, table);
  const deep = coloured && scale.position(ratio) > DEEP;
  const fill = deep ? themed('#ffffff', '#101316') : coloured ? INK.text : INK.muted;
  const line = (y: number, size: number, text: string, weight?: number) =>
    textWidth(text, size) <= width + CELL.gap &&
    svg('text', { x: px(width / 2), y, fill, 'font-size': size, 'font-weight': weight }, text);
  const weight = strong ? 700 : 500;
  const usual = expected < 100 ? formatNumber(expected, 3) : formatCount(Math.round(expected));
  const lines =
    width < ROOM_FOR_COUNTS
      ? [
          line(24, clamp(width / 3, 7, 13), formatRatio(cell), weight),
          line(40, 10, formatP(p, settings.alpha)),
        ]
      : [
          line(19, 15, formatRatio(cell), weight),
          line(33, 10, `${formatCount(observed)} ÷ ${usual}`),
          line(46, 10, statedP({ p, settings })),
        ];
  return svg(
    'g',
    {},
    svg('rect', {
      width: px(width),
      height: CELL.height - CELL.gap,
      rx: 4,
      fill: coloured ? scale.colour(ratio) : INK.sunken,
      ...(strong && OUTLINE),
    }),
    ratio === null ? line(31, 11, 'no pairs') || line(31, 11, '–') : lines,
  );
}

/** The near-repeat table as a heat table. Only an excess that chance would rarely give has a colour. */
export function nearRepeatFigure(frame: Frame, table: PairTable, width: number): Drawing {
  const { cells, settings } = table;
  const { rows, columns } = bandNames(frame, table);
  const highest = Math.max(...cells.flat().map((cell) => (isColoured(cell, table) && ratioOf(cell)) || 1));
  const whole = ratioScale(LIMITS.find((limit) => highest <= limit) ?? Math.max(...LIMITS));
  const excess: ColourScale = {
    ...whole,
    label: `Observed ÷ expected, where p ≤ ${settings.alpha}`,
    ramp: whole.ramp.slice(whole.ramp.length >> 1),
    ticks: whole.ticks
      .filter(({ position }) => position >= 0.5)
      .map(({ position, label }) => ({ position: 2 * position - 1, label })),
  };
  const left = Math.max(...rows.map((name) => textWidth(name))) + 18;
  const step = Math.min(CELL.widest, (width - left - 1) / columns.length);
  const bottom = HEAD + rows.length * CELL.height + 8;
  const legend = legendOf(
    [{ kind: 'points', x: [], y: [], by: { values: [], scale: excess } }],
    width - left,
  );
  const keyBeside = width - left > 2 * KEY.width;
  const key = keyBeside
    ? [left + KEY.width, bottom + 16]
    : [Math.min(left, width - KEY.width), bottom + legend.height + 4];
  const label = (x: number, y: number, anchor: string, text: string, fill = INK.text) =>
    svg('text', { x: px(x), y: px(y), 'text-anchor': anchor, fill }, text);
  // Narrow columns give their unit once, above them.
  const roomy = columns.every((name) => textWidth(name) < step);
  const unit = roomy ? undefined : /\d ([a-z]+)$/.exec(columns[columns.length - 2])?.[1];
  const heading = (name: string) => (roomy ? name : name.replace(/^Same.*/, '0').replace(/ [a-z]+$/, ''));
  const content = svg(
    'g',
    {},
    label(left - 10, HEAD - 9, 'end', 'Distance', INK.muted),
    label(
      left + (step * columns.length) / 2,
      13,
      'middle',
      `Time between the two events${unit ? `, ${unit}` : ''}`,
      INK.muted,
    ),
    columns.map((name, j) =>
      label(left + (j + 0.5) * step, HEAD - 9, 'middle', fitText(heading(name), step + 8)),
    ),
    rows.map((name, i) => label(left - 10, HEAD + (i + 0.5) * CELL.height + 3, 'end', name)),
    cells.flatMap((row, i) =>
      row.map((cell, j) =>
        svg(
          'g',
          {
            transform: `translate(${px(left + j * step)},${HEAD + i * CELL.height})`,
            'text-anchor': 'middle',
          },
          cellNode(cell, table, whole, step - CELL.gap),
        ),
      ),
    ),
    svg('g', { transform: `translate(${px(left)},${bottom})` }, legend.node),
    svg('rect', { x: px(key[0]), y: key[1], width: 20, height: 14, rx: 3, fill: 'none', ...OUTLINE }),
    label(key[0] + 28, key[1] + 11, 'start', KEY.text),
  );
  const outlined = cells.flatMap((row, i) =>
    row.flatMap((cell, j) =>
      standsOut(cell, table) ? `${rows[i]}, ${columns[j]}: ${formatRatio(cell)}` : [],
    ),
  );
  return {
    title: 'Near-repeat table',
    description: `Pairs of events by their distance and the time between them, over the number that shuffled times would give. ${outlined.length > 0 ? `With all the cells allowed for, these stand out. ${outlined.join('; ')}.` : 'With all the cells allowed for, none stands out.'}`,
    width,
    height: Math.max(bottom + legend.height, key[1] + 18),
    content,
  };
}
