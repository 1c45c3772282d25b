// The study window as polygons: its area, its edges, and which points it holds.
import { InputError } from './input-error';
import { clamp } from './numbers';

export type Point = [x: number, y: number];
export type Box = [xmin: number, xmax: number, ymin: number, ymax: number];
/** An outer ring and then its holes, as in GeoJSON. */
export type Polygon = Point[][];

/** The study area. Rings are open; outer rings run anticlockwise and holes clockwise. */
export interface StudyWindow {
  polygons: Polygon[];
  box: Box;
  area: number;
}

export function signedArea(ring: Point[]): number {
  const [x0, y0] = ring[0];
  let twice = 0;
  for (let i = 1; i + 1 < ring.length; i++) {
    twice += (ring[i][0] - x0) * (ring[i + 1][1] - y0) - (ring[i + 1][0] - x0) * (ring[i][1] - y0);
  }
  return twice / 2;
}

function withoutRepeats(ring: Point[]): Point[] {
  return ring.filter(([x, y], i) => {
    const [nextX, nextY] = ring[(i + 1) % ring.length];
    return x !== nextX || y !== nextY;
  });
}

/** A window from polygons in either winding, open or closed. They must not overlap or cross themselves. */
export function polygonWindow(source: Polygon[]): StudyWindow {
  const box: Box = [Infinity, -Infinity, Infinity, -Infinity];
  const polygons: Polygon[] = [];
  let area = 0;
  for (const rings of source) {
    const polygon: Polygon = [];
    for (const [index, given] of rings.entries()) {
      const ring = withoutRepeats(given);
      const signed = ring.length < 3 ? 0 : signedArea(ring);
      if (signed === 0 && index === 0) break;
      if (signed === 0) continue;
      polygon.push(signed > 0 === (index === 0) ? ring : ring.reverse());
      area += index === 0 ? Math.abs(signed) : -Math.abs(signed);
      for (const [x, y] of ring) {
        box[0] = Math.min(box[0], x);
        box[1] = Math.max(box[1], x);
        box[2] = Math.min(box[2], y);
        box[3] = Math.max(box[3], y);
      }
    }
    if (polygon.length > 0) polygons.push(polygon);
  }
  if (!(area > 0 && Number.isFinite(area))) {
    throw new InputError(
      'The window has no area. Give a polygon of three or more corners that are not on one line.',
    );
  }
  return { polygons, box, area };
}

export function boxWindow([xmin, xmax, ymin, ymax]: Box): StudyWindow {
  const ring: Point[] = [
    [xmin, ymin],
    [xmax, ymin],
    [xmax, ymax],
    [xmin, ymax],
  ];
  return polygonWindow([[ring]]);
}

/** Every boundary edge as x1, y1, x2, y2, with the inside on its left. */
export function edgesOf({ polygons }: StudyWindow): Float64Array {
  const rings = polygons.flat();
  const edges = new Float64Array(4 * rings.reduce((count, ring) => count + ring.length, 0));
  let at = 0;
  for (const ring of rings) {
    for (let i = 0; i < ring.length; i++, at += 4) {
      edges.set(ring[i], at);
      edges.set(ring[(i + 1) % ring.length], at + 2);
    }
  }
  return edges;
}

/** A fast point-in-window test. Points on the boundary are inside. */
export function containment(window: StudyWindow): (x: number, y: number) => boolean {
  const edges = edgesOf(window);
  const [xmin, xmax, ymin, ymax] = window.box;
  const tolerance = 1e-9 * Math.max(xmax - xmin, ymax - ymin);
  const stripCount = Math.min(2048, edges.length);
  const stripOf = (y: number) =>
    clamp(Math.floor(((y - ymin) / (ymax - ymin)) * stripCount), 0, stripCount - 1);
  const strips = Array.from({ length: stripCount }, (): number[] => []);
  for (let e = 0; e < edges.length; e += 4) {
    const last = stripOf(Math.max(edges[e + 1], edges[e + 3]) + tolerance);
    for (let s = stripOf(Math.min(edges[e + 1], edges[e + 3]) - tolerance); s <= last; s++) strips[s].push(e);
  }
  return (x, y) => {
    if (!(x >= xmin - tolerance && x <= xmax + tolerance && y >= ymin - tolerance && y <= ymax + tolerance)) {
      return false;
    }
    const strip = strips[stripOf(y)];
    let inside = false;
    for (const e of strip) {
      const y1 = edges[e + 1];
      const y2 = edges[e + 3];
      if (y1 > y !== y2 > y && x < edges[e] + ((y - y1) / (y2 - y1)) * (edges[e + 2] - edges[e]))
        inside = !inside;
    }
    return inside || strip.some((e) => squaredDistanceToEdge(edges, e, x, y) <= tolerance ** 2);
  };
}

export function squaredDistanceToEdge(edges: Float64Array, e: number, x: number, y: number): number {
  const dx = edges[e + 2] - edges[e];
  const dy = edges[e + 3] - edges[e + 1];
  const along = clamp(((x - edges[e]) * dx + (y - edges[e + 1]) * dy) / (dx * dx + dy * dy), 0, 1);
  return (edges[e] + along * dx - x) ** 2 + (edges[e + 1] + along * dy - y) ** 2;
}
