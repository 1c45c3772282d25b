import { InputError } from '../../stats/input-error';
import type { Box } from '../../stats/window';
import { quoted } from '../cells/cell';
import { wordsOf } from '../cells/column-names';
import { sridOf } from '../cells/points';
import { type CoordinateSystem, systemLabel } from '../coordinate-system';
import type { Question, Reading } from '../dataset';
import type { Table } from '../files/table';
import type { ReadOptions } from '../options';
import { declaredSystem, givenSystem } from '../systems/find';
import { inUnit, isWithinBounds } from '../systems/place';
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
  const srid = preview.map((cells) => sridOf(cells[column] ?? '')).find(Boolean);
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

/** Asks about the order of two columns on a grid, where the system or the events' place casts doubt on it. */
export function axisOffer(
  system: CoordinateSystem | undefined,
  { x = '', y = '', swap }: ReadOptions,
  [xmin, xmax, ymin, ymax]: Box,
): Question | undefined {
  if (!system?.metres || !system.bounds || x === y || swap) return undefined;
  const [a, b] = [(xmin + xmax) / 2, (ymin + ymax) / 2];
  const [asRead, swapped] = [isWithinBounds(system, a, b, 0.5), isWithinBounds(system, b, a, 0.5)];
  const isCalledX = wordsOf(x).some((word) => /^(x|x(co|koo|wsp)\w*|(coord|koord|wsp|pos)x)$/.test(word));
  if (!swapped || (asRead && !(system.northingFirst && isCalledX))) return undefined;
  const text = asRead
    ? `In ${systemLabel(system)} X is the northing, but ${quoted(x)} was read as the easting, as GIS programs write it. Both orders fall where the system is used: if ${quoted(x)} is the northing, swap them (--swap).`
    : `The events lie where ${systemLabel(system)} is used only if ${quoted(x)} is the northing. If it is, swap the coordinates (--swap).`;
  return { text, flag: '--swap', choices: [{ label: 'swap x and y', patch: { swap: true } }] };
}
