import { svgFile } from '../../figures/drawing/serialise';
import type { Draw } from '../../figures/drawing/svg';

/** About 300 dots an inch at the drawing's own size. */
const PNG_SCALE = 3;

/** Hands a file to the browser to save. */
export function download(name: string, content: Blob): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(content),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function svgBlob(draw: Draw): Blob {
  return new Blob([svgFile(draw)], { type: 'image/svg+xml' });
}

export async function canvasOf(draw: Draw, scale: number): Promise<OffscreenCanvas> {
  const image = new Image();
  image.src = URL.createObjectURL(svgBlob(draw));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(image.width * scale, image.height * scale);
    canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas;
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

export async function pngBlob(draw: Draw): Promise<Blob> {
  return (await canvasOf(draw, PNG_SCALE)).convertToBlob({ type: 'image/png' });
}

/** A name for a saved file that every system and shell takes as it is, from a title or another file's name. */
export function fileStem(name: string): string {
  const words = name
    .replace(/(\.[a-z][a-z\d]{1,7}){1,2}$/i, '')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  return [...(words?.join('-') ?? 'sepscope')].slice(0, 60).join('');
}
