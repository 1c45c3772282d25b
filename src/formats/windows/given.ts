import { InputError } from '../../stats/input-error';
import {
  type Box,
  boxWindow,
  containment,
  type Point,
  type Polygon,
  polygonWindow,
  type StudyWindow,
} from '../../stats/window';
import { type CoordinateSystem, WGS84 } from '../coordinate-system';
import type { Frame } from '../dataset';
import { checkVertices } from '../limits';
import type { ReadOptions } from '../options';
import { projector, wrapLongitude } from '../projection';
import { declaredSystem } from '../systems/find';
import { shiftWarning } from '../systems/place';
import { converted, convertedAsReleased, densified, mapRings, STEPS_ACROSS } from './convert';
import { crossesItself, untangled } from './tangles';

/** The user's window, in the user's coordinates. */
export interface GivenWindow {
  box: Box;
  contains(x: number, y: number): boolean;
  inPlane(frame: Frame): StudyWindow;
  warning?: string;
  /** The grid that the window declares, for planar events that declare none. */
  system?: CoordinateSystem;
}

/** What a window must be fitted to. `countInside` counts the events that it would keep. */
interface Target {
  geographic: boolean;
  system?: CoordinateSystem;
  countInside(window: GivenWindow): number;
}

function rectangle([xmin, xmax, ymin, ymax]: Box, geographic: boolean): Polygon[] {
  // 170,-170 crosses the antimeridian.
  const east = geographic && xmin > 0 && xmax < 0 && xmin - xmax > 180 ? xmax + 360 : xmax;
  if (xmin < east && ymin < ymax) return boxWindow([xmin, east, ymin, ymax]).polygons;
  throw new InputError(
    `The window ${[xmin, xmax, ymin, ymax].join(',')} has no area. Give it as xmin,xmax,ymin,ymax, each minimum below its maximum.`,
  );
}

/** An unwrapped ring that ends a turn away from its start goes round a pole, and takes that pole in. */
function closedOverPole(ring: Point[]): Point[] {
  const gap = ring.length < 3 ? 0 : ring[ring.length - 1][0] - ring[0][0];
  if (Math.abs(gap) <= 180) return ring;
  const [[start, latitude]] = ring;
  const end = start + 360 * Math.sign(gap);
  const pole = ring.reduce((sum, point) => sum + point[1], 0) < 0 ? -90 : 90;
  return [...ring, [end, latitude], [end, pole], [start, pole]];
}

function hasLongEdge(ring: Point[]): boolean {
  return ring.some(([longitude], i) => {
    const step = Math.abs(longitude - ring[(i + 1) % ring.length][0]);
    return step > 180 && step < 360;
  });
}

/** Longitudes that run on past ±180 where an edge takes the short way across the antimeridian. */
function unwrapped(rings: Polygon): Polygon {
  const start = rings[0]?.[0]?.[0];
  return rings.map((ring) => {
    let turns = 0;
    const points = ring.map(([longitude, latitude], i): Point => {
      const step = i === 0 ? 0 : longitude - ring[i - 1][0];
      if (Math.abs(step) > 180 && Math.abs(step) < 360) turns -= Math.sign(step);
      return [longitude + 360 * turns, latitude];
    });
    const shift = Math.abs(points[0]?.[0] - start) > 300 ? 360 * Math.sign(start - points[0][0]) : 0;
    return closedOverPole(points.map(([longitude, latitude]) => [longitude + shift, latitude]));
  });
}

/** Moves the western halves of a shape that was cut at the antimeridian, so that they can be joined. */
function rejoined(polygons: Polygon[]): Polygon[] {
  const reaches = (longitude: number) => polygons.some(([outer]) => outer?.some(([x]) => x === longitude));
  if (!reaches(180) || !reaches(-180)) return polygons;
  return polygons.map((rings) =>
    rings[0]?.every(([x]) => x < 0) ? rings.map((ring) => ring.map(([x, y]): Point => [x + 360, y])) : rings,
  );
}

