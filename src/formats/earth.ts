// Between a pattern's plane and WGS 84 longitude and latitude, whatever the file's coordinates were.
import type Proj4 from 'proj4';
import type { Point } from '../stats/window';
import { type CoordinateSystem, WGS84 } from './coordinate-system';
import type { Frame } from './dataset';
import { projector, unproject, wrapLongitude } from './projection';

type SpaceFrame = Pick<Frame, 'space'>;

/** Gives NaNs for a point that the projection cannot take. */
export type Conversion = (x: number, y: number) => Point;

interface Converter {
  forward: Conversion;
  inverse: Conversion;
}

let proj4: typeof Proj4 | undefined;
const converters = new Map<string, Converter>();

export async function loadSystems(): Promise<void> {
  proj4 ??= (await import('proj4')).default;
}

export function systemOf({ space }: SpaceFrame): CoordinateSystem | undefined {
  return space.kind === 'none' ? undefined : space.system;
}

/** Makes this thread ready to convert the frame. Reading a dataset does it; a worker that is sent a frame must too. */
export async function prepareEarth(frame: SpaceFrame): Promise<void> {
  if (systemOf(frame)) await loadSystems();
}

/** From WGS 84 to a system, and back. */
export function converterOf({ definition, scale }: CoordinateSystem): Converter {
  const own = nativeConverter(definition);
  if (!scale) return own;
  return {
    forward: (longitude, latitude) => own.forward(longitude, latitude).map((value) => value / scale) as Point,
    inverse: (x, y) => own.inverse(x * scale, y * scale),
  };
}

/** proj4 takes PROJJSON only as an object. */
export function proj4Source(definition: string): string {
  return definition.startsWith('{') ? JSON.parse(definition) : definition;
}

function nativeConverter(definition: string): Converter {
  if (definition === WGS84.definition) return { forward: (x, y) => [x, y], inverse: (x, y) => [x, y] };
  const known = converters.get(definition);
  if (known) return known;
  if (!proj4) throw new Error('prepareEarth must come before a conversion');
  const converter = proj4(proj4Source(definition));
  // Some grids count westwards and southwards. WKT's axes only give an order, which files do not follow.
  const keepAxes = definition.includes('+axis=');
  const guarded =
    (way: 'forward' | 'inverse'): Conversion =>
    (x, y) => {
      try {
        const [a, b] = converter[way]([x, y], keepAxes);
        return Number.isFinite(a + b) ? [a, b] : [NaN, NaN];
      } catch {
        return [NaN, NaN];
      }
    };
  const made = { forward: guarded('forward'), inverse: guarded('inverse') };
  converters.set(definition, made);
  return made;
}

/** Whether the events have a known place on Earth. */
export function isOnEarth(frame: SpaceFrame): boolean {
  return frame.space.kind === 'geographic' || systemOf(frame) !== undefined;
}

/** From the plane to longitude and latitude; undefined for a frame that is not on Earth. */
export function toLonLat({ space }: SpaceFrame): Conversion | undefined {
  if (space.kind === 'none') return undefined;
  const inverse = space.system && converterOf(space.system).inverse;
  if (space.kind === 'planar') return inverse;
  return (x, y) => {
    const degrees = unproject(space.centre, x, y);
    return inverse ? inverse(...degrees) : degrees;
  };
}

/** How far from its start a place may return through a projection and back, in degrees, and still be trusted. */
const ROUND_TRIP_DEGREES = 0.01;

/** From longitude and latitude to the plane. Far from its home a grid folds over, so such places give NaNs. */
export function fromLonLat({ space }: SpaceFrame): Conversion | undefined {
  if (space.kind === 'none') return undefined;
  const converter = space.system && converterOf(space.system);
  if (space.kind === 'geographic') {
    const project = projector(space.centre);
    return converter ? (longitude, latitude) => project(...converter.forward(longitude, latitude)) : project;
  }
  if (!converter) return undefined;
  return (longitude, latitude) => {
    const point = converter.forward(longitude, latitude);
    const [east, north] = converter.inverse(...point);
    const gap = Math.hypot(
      wrapLongitude(east - longitude) * Math.cos((latitude * Math.PI) / 180),
      north - latitude,
    );
    return gap < ROUND_TRIP_DEGREES ? point : [NaN, NaN];
  };
}

/** The length on the ground of one unit of the plane, where that is known. */
export function metresPerUnit({ space }: SpaceFrame): number | undefined {
  return space.kind === 'geographic' ? 1000 : space.kind === 'planar' ? space.metres : undefined;
}
