import type { ColourScale } from '../../figures';
import { colourIn } from '../../figures/drawing/colours';
import { contextOf } from '../map/field-image';
import { type Theme, tokenValue } from '../theme';

/** In CSS pixels. */
const LEGEND = { margin: 16, width: 240, bar: 10, height: 60 };

/** The cube as it stands in `stage`, with the key to its colours, as a PNG. */
export function cubePicture(
  stage: HTMLElement,
  scale: ColourScale | undefined,
  theme: Theme,
): Promise<Blob | null> {
  const { clientWidth: width, clientHeight: height } = stage;
  const ratio = devicePixelRatio;
  const size = { width: width * ratio, height: (height + (scale ? LEGEND.height : 0)) * ratio };
  const canvas = Object.assign(document.createElement('canvas'), size);
  const context = contextOf(canvas);
  context.fillStyle = tokenValue('--surface');
  context.fillRect(0, 0, size.width, size.height);
  context.scale(ratio, ratio);
  for (const layer of stage.querySelectorAll('canvas')) context.drawImage(layer, 0, 0, width, height);
  if (scale) {
    context.translate(LEGEND.margin, height + LEGEND.margin);
    Object.assign(context, {
      font: `11px ${getComputedStyle(stage).fontFamily}`,
      fillStyle: tokenValue('--text'),
    });
    context.fillText(scale.label, 0, 0);
    context.textAlign = 'center';
    for (const { position, label } of scale.ticks)
      context.fillText(label, position * LEGEND.width, 3 * LEGEND.bar);
    const each = LEGEND.width / scale.ramp.length;
    for (const [step, colour] of scale.ramp.entries()) {
      context.fillStyle = colourIn(theme, colour);
      context.fillRect(step * each, LEGEND.bar / 2, each + 0.5, LEGEND.bar);
    }
  }
  return new Promise((resolve) => canvas.toBlob(resolve));
}
