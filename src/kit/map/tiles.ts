// Web Mercator tiles, and how they lie on our planes.
import { geoDistance } from 'd3';
import type { Conversion } from '../../formats/earth';
import { wrapLongitude } from '../../formats/projection';
import { clamp } from '../../stats/numbers';
import type { Point } from '../../stats/window';

const TILE_PIXELS = 256;
const DEEPEST_ZOOM = 19;
/** A view that would need more takes a coarser level. */
const MOST_TILES = 36;
/** The view is sampled every so many pixels. */
const SAMPLING = 24;
/** A piece of a tile is drawn flat once it bends by less than this many pixels. */
const MOST_BEND = 0.4;
const MOST_QUARTERINGS = 5;
const RADIANS = Math.PI / 180;

export interface Tile {
  z: number;
  x: number;
  y: number;
}

/** Those in view and no others. `toDegrees` takes a pixel of the view. */
export function tilesInView(width: number, height: number, toDegrees: Conversion): Tile[] {
  const along = (side: number) =>
    Array.from({ length: Math.ceil(side / SAMPLING) + 1 }, (_, i) => Math.min(side, i * SAMPLING));
  const places = along(width)
    .flatMap((u) => along(height).map((v) => toDegrees(u, v)))
    .filter(([, latitude]) => Math.abs(latitude) < 85.05)
    .map(([longitude, latitude]) => [
      (wrapLongitude(longitude) + 180) / 360,
      0.5 - Math.asinh(Math.tan(latitude * RADIANS)) / (2 * Math.PI),
    ]);
  const middle = toDegrees(width / 2, height / 2);
  const pixel = geoDistance(middle, toDegrees(width / 2 + 1, height / 2));
  const fitting = Math.log2((2 * Math.PI * Math.cos(middle[1] * RADIANS)) / (TILE_PIXELS * pixel));
  for (let z = clamp(Math.round(fitting) || 0, 0, DEEPEST_ZOOM); ; z--) {
    const tiles = new Map<string, Tile>();
    for (const place of places) {
      const [x, y] = place.map((share) => Math.floor(share * 2 ** z));
      tiles.set(`${x} ${y}`, { z, x, y });
    }
    if (tiles.size <= MOST_TILES) return [...tiles.values()];
  }
}

/** A square of a tile, in shares of its side, and where three of its corners lie in the view. */
export interface Piece {
  left: number;
  top: number;
  side: number;
  corners: [topLeft: Point, topRight: Point, bottomLeft: Point];
}

/** Cuts a tile until each piece is flat. `toPixel` takes degrees. A piece that the projection tears is left out. */
export function piecesOf({ z, x, y }: Tile, toPixel: Conversion): Piece[] {
  const at = (across: number, down: number) =>
    toPixel(
      (360 * (x + across)) / 2 ** z - 180,
      Math.atan(Math.sinh(Math.PI * (1 - (2 * (y + down)) / 2 ** z))) / RADIANS,
    );
  function cut(left: number, top: number, depth: number): Piece[] {
    const side = 2 ** -depth;
    const [a, b, c] = [at(left, top), at(left + side, top), at(left, top + side)];
    const bendAt = (share: number) => {
      const truly = at(left + share * side, top + share * side);
      return Math.hypot(...[0, 1].map((i) => truly[i] - a[i] - share * (b[i] + c[i] - 2 * a[i])));
    };
    const bend = Math.max(bendAt(0.5), bendAt(1));
    if (bend < (depth < MOST_QUARTERINGS ? MOST_BEND : 10 * MOST_BEND))
      return [{ left, top, side, corners: [a, b, c] }];
    if (depth === MOST_QUARTERINGS) return [];
    return [0, side / 2].flatMap((across) =>
      [0, side / 2].flatMap((down) => cut(left + across, top + down, depth + 1)),
    );
  }
  return cut(0, 0, 0);
}
