// A window from another coordinate system, in that of the events.

import { InputError } from '../../stats/input-error';
import { extent } from '../../stats/pattern';
import type { Point, Polygon } from '../../stats/window';
import { type CoordinateSystem, systemLabel } from '../coordinate-system';
import { converterOf } from '../earth';

/** An edge that is straight in one system is curved in another, so it is cut into this many steps a window's width. */
export const STEPS_ACROSS = 32;
/** Systems that move no corner by this many metres are the same under two names. */
const SAME_METRES = 0.01;
const METRES_PER_DEGREE = 111_000;

export const mapRings = (polygons: Polygon[], map: (ring: Point[]) => Point[]) =>
  polygons.map((rings) => rings.map(map));

export function densified(ring: Point[], step: number): Point[] {
  return ring.flatMap(([x1, y1], i) => {
    const [x2, y2] = ring[(i + 1) % ring.length];
    const steps = Math.max(1, Math.ceil(Math.hypot(x2 - x1, y2 - y1) / step) || 1);
    return Array.from(
      { length: steps },
      (_, k): Point => [x1 + ((x2 - x1) * k) / steps, y1 + ((y2 - y1) * k) / steps],
    );
  });
}

export function converted(polygons: Polygon[], from: CoordinateSystem, to: CoordinateSystem): Polygon[] {
  if (from.definition === to.definition && from.scale === to.scale) return polygons;
  const [{ inverse }, { forward }] = [converterOf(from), converterOf(to)];
  const convert = (point: Point) => {
    const moved = forward(...inverse(...point));
    if (!Number.isNaN(moved[0])) return moved;
    throw new InputError(
      `The window's corner ${point.join(', ')} cannot be converted from ${systemLabel(from)} to ${systemLabel(to)}. Give it in the events' own coordinates.`,
    );
  };
  const corners = polygons.flat(2);
  const unit = (to.metres ?? METRES_PER_DEGREE) * (to.scale ?? 1);
  if (
    corners.every((point) =>
      convert(point).every((value, axis) => Math.abs(value - point[axis]) * unit < SAME_METRES),
    )
  )
    return polygons;
  const [xmin, xmax, ymin, ymax] = [0, 1].flatMap((axis) =>
    extent(Float64Array.from(corners, (point) => point[axis])),
  );
  const step = Math.max(xmax - xmin, ymax - ymin) / STEPS_ACROSS;
  return mapRings(polygons, (ring) => densified(ring, step).map(convert));
}

/** As release 0.1 did it: corner by corner, and often without the datum's shift. */
export async function convertedAsReleased(polygons: Polygon[], crs: string): Promise<Polygon[] | undefined> {
  const { default: proj4 } = await import('proj4');
  try {
    const { inverse } = proj4(crs);
    return mapRings(polygons, (ring) => ring.map((point) => inverse(point)));
  } catch {
    return undefined;
  }
}
