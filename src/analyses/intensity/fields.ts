import { type ColourScale, ratioLimit, ratioScale } from '../../figures';
import type { Frame } from '../../formats/dataset';
import type { Grid } from '../../stats/grid';
import { testedCells } from '../../stats/intensity/support';
import { extent } from '../../stats/pattern';
import { rateScale } from '../surface/rate-scales';
import type { IntensityEstimate } from './estimate';

export interface Field {
  title: string;
  meaning: string;
  grid: Grid;
  values: Float64Array;
  scale: ColourScale;
}

/** The joint and separable estimates and S, each with its colours. */
export function fieldsOf(
  frame: Frame,
  { grid, bandwidth, values: { joint, separable, S } }: IntensityEstimate,
): Field[] {
  if (!joint || !separable || !S) return [];
  const scale = rateScale(frame, Math.max(extent(joint)[1], extent(separable)[1]), 'time');
  const supported = testedCells(separable, grid, bandwidth, 'events');
  const ratio = S.map((value, cell) => (supported[cell] ? value : Number.NaN));
  return [
    { title: 'Joint', meaning: 'what happened', grid, values: joint, scale },
    { title: 'Separable', meaning: 'if the map kept its shape', grid, values: separable, scale },
    {
      title: 'Ratio S',
      meaning: 'blank where events are too few',
      grid,
      values: ratio,
      scale: ratioScale(Math.max(1.5, ratioLimit(ratio)), 'S, joint ÷ separable'),
    },
  ];
}
