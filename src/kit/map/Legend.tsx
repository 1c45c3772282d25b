import type { ColourScale, Draw, Layer } from '../../figures';
import { legendOf } from '../../figures/drawing/legend';
import { Figure } from '../figure';

/** A colour bar and the keys of labelled layers, as under any other figure. */
export function Legend({ scale, keys = [] }: { scale?: ColourScale; keys?: Layer[] }) {
  const bar: Layer[] = scale ? [{ kind: 'points', x: [], y: [], by: { values: [], scale } }] : [];
  const range = scale && `${scale.label}, from ${scale.ticks[0]?.label} to ${scale.ticks.at(-1)?.label}`;
  const description = [range, ...keys.map((key) => key.kind !== 'heat' && key.label)]
    .filter(Boolean)
    .join('. ');
  const draw: Draw = (width) => {
    const { node, height } = legendOf([...bar, ...keys], width);
    return { title: 'Legend', description, width, height, content: node };
  };
  return <Figure bare draw={draw} />;
}
