import type { Frame } from '../formats/dataset';
import type { Box, Point } from '../stats/geometry/window';
import { INK } from './colours';
import type { Layer } from './layers';

/** The outlines are good to a few kilometres, and would mislead on a smaller map than this. */
const SMALLEST_KM = 40;

/** Coasts and borders around a box of the plane, for geographic data. The atlas loads when first needed. */
export async function coastlinesFor({ space }: Frame, box: Box): Promise<Point[][] | undefined> {
  if (space.kind !== 'geographic' || Math.max(box[1] - box[0], box[3] - box[2]) < SMALLEST_KM) return;
  return (await import('./atlas')).linesNear(space.centre, box);
}

export function coastLayer(lines: Point[][] | undefined): Layer | false {
  if (!lines?.length) return false;
  const [x, y] = [0, 1].map((axis) => lines.flatMap((line) => [...line.map((point) => point[axis]), NaN]));
  return { kind: 'line', x, y, colour: INK.muted, width: 0.75, opacity: 0.7, label: 'Coasts and borders' };
}
