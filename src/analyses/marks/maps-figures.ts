import { statedP } from '../../exports/p-values';
import {
  chart,
  type Drawing,
  gridMap,
  type Layer,
  panels,
  ratioLimit,
  ratioScale,
  sequentialScale,
  timeAxis,
  traceOutlines,
} from '../../figures';
import { outlineLayer } from '../../figures/map';
import { formatWhen } from '../../formats/frame';
import { formatCount, formatNumber } from '../../formats/wording';
import { makeGrid } from '../../stats/grid';
import { markAt } from '../../stats/marks/scale';
import { extent } from '../../stats/pattern';
import { indices, sum } from '../../stats/summary';
import type { Box } from '../../stats/window';
import { markAxis } from './mark-axis';
import type { MarkedData } from './prepare';
import type { MarksMap, TimeCells } from './result';

const RATIO_LABEL = 'Joint ÷ separable estimate';
const SIDES = [
  ['excess', 1],
  ['deficit', -1],
] as const;

const nameOf = ({ mark }: MarkedData) => mark?.name ?? 'mark';
const markText = (map: MarksMap, cell: number) =>
  formatNumber(markAt(map.markAxis, cell / map.markCells), map.markAxis.scale === 'log' ? 2 : 3);

/** One value for each site, at one cell of the marks. */
function atMark({ joint, markCells }: MarksMap, values: ArrayLike<number>, level: number): Float64Array {
  return new Float64Array(joint.length / markCells).map((_, site) => values[site * markCells + level]);
}

function ratios({ joint, separable, tested }: MarksMap): Float64Array {
  return joint.map((value, cell) => (tested[cell] ? value / separable[cell] : Number.NaN));
}

/** Time along x and the marks along y, as a heat layer wants them. */
function timePlane(data: MarkedData, map: MarksMap) {
  const { period } = map.sites as TimeCells;
  const nx = map.joint.length / map.markCells;
  return {
    axes: { x: timeAxis(data.frame, period), y: { ...markAxis(nameOf(data), map.markAxis), grid: false } },
    plane: { nx, ny: map.markCells, box: [...period, 0, 1] as Box },
    turned: (values: ArrayLike<number>) =>
      map.joint.map((_, cell) => values[(cell % nx) * map.markCells + Math.floor(cell / nx)]),
  };
}

function envelopeSentence(map: MarksMap): string {
  const [above, below] = SIDES.map(([, side]) => map.exceedance.filter((value) => value === side).length);
  return `Of ${formatCount(sum(map.tested), 'cell')} tested, ${above} lie above the global envelope and ${below} below it (${statedP(map)}, ${formatCount(map.replicates, 'replicate')}).`;
}

/** The joint and the separable estimate over time × mark, on one scale. */
export function markEstimates(data: MarkedData, map: MarksMap, width: number): Drawing {
  const { axes, plane, turned } = timePlane(data, map);
  const peaks = [map.joint, map.separable].map((values) => extent(values)[1]);
  const scale = sequentialScale(Math.max(...peaks), 'Events per unit of time and of mark', { root: true });
  const layers = [map.joint, map.separable].map(
    (values): Layer => ({ kind: 'heat', ...plane, values: turned(values), scale }),
  );
  const titles = ['Joint: what the events show', 'Separable: one mix of marks throughout'];
  return panels(
    {
      title: 'The two estimates over time and mark',
      description: `Kernel estimates of the rate of events by time and ${nameOf(data)}. The joint estimate peaks at ${formatNumber(peaks[0], 3)}. The separable one, the rate in time multiplied by one distribution of marks, peaks at ${formatNumber(peaks[1], 3)}.`,
      panels: titles.map(
        (title, i) => (each) =>
          chart({ title, description: '', ...axes, layers: [layers[i]], legend: false }, each),
      ),
      minWidth: 300,
      legend: layers,
    },
    width,
  );
}

