// PROJJSON, in which GeoParquet declares a system, as a PROJ string. Only methods that proj4 converts rightly are taken.

type Unit = string | { conversion_factor: number };
type Measure = number | { value: number; unit: Unit };
interface Id {
  authority: string;
  code: string | number;
}
interface Datum {
  name?: string;
  ellipsoid?: {
    semi_major_axis?: Measure;
    semi_minor_axis?: Measure;
    inverse_flattening?: number;
    radius?: Measure;
  };
  prime_meridian?: { longitude?: Measure };
}
interface Operation {
  method?: { name?: string };
  parameters?: { name: string; value: number; unit?: Unit }[];
}

export interface ProjJson {
  type?: string;
  name?: string;
  id?: Id;
  ids?: Id[];
  source_crs?: ProjJson;
  transformation?: Operation;
  components?: ProjJson[];
  base_crs?: ProjJson;
  datum?: Datum;
  datum_ensemble?: Datum;
  conversion?: Operation;
  coordinate_system?: { axis?: { direction: string; unit?: Unit }[] };
}

const METHODS: Record<string, string> = {
  'transverse mercator': 'tmerc',
  'lambert conic conformal (1sp)': 'lcc',
  'lambert conic conformal (2sp)': 'lcc',
  'albers equal area': 'aea',
  'lambert azimuthal equal area': 'laea',
  'lambert cylindrical equal area': 'cea',
  'popular visualisation pseudo mercator': 'merc',
  'mercator (variant a)': 'merc',
  'mercator (variant b)': 'merc',
  krovak: 'krovak +axis=swu',
  'krovak (north orientated)': 'krovak',
  'oblique stereographic': 'sterea',
  'polar stereographic (variant a)': 'stere',
  'polar stereographic (variant b)': 'stere',
  'hotine oblique mercator (variant a)': 'omerc +no_uoff',
  'hotine oblique mercator (variant b)': 'omerc',
  'cassini-soldner': 'cass',
  'azimuthal equidistant': 'aeqd',
  'modified azimuthal equidistant': 'aeqd',
  'equidistant conic': 'eqdc',
  'american polyconic': 'poly',
  sinusoidal: 'sinu',
  mollweide: 'moll',
  robinson: 'robin',
  'equal earth': 'eqearth',
};
const PARAMETERS: [RegExp, string][] = [
  [/^latitude of (natural origin|false origin|projection centre)/i, 'lat_0'],
  [/^longitude of (natural origin|false origin|origin|projection centre)/i, 'lon_0'],
  [/^latitude of (1st )?standard parallel/i, 'lat_1'],
  [/^latitude of 2nd standard parallel/i, 'lat_2'],
  [/^latitude of pseudo standard parallel/i, 'lat_ts'],
  [/^scale factor/i, 'k_0'],
  [/easting/i, 'x_0'],
  [/northing/i, 'y_0'],
  [/^(azimuth|co-latitude)/i, 'alpha'],
  [/^angle from rectified/i, 'gamma'],
];
const DEGREE = Math.PI / 180;

/** In metres and radians. */
const factorOf = (unit?: Unit) =>
  typeof unit === 'object' ? unit.conversion_factor : unit === 'degree' ? DEGREE : 1;
const sizeOf = (measure: Measure | undefined, unit?: Unit) =>
  typeof measure === 'object' ? measure.value * factorOf(measure.unit) : Number(measure) * factorOf(unit);
const inDegrees = (radians: number) => Number((radians / DEGREE).toPrecision(14));

/** The system of the map, without a height or a bound transformation around it. */
export function horizontal(crs: ProjJson): ProjJson {
  const inner = crs.source_crs ?? crs.components?.[0];
  return inner ? horizontal(inner) : crs;
}

export function epsgNumber({ id, ids }: ProjJson): string | undefined {
  return [id, ...(ids ?? [])].find((each) => /^(epsg|esri)$/i.test(each?.authority ?? ''))?.code.toString();
}

/** The datum's shift that a bound system carries, in PROJ's units and signs. */
export function boundShift({ transformation }: ProjJson): string | undefined {
  const { method, parameters = [] } = transformation ?? {};
  if (parameters.length !== 3 && parameters.length !== 7) return undefined;
  const turn = /coordinate frame/i.test(method?.name ?? '') ? -1 : 1;
  const scale = (i: number) => (i < 3 ? 1 : i < 6 ? (turn * 3600) / DEGREE : 1e6);
  return parameters
    .map(({ value, unit }, i) => Number((value * factorOf(unit) * scale(i)).toPrecision(10)))
    .join();
}

/** Without the datum's shift; undefined for a system that cannot be converted. */
export function projString(crs: ProjJson): string | undefined {
  const base = crs.base_crs ?? crs;
  const { ellipsoid, prime_meridian: meridian } = base.datum ?? base.datum_ensemble ?? {};
  if (!ellipsoid) return undefined;
  const {
    semi_major_axis: major,
    semi_minor_axis: minor,
    inverse_flattening: flattening,
    radius,
  } = ellipsoid;
  const method = crs.conversion?.method?.name?.toLowerCase() ?? '';
  const a = sizeOf(major ?? radius);
  // Web Mercator projects the ellipsoid's degrees as if they were a sphere's.
  const isWeb = method.includes('pseudo mercator');
  const shape = isWeb
    ? `+a=${a} +b=${a} +nadgrids=@null`
    : `+a=${a} ${flattening ? `+rf=${flattening}` : `+b=${sizeOf(minor ?? radius ?? major)}`}`;
  const east = inDegrees(sizeOf(meridian?.longitude ?? 0, 'degree'));
  const earth = shape + (east ? ` +pm=${east}` : '');
  const axes = crs.coordinate_system?.axis ?? [];
  const unit = factorOf(axes[0]?.unit);
  if (!crs.conversion) return Math.abs(unit / DEGREE - 1) < 1e-9 ? `+proj=longlat ${earth}` : undefined;
  if (!Object.hasOwn(METHODS, method)) return undefined;
  let projection = METHODS[method];
  const isMirrored = axes.some(({ direction }) => /^(west|south)$/.test(direction));
  if (isMirrored && !/^(krovak|stere|laea)/.test(projection)) return undefined;
  const values: Record<string, number> = {};
  for (const { name, value, unit } of crs.conversion.parameters ?? []) {
    const key = PARAMETERS.find(([pattern]) => pattern.test(name))?.[1];
    if (!key) return undefined;
    values[key] =
      /_0$/.test(key) && key[0] !== 'l' ? value * factorOf(unit) : inDegrees(value * factorOf(unit));
  }
  if (/^(merc|cea|stere)$/.test(projection) && 'lat_1' in values) values.lat_ts = values.lat_1;
  if (method.endsWith('stereographic (variant b)')) values.lat_0 = 90 * Math.sign(values.lat_ts);
  if (method.endsWith('(1sp)')) values.lat_1 = values.lat_0;
  if (projection.startsWith('omerc')) values.lonc = values.lon_0;
  if (projection === 'omerc' && values.alpha === 90 && values.gamma === 90) projection = 'somerc';
  const settings = Object.entries(values).map(([key, value]) => `+${key}=${value}`);
  return `+proj=${projection} ${settings.join(' ')} ${earth} +to_meter=${unit}`;
}
