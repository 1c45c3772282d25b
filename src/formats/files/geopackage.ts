import type { Database, SqlValue } from 'sql.js';
import initSqlJs from 'sql.js/dist/sql-wasm-inline.js';
import { InputError } from '../../stats/input-error';
import { isKnownName } from '../cells/column-names';
import { allBytes, type Entry } from './entry';
import type { Feature, Json, Layer } from './features';
import { BATCH_ROWS } from './layer';
import { chooseSheet } from './sheets';
import { keepsLog, withLog } from './sqlite-log';
import type { OpenOptions } from './table';
import { parseWkb } from './wkb';

/** The bytes of the envelope before a geometry, by the code in its flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

const UNDEFINED_CARTESIAN = -1;

const identifier = (name: SqlValue) => `"${String(name).replaceAll('"', '""')}"`;

function select(database: Database, sql: string): SqlValue[][] {
  return database.exec(sql)[0]?.values ?? [];
}

function geometryOf(blob: SqlValue): Json | undefined {
  return blob instanceof Uint8Array
    ? parseWkb(blob.subarray(8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7]))
    : undefined;
}

function listLayers(database: Database, outline = false) {
  const has = (table: string) =>
    select(database, `SELECT 1 FROM sqlite_master WHERE name = '${table}'`).length > 0;
  if (!has('gpkg_contents')) return [];
  const placed = has('gpkg_geometry_columns')
    ? select(
        database,
        `SELECT table_name, column_name, geometry_type_name, organization, organization_coordsys_id, definition, srs_id
         FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)`,
      )
    : [];
  const tables = select(
    database,
    "SELECT table_name FROM gpkg_contents WHERE data_type IN ('features', 'attributes') ORDER BY rowid",
  );
  return tables.map(([table]) => {
    const [, place, type, authority, code, definition, id] = placed.find(([name]) => name === table) ?? [];
    const names = select(database, `PRAGMA table_info(${identifier(table)})`).map(([, name]) => String(name));
    const isArea = /POLYGON|SURFACE/i.test(String(type));
    const known = Math.min(
      3,
      2 * Number(/POINT|GEOMETRY/i.test(String(type))) +
        names.filter((name) => name !== place && isKnownName(name)).length,
    );
    const isEmpty = select(database, `SELECT 1 FROM ${identifier(table)} LIMIT 1`).length === 0;
    const wkt =
      /^(GEOG|PROJ|COMP|BOUND)/i.test(String(definition)) && !/undefined/i.test(String(definition))
        ? String(definition)
        : undefined;
    return {
      name: String(table),
      place,
      cartesian: Number(id) === UNDEFINED_CARTESIAN || /^(LOCAL_CS|ENG)/i.test(String(definition)),
      crs: /^epsg$/i.test(String(authority)) && Number(code) > 0 ? `EPSG:${code}` : wkt,
      fit: isEmpty ? -2 : outline ? Number(isArea) : isArea ? -1 : known,
    };
  });
}

/** One layer of an OGC GeoPackage: that asked for, or else the first with points and a time. */
export async function geopackageLayer(
  entry: Entry,
  { sheet, outline }: OpenOptions,
  log?: Entry,
): Promise<Layer> {
  const [{ Database }, own] = await Promise.all([initSqlJs(), allBytes(entry)]);
  const bytes = log ? withLog(own, await allBytes(log), log.name) : own;
  // A database stays in memory until it is closed, so each pass opens its own.
  const listed = new Database(bytes);
  let layers: ReturnType<typeof listLayers>;
  try {
    layers = listLayers(listed, outline);
  } finally {
    listed.close();
  }
  if (layers.length === 0)
    throw new InputError(
      `${entry.name} is an SQLite database with no GeoPackage layer of features. Export the events as CSV.`,
    );
  const { chosen, ...choice } = chooseSheet(entry.name, layers, sheet, 'layer');
  if (!log && keepsLog(own))
    choice.warnings.push(
      `${entry.name} may keep its latest rows in a file that ends in -wal. If there is one, give it too, or rows may be missing.`,
    );

  function* batches(): Generator<[Feature[], number]> {
    const database = new Database(bytes);
    try {
      const total = Number(select(database, `SELECT count(*) FROM ${identifier(chosen.name)}`)[0][0]);
      const statement = database.prepare(`SELECT * FROM ${identifier(chosen.name)}`);
      const names = statement.getColumnNames();
      const place = names.findIndex((name) => name.toLowerCase() === String(chosen.place).toLowerCase());
      const features: Feature[] = [];
      for (let read = 1; statement.step(); read++) {
        const values = statement.get();
        const fields: Json = {};
        for (let c = 0; c < names.length; c++) if (c !== place) fields[names[c]] = values[c];
        if (features.push({ geometry: geometryOf(values[place]), fields }) === BATCH_ROWS)
          yield [features.splice(0), read / total];
      }
      yield [features, 1];
    } finally {
      database.close();
    }
  }
  return {
    file: entry.name,
    format: `GeoPackage, ${choice.label}`,
    batches,
    uniform: true,
    crs: () => chosen.crs,
    cartesian: chosen.cartesian,
    choice,
  };
}
