// The ground on which discs are drawn: the plane, or for longitudes and latitudes the sphere.
import type { Frame } from '../../formats/dataset';
import { fromPlane } from '../../formats/frame';
import { EARTH_RADIUS_KM, projector, unproject } from '../../formats/projection';
import type { Point } from '../../stats/window';

const OUTLINE_POINTS = 72;
const DIAMETER = 2 * EARTH_RADIUS_KM;

export interface Metric {
  /** A place of the pattern's plane in space, where the straight line to another is its chord. */
  embed(x: number, y: number): number[];
  chordOf(distance: number): number;
  distanceOf(chord: number): number;
  /** The places at a chord from `centre`, anticlockwise on the pattern's plane. */
  outline(centre: Point, chord: number): Point[];
}

function circle(radius: number): Point[] {
  return Array.from({ length: OUTLINE_POINTS }, (_, i) => {
    const angle = (2 * Math.PI * i) / OUTLINE_POINTS;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

const PLANE: Metric = {
  embed: (x, y) => [x, y, 0],
  chordOf: (distance) => distance,
  distanceOf: (chord) => chord,
  outline: (centre, radius) => circle(radius).map(([x, y]) => [centre[0] + x, centre[1] + y]),
};

export function metricOf(frame: Frame): Metric {
  const { space } = frame;
  if (space.kind !== 'geographic') return PLANE;
  // On Lambert's projection the distance from the middle is the chord.
  return {
    embed(x, y) {
      const depth = Math.min(DIAMETER, (x * x + y * y) / DIAMETER);
      const scale = Math.sqrt(1 - depth / DIAMETER);
      return [scale * x, scale * y, depth];
    },
    chordOf: (distance) => DIAMETER * Math.sin(Math.min(distance / DIAMETER, Math.PI / 2)),
    distanceOf: (chord) => DIAMETER * Math.asin(Math.min(1, chord / DIAMETER)),
    outline(centre, chord) {
      const [middle, project] = [fromPlane(frame, ...centre), projector(space.centre)];
      return circle(chord).map(([x, y]) => project(...unproject(middle, x, y)));
    },
  };
}
