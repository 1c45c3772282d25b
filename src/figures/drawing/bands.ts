// A summary of the data inside the band of its simulations, for the cluster fit and for reconstructions.

import type { Frame } from '../../formats/dataset';
import { timeUnit } from '../../formats/frame';
import { formatDuration, formatLength } from '../../formats/quantities';
import { binEdges, type Reach } from '../../stats/clustering/pairs';
import type { Band } from '../../stats/intervals';
import { significant } from '../../stats/numbers';
import { type Axis, lengthAxis } from './axis';
import { chart } from './chart';
import { INK } from './colours';
import type { Layer } from './layers';
import type { Draw } from './svg';

export const withUnit = (name: string, unit: string): string => (unit ? `${name} (${unit})` : name);

/** The data's curve in the band of `simulated` patterns, along the given cells. */
export function bandLayers(band: Band, x: number[], cells: number[], simulated: string): Layer[] {
  const along = (values: Float64Array) => cells.map((cell) => values[cell]);
  const colour = INK.accent;
  return [
    {
      kind: 'band',
      x,
      lower: along(band.lower),
      upper: along(band.upper),
      colour,
      label: `95% of ${simulated}`,
    },
    { kind: 'line', x, y: along(band.mean), colour, label: 'Their mean' },
    { kind: 'points', x, y: along(band.data), colour: INK.text, label: 'Data' },
  ];
}

/** Two cuts through a summary held on `side` distances and lags: along each, with the other at bin `held`. */
export function bandCuts(
  frame: Frame,
  cuts: {
    band: Band;
    reach: Reach;
    side: number;
    held: number;
    name: string;
    simulated: string;
    extra?: Layer;
  },
): { draws: Draw[]; legend: Layer[] } {
  const { band, reach, side, held, name, simulated, extra } = cuts;
  const [distances, lags] = [binEdges(reach.space, side), binEdges(reach.time, side)];
  const byDistance = bandLayers(
    band,
    distances,
    distances.map((_, r) => r + side * held),
    simulated,
  );
  const byLag = bandLayers(
    band,
    lags,
    lags.map((_, lag) => held + side * lag),
    simulated,
  );
  const cut =
    (title: string, x: Axis, layers: Layer[]): Draw =>
    (width) =>
      chart(
        {
          title,
          description: '',
          height: 160,
          legend: false,
          x,
          y: { label: name },
          layers: [extra, ...layers],
        },
        width,
      );
  return {
    draws: [
      cut(
        `Lag up to ${formatDuration(frame, significant(lags[held], 3))}`,
        lengthAxis(frame, 'Distance', reach.space),
        byDistance,
      ),
      cut(
        `Distance up to ${formatLength(frame, significant(distances[held], 3))}`,
        { label: withUnit('Lag', timeUnit(frame)) },
        byLag,
      ),
    ],
    legend: byDistance,
  };
}
