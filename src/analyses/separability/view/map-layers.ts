import { ratioLimit, ratioScale, sliceOf } from '../../../figures';
import type { Frame } from '../../../formats/dataset';
import type { MapField } from '../../../kit/map';
import { extent } from '../../../stats/pattern';
import { rateScale } from '../../surface/rate-scales';
import { averaged, type Field, type Significance, sliceField } from '../../surface/view/field';
import type { Settings } from '../methods/settings';

export const LAYER_NAMES = {
  S: 'S, the ratio',
  average: 'S_space, time average',
  lower: 'Lower envelope',
  upper: 'Upper envelope',
  joint: 'Intensity',
  separable: 'Separable intensity',
  space: 'Spatial intensity',
};

export type LayerName = keyof typeof LAYER_NAMES;

/** Gives the field of any slice. */
export type MapLayer = (slice: number) => MapField;

/** The layers that the settings offer, the default first. */
export function layersFor({ function: tested, alternative }: Settings): LayerName[] {
  const bounds: LayerName[] = tested === 'time' ? [] : ['lower', 'upper'];
  const closed = bounds.filter(
    (bound) => bound !== { 'two-sided': null, greater: 'lower', less: 'upper' }[alternative],
  );
  return [
    ...(tested === 'space' ? (['average'] as const) : []),
    'S',
    ...closed,
    'joint',
    'separable',
    'space',
  ];
}

function intensityLayer(
  name: 'joint' | 'separable' | 'space',
  { surface, grid }: Field,
  frame: Frame,
): MapLayer {
  if (name === 'space') {
    const scale = rateScale(frame, extent(surface.space)[1]);
    return () => ({ grid, values: surface.space, scale });
  }
  const most = Math.max(extent(surface.joint)[1], extent(surface.separable)[1]);
  const scale = rateScale(frame, most, 'time');
  return (slice) => ({ grid, values: sliceOf(grid, surface[name], slice), scale });
}

/** Undefined while the layer waits for the envelope. */
export function mapLayer(
  name: LayerName,
  field: Field,
  significance: Significance | undefined,
  frame: Frame,
): MapLayer | undefined {
  const { grid, surface } = field;
  if (name === 'S') return (slice) => sliceField(field, slice);
  if (name === 'joint' || name === 'separable' || name === 'space') return intensityLayer(name, field, frame);
  if (!significance) return undefined;
  const { envelope } = significance;
  const values = envelope[name === 'average' ? 'observed' : name];
  if (significance.function === 'joint') {
    const scale = ratioScale(field.limit, `${LAYER_NAMES[name]} of S`);
    return (slice) => ({ grid, values: sliceOf(grid, values, slice), scale });
  }
  const scale = ratioScale(ratioLimit(averaged(surface, 'space', envelope.observed)), LAYER_NAMES[name]);
  const whole = { grid, values: averaged(surface, 'space', values), scale };
  return () => whole;
}
