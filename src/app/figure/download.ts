import { svgFile } from '../../figures/serialise';
import type { Draw } from '../../figures/svg';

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

export async function pngBlob(draw: Draw): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svgBlob(draw));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
    canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob({ type: 'image/png' });
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
