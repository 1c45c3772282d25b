import type { GridMap } from '../../figures';
import { toTheEdge } from '../../figures/map';
import type { Theme } from '../theme';

/** One value a pixel of the grid, with its colours. NaN is left clear. */
export type MapField = NonNullable<GridMap['field']>;

/** The field as a picture of one dot a pixel, north up. */
export function fieldImage({ grid, values, scale }: MapField, theme: Theme): HTMLCanvasElement {
  const { nx, ny } = grid;
  const image = new ImageData(nx, ny);
  const extended = toTheEdge(grid, values);
  for (let pixel = 0; pixel < nx * ny; pixel++) {
    if (Number.isNaN(extended[pixel])) continue;
    const at = 4 * ((pixel % nx) + nx * (ny - 1 - Math.floor(pixel / nx)));
    image.data.set(scale.rgb(extended[pixel], theme), at);
    image.data[at + 3] = 255;
  }
  const canvas = Object.assign(document.createElement('canvas'), { width: nx, height: ny });
  contextOf(canvas).putImageData(image, 0, 0);
  return canvas;
}

/** These small drawings are quicker on the processor than through the graphics card, which the cube keeps busy. */
export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('This browser cannot draw on a canvas.');
  return context;
}
