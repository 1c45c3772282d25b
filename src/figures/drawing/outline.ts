import type { Grid } from '../../stats/grid';
import type { Point } from '../../stats/window';

/** Excess and deficit differ by their line as well as their colour. */
export const OUTLINE_DASH = { excess: [], deficit: [5, 3] } satisfies Record<string, number[]>;

// East, north, west, south: each is a left turn from the one before.
const STEP_X = [1, 0, -1, 0];
const STEP_Y = [0, 1, 0, -1];

/**
 * The boundary of the pixels for which `has` holds, as open rings in the grid's coordinates. Outer rings run
 * anticlockwise and holes clockwise. Rings may touch at a corner, but none crosses or touches itself.
 */
export function traceOutlines(
  { nx, ny, box }: Pick<Grid, 'nx' | 'ny' | 'box'>,
  has: (pixel: number) => boolean,
): Point[][] {
  const stride = nx + 1;
  const filled = (i: number, j: number) => i >= 0 && i < nx && j >= 0 && j < ny && has(i + nx * j);
  // For each corner, one bit for each boundary edge that leaves it with the inside on its left.
  const leaving = new Uint8Array(stride * (ny + 1));
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      if (!filled(i, j)) continue;
      const corner = i + stride * j;
      if (!filled(i, j - 1)) leaving[corner] |= 1;
      if (!filled(i + 1, j)) leaving[corner + 1] |= 2;
      if (!filled(i, j + 1)) leaving[corner + stride + 1] |= 4;
      if (!filled(i - 1, j)) leaving[corner + stride] |= 8;
    }
  }
  const place = (corner: number): Point => [
    box[0] + ((corner % stride) * (box[1] - box[0])) / nx,
    box[2] + (Math.floor(corner / stride) * (box[3] - box[2])) / ny,
  ];
  const rings: number[][] = [];
  for (let start = 0; start < leaving.length; start++) {
    if (leaving[start]) rings.push(...walk(leaving, stride, start));
  }
  return rings.map((ring) => turnsOf(ring).map(place));
}

/** Follows and uses up edges, keeping left, and cuts off a ring whenever it meets its own path. */
function walk(leaving: Uint8Array, stride: number, start: number): number[][] {
  const rings: number[][] = [];
  const path: number[] = [];
  const indexOf = new Map<number, number>();
  for (let corner = start, heading = 0; ; corner += STEP_X[heading] + stride * STEP_Y[heading]) {
    if (indexOf.has(corner)) {
      const ring = path.splice(indexOf.get(corner) ?? 0);
      for (const passed of ring) indexOf.delete(passed);
      rings.push(ring);
    }
    if (!leaving[corner]) return rings;
    indexOf.set(corner, path.push(corner) - 1);
    heading = (heading + 1) % 4;
    while (!(leaving[corner] & (1 << heading))) heading = (heading + 3) % 4;
    leaving[corner] &= ~(1 << heading);
  }
}

function turnsOf(ring: number[]): number[] {
  const { length } = ring;
  return ring.filter(
    (corner, i) => corner - ring[(i + length - 1) % length] !== ring[(i + 1) % length] - corner,
  );
}
