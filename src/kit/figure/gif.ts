import { applyPalette, GIFEncoder, quantize } from 'gifenc';
import type { RunOptions } from '../../engine/runner';
import type { Draw } from '../../figures/drawing/svg';
import { canvasOf } from './download';

const FRAME_MS = 450;
/** Sharp on a slide, at a few megabytes. */
const SCALE = 1.5;

/** The drawings as a GIF that loops. Each is laid on a frame of the first one's size. */
export async function gifBytes(
  frames: Draw[],
  { signal, onProgress }: RunOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const gif = GIFEncoder();
  let size: [number, number] | undefined;
  for (const [index, draw] of frames.entries()) {
    signal?.throwIfAborted();
    onProgress?.({ stage: 'Drawing the frames', done: index / frames.length, secondsLeft: null });
    const canvas = await canvasOf(draw, SCALE);
    size ??= [canvas.width, canvas.height];
    const { data } = (canvas.getContext('2d') as OffscreenCanvasRenderingContext2D).getImageData(
      0,
      0,
      ...size,
    );
    const palette = quantize(data, 256);
    gif.writeFrame(applyPalette(data, palette), ...size, { palette, delay: FRAME_MS });
  }
  gif.finish();
  return gif.bytes();
}
