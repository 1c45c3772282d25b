import { InputError } from '../../stats/input-error';
import { quoted } from '../cells/cell';
import { type CoordinateSystem, systemLabel } from '../coordinate-system';
import type { Reading } from '../dataset';
import type { Table } from '../files/table';
import type { ReadOptions } from '../options';
import { declaredSystem, givenSystem } from '../systems/find';
import { inUnit } from '../systems/place';
import { lengthUnit } from '../units';
import type { Setting } from './assemble';

const kindOf = ({ metres }: CoordinateSystem) => (metres ? 'planar' : 'geographic');

/** The options, with the kind of coordinates that a given system implies. */
export async function withSystem(options: ReadOptions): Promise<ReadOptions> {
  if (options.crs === undefined || options.coordinates === 'none') return options;
  const system = await givenSystem(options.crs);
  const { coordinates = kindOf(system) } = options;
  if (coordinates === kindOf(system)) return { ...options, coordinates };
  throw new InputError(
    `${systemLabel(system)} is ${system.metres ? 'a planar grid' : 'in degrees'}, but the coordinates are set to ${coordinates}. Leave out one of the two (--crs, --coordinates).`,
  );
}

/** The system of the files' geometry, or the SRID at the start of a column of points. */
async function declaredBy(tables: Table[], { used, columns, preview }: Reading) {
  if (used.x !== used.y) return {};
  const column = columns.findIndex(({ name }) => name === used.x);
  const srid = preview.map((cells) => /^SRID=([1-9]\d*);/i.exec(cells[column] ?? '')?.[1]).find(Boolean);
  const texts = tables.map(({ geometry, crs }) => (geometry === used.x ? crs : srid));
  const systems = await Promise.all(texts.map((text) => (text ? declaredSystem(text) : undefined)));
  const first = systems.findIndex(Boolean);
  const other = systems.findIndex((system) => system && system.definition !== systems[first]?.definition);
  if (other >= 0)
    throw new InputError(
      `${tables[first].file} and ${tables[other].file} are in different coordinate systems. Export them in the same one.`,
    );
  const unknown = first < 0 && texts.find(Boolean);
  const warning = unknown
    ? `${tables[0].file} declares a coordinate system that cannot be converted, ${quoted(unknown)}, so its events have no place on Earth. Name the system by its EPSG code (--crs).`
    : undefined;
  return { system: systems[first], warning };
}

/** The system that the user gave, or else that which the files declare. */
export async function systemOfEvents(
  tables: Table[],
  reading: Reading,
  space: Setting['space'],
  options: ReadOptions,
): Promise<{ system?: CoordinateSystem; warning?: string }> {
  if (space.kind === 'none') return {};
  const { system, warning } =
    options.crs === undefined
      ? await declaredBy(tables, reading)
      : { system: await givenSystem(options.crs), warning: undefined };
  if (!system || kindOf(system) !== space.kind)
    return { warning: space.kind === 'planar' ? warning : undefined };
  return { system: inUnit(system, options.unit ?? (space.kind === 'planar' ? lengthUnit({ space }) : '')) };
}
