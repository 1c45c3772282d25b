import { geoDistance } from 'd3';
import type { Frame } from '../formats/dataset';
import { fromLonLat, metresPerUnit, toLonLat } from '../formats/earth';
import { EARTH_RADIUS_KM } from '../formats/projection';
import type { Box, Point } from '../stats/geometry/window';
import { INK } from './colours';
import type { Layer } from './layers';

/** The outlines are good to a few kilometres, and would mislead on a smaller map than this. */
const SMALLEST_KM = 40;

/** Coasts and borders around a box of the plane, for data that are on Earth. The atlas loads when first needed. */
export async function coastlinesFor(frame: Frame, box: Box): Promise<Point[][] | undefined> {
  const [toPlane, kilometres] = [fromLonLat(frame), (metresPerUnit(frame) ?? 0) / 1000];
  if (!toPlane || kilometres * Math.max(box[1] - box[0], box[3] - box[2]) < SMALLEST_KM) return;
  return (await import('./atlas')).linesNear(
    toPlane,
    box,
    kilometres,
    frame.space.kind === 'planar' ? surroundings(frame, box) : undefined,
  );
}

/** Whether a place is within a few of the box's widths. A grid is slow, and wrong far from home, so it is asked only there. */
function surroundings(frame: Frame, [xmin, xmax, ymin, ymax]: Box): (place: Point) => boolean {
  const middle = toLonLat(frame)?.((xmin + xmax) / 2, (ymin + ymax) / 2) ?? [0, 0];
  const radians =
    (3 * Math.max(xmax - xmin, ymax - ymin) * (metresPerUnit(frame) ?? 0)) / (1000 * EARTH_RADIUS_KM);
  return (place) => geoDistance(middle, place) < radians + 0.02;
}

export function coastLayer(lines: Point[][] | undefined): Layer | false {
  if (!lines?.length) return false;
  const [x, y] = [0, 1].map((axis) => lines.flatMap((line) => [...line.map((point) => point[axis]), NaN]));
  return { kind: 'line', x, y, colour: INK.muted, width: 0.75, opacity: 0.7, label: 'Coasts and borders' };
}
