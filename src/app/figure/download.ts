import { toSvg, withHeading } from '../../figures/serialise';
import type { Drawing } from '../../figures/svg';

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

export function svgBlob(drawing: Drawing): Blob {
  return new Blob([toSvg(withHeading(drawing))], { type: 'image/svg+xml' });
}

export async function pngBlob(drawing: Drawing): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svgBlob(drawing));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
    canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob({ type: 'image/png' });
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
