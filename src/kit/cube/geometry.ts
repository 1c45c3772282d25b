import { useEffect, useMemo } from 'react';
import { BufferAttribute, BufferGeometry } from 'three';
import type { Grid } from '../../stats/grid';
import { clamp } from '../../stats/numbers';
import type { Period } from '../../stats/pattern';
import { type Point, type StudyWindow, signedArea } from '../../stats/window';

export type Vector = [x: number, y: number, z: number];

/** Takes the data to a box around the origin: the window's longer side is 1, and time runs up the z axis. */
export interface Space {
  /** Half the box's sides. */
  half: Vector;
  x(value: number): number;
  y(value: number): number;
  z(time: number): number;
}

const HEIGHT = 1.2;

export function spaceOf({ box }: StudyWindow, [start, end]: Period): Space {
  const [width, depth] = [box[1] - box[0], box[3] - box[2]];
  const side = Math.max(width, depth);
  return {
    half: [width / side / 2, depth / side / 2, HEIGHT / 2],
    x: (value) => (value - box[0] - width / 2) / side,
    y: (value) => (value - box[2] - depth / 2) / side,
    z: (time) => ((time - start) / (end - start) - 0.5) * HEIGHT,
  };
}

/** The ends of every edge of the rings, at height 0. */
export function ringSegments(rings: Point[][], { x, y }: Space): Float32Array {
  const ends = rings.flatMap((ring) => ring.flatMap((point, i) => [point, ring[(i + 1) % ring.length]]));
  return Float32Array.from(ends.flatMap(([u, v]) => [x(u), y(v), 0]));
}

/** The ends of the box's twelve edges. */
export function boxSegments({ half }: Space): Float32Array {
  const corner = (bits: number) => half.map((side, axis) => (bits & (1 << axis) ? side : -side));
  const ends: number[] = [];
  for (let bits = 0; bits < 8; bits++) {
    for (const bit of [1, 2, 4]) if (!(bits & bit)) ends.push(...corner(bits), ...corner(bits | bit));
  }
  return Float32Array.from(ends);
}

/** Light is painted on: the brightness of the faces that look along −x, +x, −y, +y, −z and +z. */
const SHADES = [0.84, 0.62, 0.76, 0.68, 0.5, 1];
const TRIANGLES = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 0],
  [1, 1],
  [0, 1],
];

export interface Skin {
  positions: number[];
  shades: number[];
}

/** The outer faces of each group of cells, as triangles that face outwards. `groupOf` is −1 for a cell in none. */
export function skins(grid: Grid, space: Space, groupOf: Int8Array, groups: number): Skin[] {
  const { nx, ny, nt, box, period, dx, dy, dt } = grid;
  const [counts, strides] = [
    [nx, ny, nt],
    [1, nx, nx * ny],
  ];
  const made = Array.from({ length: groups }, (): Skin => ({ positions: [], shades: [] }));
  for (let cell = 0; cell < groupOf.length; cell++) {
    const group = groupOf[cell];
    if (group < 0) continue;
    for (let face = 0; face < 6; face++) {
      const [axis, far] = [face >> 1, face & 1];
      const along = Math.floor(cell / strides[axis]) % counts[axis];
      const atEdge = along === (far ? counts[axis] - 1 : 0);
      if (!atEdge && groupOf[cell + (far ? strides[axis] : -strides[axis])] === group) continue;
      for (const [a, b] of TRIANGLES) {
        const at = [cell % nx, Math.floor(cell / nx) % ny, Math.floor(cell / (nx * ny))];
        at[axis] += far;
        at[(axis + 1) % 3] += far ? a : b;
        at[(axis + 2) % 3] += far ? b : a;
        made[group].positions.push(
          space.x(box[0] + at[0] * dx),
          space.y(box[2] + at[1] * dy),
          space.z(period[0] + at[2] * dt),
        );
        made[group].shades.push(SHADES[face], SHADES[face], SHADES[face]);
      }
    }
  }
  return made;
}

/** The wall and the lid of an outline that stands through a period. All is kept within the box. */
export function columnSkin(outline: Point[], [start, end]: Period, space: Space): Skin {
  const within = (vector: Vector) =>
    vector.map((value, axis) => clamp(value, -space.half[axis], space.half[axis]));
  const corner = ([x, y]: Point, time: number) => within([space.x(x), space.y(y), space.z(time)]);
  const ring = signedArea(outline) < 0 ? outline.toReversed() : outline;
  const skin: Skin = { positions: [], shades: [] };
  const add = (shade: number, corners: number[][]) => {
    skin.positions.push(...corners.flat());
    skin.shades.push(...corners.flatMap(() => [shade, shade, shade]));
  };
  for (const [i, from] of ring.entries()) {
    const to = ring[(i + 1) % ring.length];
    const facing = Math.cos(Math.atan2(to[1] - from[1], to[0] - from[0]) + 1);
    add(
      0.76 + 0.14 * facing,
      TRIANGLES.map(([along, up]) => corner(along ? to : from, up ? end : start)),
    );
    add(
      1,
      [ring[0], from, to].map((point) => corner(point, end)),
    );
  }
  return skin;
}

/** A geometry of the given attributes, freed when they change. Pass the same object while they do not. */
export function useGeometry(
  attributes: { position: Float32Array } & Record<string, Float32Array>,
): BufferGeometry {
  const geometry = useMemo(() => {
    const made = new BufferGeometry();
    const vertices = attributes.position.length / 3;
    for (const [name, values] of Object.entries(attributes)) {
      made.setAttribute(name, new BufferAttribute(values, values.length / vertices || 3));
    }
    return made;
  }, [attributes]);
  useEffect(() => () => geometry.dispose(), [geometry]);
  return geometry;
}
