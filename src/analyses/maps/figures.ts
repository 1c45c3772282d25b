import { maxIndex } from 'd3';
import { percent } from '../../exports/p-values';
import { timeAxis } from '../../figures/drawing/axis';
import { chart } from '../../figures/drawing/chart';
import { SERIES } from '../../figures/drawing/colours';
import { panels } from '../../figures/drawing/panels';
import type { Drawing } from '../../figures/drawing/svg';
import { type GridMap, gridMap, mapLayers } from '../../figures/map';
import { PHASE_NAMES, partName } from '../../formats/cycle-labels';
import type { Dataset } from '../../formats/dataset';
import { formatPlace, formatTime } from '../../formats/frame';
import { pixelCentre } from '../../stats/grid';
import { acrossParts, partAxis } from '../cycles/figures';
import { intensityScale, rateLabel } from '../surface/rate-scales';
import type { MapsResult } from './fit';
import { mapShares } from './json';

type Drawn = Pick<Dataset, 'pattern' | 'frame'>;

/** The fixed maps side by side, on one scale: each as a multiple of an even spread. */
export function mapsFigure(
  { pattern: { window }, frame }: Drawn,
  result: MapsResult,
  width: number,
): Drawing {
  const { grid, maps } = result.surfaces;
  const shares = mapShares(result);
  const fields = maps.map((map) => map.map((density) => density * window.area));
  const scale = intensityScale(fields, 'Times an even spread');
  const drawn = fields.map(
    (values, k): GridMap => ({
      title: maps.length > 1 ? `Map ${k + 1}: ${percent(shares[k])} of the events` : 'All the events',
      description: '',
      window,
      frame,
      field: { grid, values, scale },
      legend: false,
      height: 240,
    }),
  );
  const peaks = maps.map((map, k) => {
    const peak = Math.max(0, maxIndex(map));
    return `Map ${k + 1} is highest at ${formatPlace(frame, ...pixelCentre(grid, peak))}.`;
  });
  return panels(
    {
      title: maps.length > 1 ? `${maps.length} fixed maps` : 'One fixed map',
      description: peaks.join(' '),
      panels: drawn.map((map) => (each) => gridMap(map, each)),
      minWidth: 170,
      legend: mapLayers(drawn[0]),
    },
    width,
  );
}

/** How many events each map gives through time, or around the cycle that the curves repeat with. */
export function curvesFigure({ frame }: Drawn, { surfaces, blend }: MapsResult, width: number): Drawing {
  const { grid, byPart } = surfaces;
  const cycle = blend?.cycle;
  const curves = byPart ?? surfaces.curves;
  const peaks = curves.map((curve, k) => {
    const peak = Math.max(0, maxIndex(curve));
    return `Map ${k + 1} is busiest around ${cycle ? partName(cycle, peak) : formatTime(frame, grid.ts[peak], 64 * grid.dt)}.`;
  });
  return chart(
    {
      title: `${curves.length > 1 ? 'Their curves' : 'Its curve'} ${cycle ? `over the ${PHASE_NAMES[cycle]}` : 'in time'}`,
      description: peaks.join(' '),
      x: cycle ? partAxis(cycle) : timeAxis(frame, grid.period),
      y: { label: rateLabel(frame, 'time') },
      height: 170,
      legend: curves.length > 1,
      layers: [
        { kind: 'rule', y: 0, opacity: 0 },
        ...curves.map((curve, k) => ({
          kind: 'line' as const,
          ...(cycle ? acrossParts(curve) : { x: grid.ts, y: curve }),
          colour: SERIES[k],
          width: 2,
          label: `Map ${k + 1}`,
        })),
      ],
    },
    width,
  );
}
