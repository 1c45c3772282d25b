import { maxIndex, minIndex } from 'd3';
import { panels } from '../../figures/drawing/panels';
import { differenceScale, sequentialScale } from '../../figures/drawing/scales';
import type { Drawing } from '../../figures/drawing/svg';
import { type GridMap, gridMap, mapLayers } from '../../figures/map';
import type { Dataset } from '../../formats/dataset';
import { formatPlace, formatWhen } from '../../formats/frame';
import { formatLength } from '../../formats/quantities';
import { formatCount } from '../../formats/wording';
import { pixelCentre } from '../../stats/grid';
import { significant } from '../../stats/numbers';
import { extent } from '../../stats/pattern';
import type { Comparison } from './compare';

/** Both maps on one scale, and the second less the first. */
export function comparisonFigure(
  { frame, pattern }: Dataset,
  { grid, bandwidth, maps }: Comparison,
  width: number,
): Drawing {
  const [first, second] = maps;
  const most = Math.max(...maps.map(({ density }) => extent(density)[1])) || 1;
  const scale = sequentialScale(most, 'Density, with 1 for an even spread', { root: true });
  const difference = second.density.map((value, pixel) => value - first.density[pixel]);
  // A floor keeps slight differences pale.
  const limit = Math.max(most / 4, ...extent(difference).map(Math.abs));
  const comparable = first.events > 0 && second.events > 0;
  const shared = {
    description: '',
    window: pattern.window,
    frame,
    legend: false,
    height: width < 1000 ? 240 : Math.min(440, 0.24 * width),
  };
  const shown: GridMap[] = maps.map(({ period, events, density }, i) => ({
    ...shared,
    title: `${'AB'[i]}: ${formatWhen(frame, period)} (${formatCount(events, 'event')})`,
    field: events > 0 ? { grid, values: density, scale } : undefined,
  }));
  if (comparable)
    shown.push({
      ...shared,
      title: 'B less A',
      field: { grid, values: difference, scale: differenceScale(limit, 'Density lost or gained') },
    });
  const placeOf = (pixel: number) => formatPlace(frame, ...pixelCentre(grid, pixel));
  const description = [
    ...maps.map(
      ({ period, events }, i) =>
        `${'AB'[i]}, ${formatWhen(frame, period)}, has ${formatCount(events, 'event')}.`,
    ),
    comparable &&
      `B's share is greater most of all near ${placeOf(maxIndex(difference))}, and less near ${placeOf(minIndex(difference))}.`,
    `Each map shows shares of its own period's events, smoothed over ${formatLength(frame, significant(bandwidth, 2))}. This describes the data, and is no test.`,
  ];
  return panels(
    {
      title: 'Two periods and their difference',
      description: description.filter(Boolean).join(' '),
      panels: shown.map((map) => (each) => gridMap(map, each)),
      minWidth: 210,
      legend: shown.slice(comparable ? 1 : 0).flatMap(mapLayers),
    },
    width,
  );
}
