// What part of the Earth a box of the plane shows.
import { geoDistance, range } from 'd3';
import type { Frame } from '../../formats/dataset';
import { fromLonLat, metresPerUnit, toLonLat } from '../../formats/earth';
import { EARTH_RADIUS_KM, wrapLongitude } from '../../formats/projection';
import { extent } from '../../stats/pattern';
import type { Box, Point } from '../../stats/window';

/** The edge of the plane of geographic data, where the far side of the Earth lies. In kilometres. */
export const LIMB = 2 * EARTH_RADIUS_KM;
const SAMPLES = 8;

export const middleOf = ([xmin, xmax, ymin, ymax]: Box): Point => [(xmin + xmax) / 2, (ymin + ymax) / 2];
export const sideOf = ([xmin, xmax, ymin, ymax]: Box) => Math.max(xmax - xmin, ymax - ymin);
export const isInBox = ([xmin, xmax, ymin, ymax]: Box, [x, y]: Point) =>
  x >= xmin && x <= xmax && y >= ymin && y <= ymax;
export const padded = (box: Box, pad: number) => box.map((side, i) => side + (i % 2 ? pad : -pad)) as Box;

export function nearsLimb({ space }: Frame, [xmin, xmax, ymin, ymax]: Box): boolean {
  return space.kind === 'geographic' && Math.hypot(Math.max(-xmin, xmax), Math.max(-ymin, ymax)) > 0.9 * LIMB;
}

/** The box that a map of this window shows: for most of the world, all of it. */
export function shownBox(frame: Frame | undefined, box: Box): Box {
  const isWorld = frame?.space.kind === 'geographic' && sideOf(box) > 1.4 * LIMB;
  return isWorld ? [-LIMB, LIMB, -LIMB, LIMB] : box;
}

/** West, east, south and north. Longitudes run on past ±180. */
export function degreesOf(frame: Frame, box: Box): Box | undefined {
  const [toDegrees, toPlane] = [toLonLat(frame), fromLonLat(frame)];
  if (!toDegrees || !toPlane) return undefined;
  const along = (axis: number) =>
    range(SAMPLES + 1).map((i) => box[axis] + (i * (box[axis + 1] - box[axis])) / SAMPLES);
  const places = along(0)
    .flatMap((x) => along(2).map((y) => toDegrees(x, y)))
    .filter(([longitude]) => !Number.isNaN(longitude));
  if (places.length === 0) return undefined;
  const [middle] = places[places.length >> 1];
  const [west, east] = extent(places.map(([longitude]) => middle + wrapLongitude(longitude - middle)));
  const [south, north] = extent(places.map(([, latitude]) => latitude));
  const [bottom, top] = [-90, 90].map((pole) => isInBox(box, toPlane(middle, pole)));
  return bottom || top ? [-180, 180, bottom ? -90 : south, top ? 90 : north] : [west, east, south, north];
}

/** The true length of one unit across the middle of a box, in units; and whether that holds for all of the box. */
export function stretchOf(frame: Frame, box: Box): { stretch: number; even: boolean } {
  const [toDegrees, metres] = [toLonLat(frame), metresPerUnit(frame)];
  if (!toDegrees || !metres) return { stretch: 1, even: true };
  const step = sideOf(box) / 1000;
  const across = (x: number, y: number, dx = step, dy = 0) =>
    (1000 * EARTH_RADIUS_KM * geoDistance(toDegrees(x, y), toDegrees(x + dx, y + dy))) / (metres * step);
  const stretch = across(...middleOf(box));
  const corners = [box[0], box[1]].flatMap((x) =>
    [box[2], box[3]].flatMap((y) => [across(x, y), across(x, y, 0, step)]),
  );
  // The sphere is itself out by up to half a per cent, so a grid that is nearer than that is taken at its word.
  return {
    stretch: Math.abs(stretch - 1) > 0.01 ? stretch : 1,
    even: corners.every((each) => Math.abs(each / stretch - 1) < 0.1),
  };
}