function onSphere(window: StudyWindow): Pick<GivenWindow, 'contains' | 'inPlane'> {
  const [west, east, south, north] = window.box;
  if (south < -90 || north > 90 || west < -540 || east > 540) {
    throw new InputError(
      'The events are in longitude and latitude, but the window is not. Give it in degrees, longitude first, or as a shapefile with its .prj file.',
    );
  }
  const inside = containment(window);
  const contains = (x: number, y: number) => inside(x, y) || inside(x + 360, y) || inside(x - 360, y);
  const inPlane = ({ space }: Frame) => {
    const centre: Point = space.kind === 'geographic' ? space.centre : [0, 0];
    if (contains(wrapLongitude(centre[0] + 180), -centre[1])) {
      throw new InputError(
        'The window reaches round to the far side of the Earth, which one plane cannot show. Narrow it, or use the hull (--window hull).',
      );
    }
    const toPlane = projector(centre);
    const step = Math.min(1, Math.max(east - west, north - south) / STEPS_ACROSS);
    return polygonWindow(
      mapRings(window.polygons, (ring) => densified(ring, step).map(([x, y]) => toPlane(x, y))),
    );
  };
  return { contains, inPlane };
}

async function fromPolygons(polygons: Polygon[], geographic: boolean): Promise<GivenWindow> {
  const simple = await untangled(polygons);
  const window = polygonWindow(simple);
  const warning =
    simple !== polygons && crossesItself(polygons)
      ? "The window's outline crosses itself, so all that it encloses was taken. Check the order of its corners."
      : undefined;
  return {
    box: window.box,
    warning,
    ...(geographic ? onSphere(window) : { contains: containment(window), inPlane: () => window }),
  };
}

/** A window that declares no system is in the events' own, unless it holds none of them and could be in degrees. */
async function onGrid(polygons: Polygon[], { system, countInside }: Target): Promise<GivenWindow> {
  const asWritten = await fromPolygons(polygons, false);
  const [west, east, south, north] = asWritten.box;
  if (!system || Math.max(-west, east) > 360 || Math.max(-south, north) > 90 || countInside(asWritten) > 0)
    return asWritten;
  return fromPolygons(converted(polygons, WGS84, system), false);
}

async function inDegrees(polygons: Polygon[], named: boolean, { countInside }: Target): Promise<GivenWindow> {
  const asWritten = () => fromPolygons(rejoined(polygons), true);
  const rings = polygons.flat();
  if (!rings.some(hasLongEdge) || rings.flat().some(([longitude]) => Math.abs(longitude) > 360))
    return asWritten();
  const shortWay = await fromPolygons(
    polygons.map((each) => (each.some(hasLongEdge) ? unwrapped(each) : each)),
    true,
  );
  if (!named) return shortWay;
  // A file's edge from 170 to -170 may be meant either way round the Earth, and the events show which.
  const longWay = await asWritten();
  return countInside(longWay) > countInside(shortWay) ? longWay : shortWay;
}

/** Undefined for a window that is to be guessed. */
export async function givenWindow(
  { window: option, reader }: ReadOptions,
  target: Target,
): Promise<GivenWindow | undefined> {
  const { geographic, system } = target;
  if (option?.kind === 'rectangle') {
    const polygons = rectangle(option.box, geographic);
    return geographic ? fromPolygons(polygons, true) : onGrid(polygons, target);
  }
  if (option?.kind !== 'polygons') return undefined;
  const { polygons, crs, name } = option;
  checkVertices(polygons);
  const fitted = (moved: Polygon[]) =>
    geographic ? inDegrees(moved, Boolean(name), target) : onGrid(moved, target);
  if (!crs) return fitted(polygons);
  const released = reader && geographic && !/^GEOG/.test(crs) && (await convertedAsReleased(polygons, crs));
  if (released) return fitted(released);
  const own = await declaredSystem(crs);
  if (!geographic && !(system && own))
    return { ...(await fitted(polygons)), system: own?.metres ? own : undefined };
  if (!own)
    throw new InputError(
      `The window is in a projection that is not known (${crs.slice(0, 60)}). Export it in longitude and latitude (EPSG:4326).`,
    );
  const moved = converted(polygons, own, system ?? WGS84);
  const window = await fitted(moved);
  return {
    ...window,
    warning: window.warning ?? (moved === polygons ? undefined : shiftWarning(own, 'the window')),
  };
}
