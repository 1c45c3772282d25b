import { formatP, statedP } from '../../exports/p-values';
import { INK, themed } from '../../figures/drawing/colours';
import { legendOf } from '../../figures/drawing/legend';
import { type ColourScale, ratioScale } from '../../figures/drawing/scales';
import { type Drawing, fitText, px, type SvgNode, svg, textWidth } from '../../figures/drawing/svg';
import type { Frame } from '../../formats/dataset';
import { formatCount, formatNumber } from '../../formats/wording';
import type { KnoxCell } from '../../stats/knox/table';
import type { PairTable } from './count';
import { bandNames, formatRatio, ratioOf, standsOut } from './wording';

const CELL = { height: 56, widest: 150, gap: 3 };
const HEAD = 42;
const LIMITS = [2, 4, 8, 16];
/** Beyond this place on the scale, a fill needs the other theme's ink. */
const DEEP = 0.79;

function cellNode(cell: KnoxCell, table: PairTable, scale: ColourScale, width: number): SvgNode {
  const { settings } = table;
  const ratio = ratioOf(cell);
  const coloured = ratio !== null && cell.p <= settings.alpha;
  const strong = standsOut(cell, table);
  const deep = coloured && scale.position(ratio) > DEEP;
  const fill = deep ? themed('#ffffff', '#101316') : coloured ? INK.text : INK.muted;
  const line = (y: number, size: number, texts: string[], weight?: number) =>
    svg(
      'text',
      { x: px(width / 2), y, fill, 'font-size': size, 'font-weight': weight },
      texts.find((text) => textWidth(text, size) <= width),
    );
  const counts = `${formatCount(cell.observed)} ÷ ${formatNumber(cell.expected, 2)}`;
  return svg(
    'g',
    {},
    svg('rect', {
      width: px(width),
      height: CELL.height - CELL.gap,
      rx: 4,
      fill: coloured ? scale.colour(ratio) : INK.sunken,
      stroke: strong ? INK.text : undefined,
      'stroke-width': strong ? 2 : undefined,
    }),
    ratio === null
      ? line(31, 11, ['no pairs', '–'])
      : [
          line(19, width < 44 ? 10 : 15, [formatRatio(cell)], strong ? 700 : 500),
          line(33, 10, [counts]),
          line(46, 10, [statedP({ p: cell.p, settings }), formatP(cell.p, settings.alpha)]),
        ],
  );
}

/** The near-repeat table as a heat table. Only an excess that chance would rarely give has a colour. */
export function nearRepeatFigure(frame: Frame, table: PairTable, width: number): Drawing {
  const { cells, settings } = table;
  const { rows, columns } = bandNames(frame, table);
  const highest = Math.max(...cells.flat().map((cell) => (cell.p <= settings.alpha && ratioOf(cell)) || 1));
  const whole = ratioScale(LIMITS.find((limit) => highest <= limit) ?? Math.max(...LIMITS));
  const excess: ColourScale = {
    ...whole,
    label: `Observed ÷ expected, where p ≤ ${settings.alpha}`,
    ramp: whole.ramp.slice(whole.ramp.length >> 1),
    ticks: whole.ticks
      .filter(({ position }) => position >= 0.5)
      .map(({ position, label }) => ({ position: 2 * position - 1, label })),
  };
  const left = Math.max(...rows.map((name) => textWidth(name))) + 10;
  const step = Math.min(CELL.widest, (width - left) / columns.length);
  const bottom = HEAD + rows.length * CELL.height + 8;
  const legend = legendOf(
    [
      { kind: 'points', x: [], y: [], by: { values: [], scale: excess } },
      {
        kind: 'points',
        x: [],
        y: [],
        hollow: true,
        colour: INK.text,
        label: 'Outlined: holds with all cells allowed for',
      },
    ],
    width - left,
  );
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
    height: bottom + legend.height,
    content,
  };
}
