// Builds the module `virtual:epsg`: a compact index of coordinate systems, from three packages.
// epsg-index has the definitions, proj4 the datum shifts, and @esri/proj-codes the names that a .prj file uses.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { group } from 'd3';

interface Epsg {
  code: string;
  kind: string;
  name: string;
  proj4: string | null;
  wkt: string | null;
  unit: string | null;
  area: string | null;
  /** North, west, south, east. */
  bbox: number[] | null;
}

interface Esri {
  wkid: number;
  latestWkid: number;
  gcsWkid?: number;
  name: string;
  extent: { areaname: string }[];
}

/** The US National Atlas projects a sphere, which its PROJ string fails to say. */
const ON_A_SPHERE = ['9311'];
/** The packages' shifts of these datums land 70 to 190 m from PROJ's. Without one, the reader warns. */
const DOUBTFUL_SHIFT = /^(Indian 1975|Kalianpur|FD54|IGD?05)/;
const textOf = (path: string) => readFileSync(createRequire(import.meta.url).resolve(path), 'utf8');
const jsonOf = (path: string) => JSON.parse(textOf(path));

/** The shift to WGS 84 of each geographic system that has a known one, by its name. */
async function datumShifts(systems: Epsg[]): Promise<Map<string, string>> {
  const source = encodeURIComponent(textOf('proj4/lib/constants/Datum.js'));
  const { default: datums } = await import(`data:text/javascript,${source}`);
  const shifts = new Map<string, string>();
  for (const { kind, code, name, proj4 } of systems) {
    if (kind !== 'CRS-GEOGCRS' || DOUBTFUL_SHIFT.test(name)) continue;
    const own = /towgs84=(\S+)/.exec(proj4 ?? '')?.[1];
    // epsg-index writes many rotations in the wrong unit or with the wrong sign, so only its translations are taken.
    const translation = own?.endsWith(',0,0,0,0') && !own.startsWith('0,0,0,') ? own.slice(0, -8) : undefined;
    const shift = translation ?? datums[`EPSG_${code}`]?.towgs84;
    if (shift) shifts.set(name, shift);
  }
  return shifts;
}

/** WKT 1 lists a grid's axes only where the easting comes first. Swiss and Hungarian maps call that one Y. */
function isNorthingFirst({ kind, name, wkt }: Epsg): boolean {
  if (kind !== 'CRS-PROJCRS' || !wkt?.startsWith('PROJCS')) return false;
  return !wkt.includes('AXIS[') || /LV03|EOV$/.test(name);
}

/** A line of tabbed fields for each system: see `src/formats/systems/catalogue.ts`. */
export async function epsgIndex(): Promise<string> {
  const byCode: Record<string, Epsg> = jsonOf('epsg-index/all.json');
  const all = Object.values(byCode);
  const shifts = await datumShifts(all);
  const esri = group<Esri, [string]>(
    [
      ...jsonOf('@esri/proj-codes/pe_list_geogcs.json').GeographicCoordinateSystems,
      ...jsonOf('@esri/proj-codes/pe_list_projcs.json').ProjectedCoordinateSystems,
    ],
    ({ latestWkid }) => String(latestWkid),
  );
  // A system with heights lies on the map as the one without.
  const withHeights = group(
    all.filter(({ kind }) => /COMPOUND|GEOG3D/.test(kind)),
    ({ name }) => name.replace(/ \+ .*/, ''),
  );
  const isFlat = ({ kind, unit }: Epsg) =>
    kind === 'CRS-PROJCRS' || (kind === 'CRS-GEOGCRS' && unit !== 'grad');
  const lines = all.flatMap((system) => {
    const { code, name, proj4, area, bbox } = system;
    if (!isFlat(system) || !proj4 || !bbox || ON_A_SPHERE.includes(code)) return [];
    const known = esri.get(code) ?? [];
    const aliases = [
      ...known.map(({ wkid }) => String(wkid)),
      ...(withHeights.get(name) ?? []).map((other) => other.code),
    ];
    const datum = byCode[known[0]?.gcsWkid ?? '']?.name ?? name.replace(/ \/ .*/, '');
    // "NTF (Paris)" is NTF with another prime meridian.
    const shift =
      (proj4.includes('+pm=') && shifts.get(datum.replace(/ \([^(]*\)$/, ''))) || shifts.get(datum);
    const definition = proj4.replace(/ \+(towgs84=\S+|nadgrids=[^@]\S*|no_defs|type=crs|wktext)/g, '');
    const place =
      (known[0]?.extent[0]?.areaname ?? area ?? '').replace(/( - | -)?[^-]*[~°].*|\.$/, '').slice(0, 60) ||
      (area ?? '').replace(/( - |[.;:]).*/, '');
    const [north, west, south, east] = bbox;
    return [
      [
        code,
        name,
        definition,
        shift ?? '',
        [west, east, south, north],
        place,
        known[0]?.name ?? '',
        aliases.filter((alias) => alias !== code),
        isNorthingFirst(system) ? 'N' : '',
      ].join('\t'),
    ];
  });
  return lines.join('\n');
}
