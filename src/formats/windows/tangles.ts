import { InputError } from '../../stats/input-error';
import { containment, type Polygon, polygonWindow, signedArea } from '../../stats/window';

type Edge = { x1: number; y1: number; x2: number; y2: number; left: number; right: number };

function side({ x1, y1, x2, y2 }: Edge, x: number, y: number): number {
  return Math.sign((x2 - x1) * (y - y1) - (y2 - y1) * (x - x1));
}

/** Whether two edges cross, or run along each other. */
function clash(a: Edge, b: Edge): boolean {
  const [start, end] = [side(a, b.x1, b.y1), side(a, b.x2, b.y2)];
  if (start !== 0 || end !== 0) return start * end < 0 && side(b, a.x1, a.y1) * side(b, a.x2, a.y2) < 0;
  const overlap = (p: number, q: number, r: number, s: number) =>
    Math.min(Math.max(p, q), Math.max(r, s)) > Math.max(Math.min(p, q), Math.min(r, s));
  return overlap(a.x1, a.x2, b.x1, b.x2) || overlap(a.y1, a.y2, b.y1, b.y2);
}

/** A sweep from left to right, which compares only edges that share some x. */
function edgesClash(polygons: Polygon[]): boolean {
  const edges = polygons.flat().flatMap((ring) =>
    ring.map(([x1, y1], i): Edge => {
      const [x2, y2] = ring[(i + 1) % ring.length];
      return { x1, y1, x2, y2, left: Math.min(x1, x2), right: Math.max(x1, x2) };
    }),
  );
  const sorted = edges.filter(({ x1, y1, x2, y2 }) => x1 !== x2 || y1 !== y2).sort((a, b) => a.left - b.left);
  return sorted.some((edge, i) => {
    for (let j = i + 1; j < sorted.length && sorted[j].left <= edge.right; j++)
      if (clash(edge, sorted[j])) return true;
    return false;
  });
}

/** Whether a polygon lies within another, or a hole outside its own. No edges cross, so a few corners tell. */
function misnested(polygons: Polygon[]): boolean {
  const solid = polygons.filter(([outer]) => outer?.length > 2 && signedArea(outer) !== 0);
  const within = (ring: Polygon[0], contains: (x: number, y: number) => boolean) =>
    ring.slice(0, 3).every(([x, y]) => contains(x, y));
  return solid.some((polygon) => {
    if (solid.length === 1 && polygon.length === 1) return false;
    const inOuter = containment(polygonWindow([[polygon[0]]]));
    if (!polygon.slice(1).every((hole) => within(hole, inOuter))) return true;
    const inside = solid.filter((other) => other !== polygon && within(other[0], inOuter));
    if (inside.length === 0) return false;
    const contains = containment(polygonWindow([polygon]));
    return inside.some(([outer]) => within(outer, contains));
  });
}

export function crossesItself(polygons: Polygon[]): boolean {
  return polygons.some(([outer]) => edgesClash([[outer ?? []]]));
}

/** The same area as polygons that neither overlap, share borders nor cross themselves. */
export async function untangled(polygons: Polygon[]): Promise<Polygon[]> {
  if (!edgesClash(polygons) && !misnested(polygons)) return polygons;
  const { union } = await import('polyclip-ts');
  const solid = polygons
    .map((rings) => rings.filter((ring) => ring.length > 2))
    .filter((rings) => rings.length > 0);
  try {
    return union(solid);
  } catch {
    throw new InputError(
      "The window's outline crosses itself too often to enclose an area. Give its vertices in order around the edge, and check that the file is not one of events.",
    );
  }
}
