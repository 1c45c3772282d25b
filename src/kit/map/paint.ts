import { pathOf } from '../../figures/drawing/svg';
import type { Box, Point } from '../../stats/window';
import { tokenValue } from '../theme';
import type { Size } from '../ui';
import { contextOf } from './field-image';
import type { Fit } from './use-viewport';

const MOST_DOTS = 15_000;

export interface Places {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

/** Events in a colour that stands out, or with null for `tone` in one that recedes. */
export interface Dots extends Places {
  tone: 'excess' | 'deficit' | null;
  hollow?: boolean;
}

export function ringsPath(rings: Point[][], fit: Fit, closed = true): string {
  return rings.map((ring) => pathOf(ring.map(fit.toPixel), closed)).join('');
}

/** Clears a canvas and sizes it for the screen. The context draws in CSS pixels. */
export function freshContext(canvas: HTMLCanvasElement, { width, height }: Size): CanvasRenderingContext2D {
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const context = contextOf(canvas);
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

/** Fills the window with a field's picture, over a plain ground that shows where it has no value. */
export function paintField(
  context: CanvasRenderingContext2D,
  outline: Path2D,
  fit: Fit,
  picture: { image: HTMLCanvasElement; box: Box } | null,
  ground: string,
): void {
  context.save();
  context.fillStyle = ground;
  context.fill(outline, 'evenodd');
  if (picture) {
    const [xmin, xmax, ymin, ymax] = picture.box;
    context.clip(outline, 'evenodd');
    context.drawImage(
      picture.image,
      ...fit.toPixel([xmin, ymax]),
      (xmax - xmin) * fit.scale,
      (ymax - ymin) * fit.scale,
    );
  }
  context.restore();
}

/** Of very many events, an even sample is drawn. Few get a rim, to stand out on any colour. */
export function paintEvents(
  context: CanvasRenderingContext2D,
  { x, y }: Places,
  fit: Fit,
  zoom: number,
  look?: Pick<Dots, 'tone' | 'hollow'>,
): void {
  const count = x.length;
  const radius =
    (count > 3000 ? 0.6 : count > 400 ? 1.1 : 2) * (look?.tone ? 1.4 : 1) * Math.min(2, zoom ** 0.3);
  const stride = Math.ceil(count / MOST_DOTS);
  context.save();
  const colour = tokenValue(look ? `--${look.tone ?? 'text-muted'}` : '--text');
  context.fillStyle = colour;
  context.strokeStyle = look?.hollow ? colour : tokenValue('--surface');
  context.globalAlpha = look ? (look.tone ? 0.9 : 0.55) : count > 3000 ? 0.4 : 0.75;
  context.lineWidth = 0.75;
  for (let i = 0; i < count; i += stride) {
    const [u, v] = fit.toPixel([x[i], y[i]]);
    if (count > 3000 && !look?.hollow) {
      context.fillRect(u - radius, v - radius, 2 * radius, 2 * radius);
      continue;
    }
    context.beginPath();
    context.arc(u, v, radius, 0, 2 * Math.PI);
    if (!look?.hollow) context.fill();
    if (count <= 400 || look?.hollow) context.stroke();
  }
  context.restore();
}
