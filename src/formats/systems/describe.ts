// From a code, a name or a definition to a system that proj4 converts rightly.

import proj4 from 'proj4';
import { InputError } from '../../stats/input-error';
import { quoted } from '../cells/cell';
import { type CoordinateSystem, systemLabel } from '../coordinate-system';
import { proj4Source } from '../earth';
import { byName, byNumber, type Listed, search } from './catalogue';
import { boundShift, epsgNumber, horizontal, type ProjJson, projString } from './projjson';

/** What proj4 makes of a definition. */
interface Parsed {
  projName: string;
  a: number;
  to_meter?: number;
  x0: number;
  y0: number;
  datum: { datum_type: number };
}

/** EPSG:27700, 27700, urn:ogc:def:crs:EPSG::27700, or an OGC address that ends in EPSG/0/27700. */
const CODE = /^(?:.*(?:EPSG|ESRI|SRID)(?:[:/][\d.]*(?=[:/]))?[\s:/=#]*)?(\d+)$/i;
/** The code at the end of WKT is that of the whole system. */
const OWN_CODE = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]$/;
/** Datums on the ellipsoids of this size are centred on the Earth, within a metre or two of WGS 84. */
const GEOCENTRIC_RADIUS = 6_378_137;
const [THREE_PARAMETERS, SEVEN_PARAMETERS] = [1, 2];
/** WKT that proj4 takes without complaint and converts wrongly: grads, mirrored axes, and some projections. */
const MISREAD =
  /^GEOG.*UNIT\["grad|"(Scale_Factor",-|X_Scale",1|Mercator"\].*Standard_Parallel_1",(?!0\.0\])|New_Zealand_Map_Grid"\])|METHOD\["(Popular|Krovak)/is;
const SHOWN_MATCHES = 5;

function parsed(definition: string): Parsed | undefined {
  try {
    return new proj4.Proj(proj4Source(definition)) as unknown as Parsed;
  } catch {
    return undefined;
  }
}

function systemOf(name: string, definition: string): CoordinateSystem | undefined {
  const proj = parsed(definition);
  if (!proj) return undefined;
  const shifted = [THREE_PARAMETERS, SEVEN_PARAMETERS].includes(proj.datum.datum_type);
  return {
    name,
    definition,
    ...(proj.projName !== 'longlat' && { metres: proj.to_meter ?? 1 }),
    ...(!shifted &&
      Math.abs(proj.a - GEOCENTRIC_RADIUS) > 2 &&
      !/\+R=|Sphere/.test(definition) && { unshifted: true }),
  };
}

function fromListed({
  code,
  name,
  projection,
  shift,
  bounds,
  northingFirst,
}: Listed): CoordinateSystem | undefined {
  const system = systemOf(name, shift ? `${projection} +towgs84=${shift}` : projection);
  return system && { code, ...system, bounds, ...(northingFirst && { northingFirst }) };
}

/** A file may keep a system's name and change its unit or its origin. */
function agrees(wkt: string, { projection }: Listed): boolean {
  const [own, listed] = [parsed(wkt), parsed(projection)];
  if (!own || !listed) return true;
  const ratio = own.projName === 'longlat' ? 1 : (own.to_meter ?? 1) / (listed.to_meter ?? 1);
  return Math.abs(ratio - 1) < 1e-7 && Math.hypot(own.x0 - listed.x0, own.y0 - listed.y0) < 1;
}

/** A .prj file names its datum, but not the datum's shift, which is therefore looked up. */
function fromWkt(wkt: string): CoordinateSystem | undefined {
  const name = /"([^"]*)"/.exec(wkt)?.[1] ?? '';
  const listed =
    byNumber(OWN_CODE.exec(wkt)?.[1] ?? '-') ??
    byName(name).find((each) => sameDatum(wkt, each) && agrees(wkt, each));
  if (listed) return fromListed(listed);
  if (MISREAD.test(wkt)) return undefined;
  const shift = datumOf(wkt)?.shift;
  const completed =
    shift && !wkt.includes('TOWGS84')
      ? wkt.replace(/SPHEROID\[(?:[^[\]]|\[[^\]]*\])*\]/, `$&,TOWGS84[${shift}]`)
      : wkt;
  return systemOf(name.replaceAll('_', ' '), completed);
}

function datumOf(wkt: string): Listed | undefined {
  return byName(/GEOGCR?S\["([^"]*)"/.exec(wkt)?.[1] ?? '-').find(({ projection }) =>
    projection.includes('longlat'),
  );
}

function sameDatum(wkt: string, { shift }: Listed): boolean {
  return (datumOf(wkt)?.shift ?? shift) === shift;
}

/** By its code, or else from its parameters. Like a .prj file, it names its datum but seldom the datum's shift. */
function fromProjJson(text: string): CoordinateSystem | undefined {
  try {
    const whole: ProjJson = JSON.parse(text);
    const crs = horizontal(whole);
    const listed = byNumber(epsgNumber(crs) ?? '-');
    if (listed) return fromListed(listed);
    const definition = projString(crs);
    const base = crs.base_crs ?? crs;
    const datum = [
      byNumber(epsgNumber(base) ?? '-'),
      ...byName(base.name ?? '-'),
      ...byName(base.datum?.name ?? '-'),
    ].find((each) => each?.projection.includes('longlat'));
    const shift = definition?.includes('@null') ? undefined : (boundShift(whole) ?? datum?.shift);
    const name = crs.name && crs.name !== 'unknown' ? crs.name : 'A custom system';
    return definition ? systemOf(name, shift ? `${definition} +towgs84=${shift}` : definition) : undefined;
  } catch {
    return undefined;
  }
}

/** A code, WKT, PROJJSON or a PROJ string; undefined where it is not known, or cannot be converted. */
export function describeSystem(given: string): CoordinateSystem | undefined {
  const text = given.trim();
  if (text.startsWith('+')) return systemOf('A custom system', text);
  if (text.startsWith('{')) return fromProjJson(text);
  if (/^\w+\s*\[/.test(text)) return fromWkt(text);
  const listed = byNumber(CODE.exec(text)?.[1].replace(/^(900913|3785|102113)$/, '3857') ?? '-');
  return listed && fromListed(listed);
}

/** What the user typed: any of those, or words that only one system has. */
export function chooseSystem(text: string): CoordinateSystem {
  const described = describeSystem(text);
  if (described) return described;
  const named = byName(text);
  const matches = CODE.test(text) ? [] : named.length > 0 ? named : search(text);
  const only = matches.length === 1 && fromListed(matches[0]);
  if (only) return only;
  if (matches.length < 2)
    throw new InputError(
      `The coordinate system ${quoted(text)} is not known, or its projection cannot be converted. Give an EPSG code such as EPSG:27700, or words of its name (--crs); or give only the unit (--unit).`,
    );
  const more = matches.length > SHOWN_MATCHES ? `; and ${matches.length - SHOWN_MATCHES} more` : '';
  throw new InputError(
    `Several coordinate systems match ${quoted(text)}: ${matches.slice(0, SHOWN_MATCHES).map(systemLabel).join('; ')}${more}. Give one by its code (--crs).`,
  );
}
