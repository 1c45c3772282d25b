import type { Box } from '../stats/window';

/** A coordinate system, as plain data. */
export interface CoordinateSystem {
  /** Such as EPSG:27700, where it has a code. */
  code?: string;
  name: string;
  /** For proj4, with the datum's shift to WGS 84. */
  definition: string;
  /** The length of its unit; absent for a system in degrees. */
  metres?: number;
  /** The coordinates times this are in its unit, where they are in another. */
  scale?: number;
  /** The datum's shift is not known, so places may be some hundreds of metres off. */
  unshifted?: true;
  /** Its surveyors call the northing X. */
  northingFirst?: true;
  /** Where it is meant to be used: west, east, south and north, in degrees. */
  bounds?: Box;
}

export const WGS84: CoordinateSystem = { code: 'EPSG:4326', name: 'WGS 84', definition: 'EPSG:4326' };

/** "OSGB36 / British National Grid (EPSG:27700)". */
export function systemLabel({ name, code }: Pick<CoordinateSystem, 'name' | 'code'>): string {
  return code ? `${name} (${code})` : name;
}