/** Where the joint estimate is furthest from the separable one, among the cells on one side of the envelope. */
function strongestCell({ frame }: MarkedData, map: MarksMap, [kind, side]: (typeof SIDES)[number]): string {
  const gap = (cell: number) =>
    Math.abs(map.joint[cell] - map.separable[cell]) / Math.sqrt(map.separable[cell]);
  const [cell] = [...indices(map.joint.length)]
    .filter((cell) => map.exceedance[cell] === side)
    .sort((a, b) => gap(b) - gap(a));
  if (cell === undefined) return '';
  const { times, reach } = map.sites as TimeCells;
  const time = times[Math.floor(cell / map.markCells)];
  return ` The strongest ${kind} is of marks near ${markText(map, (cell % map.markCells) + 0.5)}, ${formatWhen(frame, [time - reach, time + reach])}.`;
}

/** The ratio of the two estimates over time × mark, with the significant cells outlined. */
export function markTimeMap(data: MarkedData, map: MarksMap, width: number): Drawing {
  const { axes, plane, turned } = timePlane(data, map);
  const [values, exceedance] = [turned(ratios(map)), turned(map.exceedance)];
  const outlines = SIDES.map(([kind, side]) => {
    const rings = traceOutlines(plane, (cell) => exceedance[cell] === side);
    return rings.length > 0 && outlineLayer(kind, rings);
  });
  return chart(
    {
      title: 'When marks are unusually common or rare',
      description: envelopeSentence(map) + SIDES.map((side) => strongestCell(data, map, side)).join(''),
      ...axes,
      layers: [
        { kind: 'heat', ...plane, values, scale: ratioScale(ratioLimit(values), RATIO_LABEL) },
        ...outlines,
      ],
    },
    width,
  );
}

/** From each quarter of the events by mark, the cell of marks with most significant pixels, or else its middle one. */
function shownLevels(map: MarksMap): number[] {
  const levels = [...indices(map.markCells)];
  const masses = levels.map((level) => sum(atMark(map, map.separable, level).filter(Number.isFinite)));
  const shareBelow = (level: number) => (sum(masses.slice(0, level)) + masses[level] / 2) / sum(masses);
  const significant = (level: number) => sum(atMark(map, map.exceedance, level).map(Math.abs));
  return [0, 1, 2, 3].flatMap((quarter) => {
    const group = levels.filter((level) => Math.floor(4 * shareBelow(level)) === quarter);
    const middle = group.find((level) => shareBelow(level) >= (quarter + 0.5) / 4) ?? group[0];
    return group.length
      ? [group.reduce((best, level) => (significant(level) > significant(best) ? level : best), middle)]
      : [];
  });
}

/** Maps of the ratio of the two estimates at four marks, with the significant pixels outlined. */
export function markSpaceMaps(data: MarkedData, map: MarksMap, width: number): Drawing {
  const { window, period } = data.pattern;
  const { nx, ny } = 'nx' in map.sites ? map.sites : { nx: 1, ny: 1 };
  const grid = makeGrid(window, period, [nx, ny, 1]);
  const values = ratios(map);
  const scale = ratioScale(ratioLimit(values), RATIO_LABEL);
  const levels = shownLevels(map);
  const level = (at: number) => (each: number) =>
    gridMap(
      {
        title: `${nameOf(data)} near ${markText(map, at + 0.5)}`,
        description: '',
        window,
        frame: data.frame,
        field: { grid, values: atMark(map, values, at), scale },
        exceedance: atMark(map, map.exceedance, at),
        legend: false,
        height: 260,
      },
      each,
    );
  const outlines = SIDES.filter(([, side]) => map.exceedance.includes(side)).map(([kind]) =>
    outlineLayer(kind, []),
  );
  return panels(
    {
      title: 'Where marks are unusually common or rare',
      description: `Maps for marks near ${levels.map((at) => markText(map, at + 0.5)).join(', ')}: in each quarter of the events by mark, the mark with most significant pixels. ${envelopeSentence(map)}`,
      panels: levels.map(level),
      minWidth: 160,
      legend: [{ kind: 'heat', ...grid, values: [], scale }, ...outlines],
    },
    width,
  );
}
