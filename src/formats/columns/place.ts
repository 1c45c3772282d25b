import { sort } from 'd3';
import { InputError } from '../../stats/input-error';
import { quoted } from '../cells/cell';
import { isAuxiliary, isLatitude, isLongitude, isSecondary, isX, isY, wordsOf } from '../cells/column-names';
import { sridOf } from '../cells/points';
import type { Table } from '../files/table';
import type { ReadOptions } from '../options';
import { highest, namedColumn, type Profile } from './profile';
import { isEnd } from './stages';

/** The columns of x and y; one and the same where it holds whole points. */
export interface PlaceColumns {
  x: Profile;
  y: Profile;
  /** For each axis, its columns of minutes and seconds of arc. */
  arcs?: Profile[][];
  /** The values show that they are degrees. */
  degrees?: boolean;
}

const holdsPoints = ({ kind }: Profile) => kind === 'point' || kind === 'pair';
const isAngle = (name: string) => isLongitude(name) || isLatitude(name);
const isArcName = (name: string) => isAngle(name) && /(^|[^a-z]|lat|lo?ng?)(min|se[ckg])/i.test(name);
const isXName = (name: string) => (isLongitude(name) ? !isLatitude(name) : isX(name) && !isLatitude(name));
const isYName = (name: string) => (isLatitude(name) ? !isLongitude(name) : isY(name) && !isLongitude(name));

function pairScore({ x, y }: PlaceColumns): number {
  const [xWords, yWords] = [wordsOf(x.name), wordsOf(y.name)];
  const unshared =
    xWords.filter((word) => !yWords.includes(word)).length +
    yWords.filter((word) => !xWords.includes(word)).length;
  const faults =
    [x, y].filter(({ name }) => isSecondary(name)).length +
    3 * [x, y].filter(({ name }) => isAuxiliary(name)).length;
  // "Länge" and "Breite" may be a length and a width, and E and N anything.
  const weak = /^(l(ä|ae?)nge|lengte|e)$/i.test(x.name);
  const plain = weak ? 6 : isLongitude(x.name) ? 14 : 10;
  return (
    plain + 6 * Math.min(x.filled, y.filled) - 3 * faults - unshared - 0.25 * (xWords.length + yWords.length)
  );
}

/** Every pair of columns, and every column of points, that could be the place; the likeliest first. */
export function possiblePlaces(columns: Profile[], { geometry }: Table): PlaceColumns[] {
  // A coordinate that is misspelled should be reported, and not passed over for a worse one.
  const numeric = columns.filter(
    ({ kind, name, cells }) =>
      ['number', 'degrees', 'empty'].includes(kind) ||
      (kind === 'text' && isAngle(name) && /\d/.test(cells[0])),
  );
  const ys = numeric.filter(({ name }) => isYName(name));
  const pairs = numeric
    .filter(({ name }) => isXName(name))
    .flatMap((x) =>
      ys.filter((y) => y !== x && isLongitude(x.name) === isLatitude(y.name)).map((y) => ({ x, y })),
    );
  const points = columns.filter(holdsPoints).map((column) => ({ x: column, y: column }));
  const score = (place: PlaceColumns) => {
    const { name, kind, filled } = place.x;
    // One place for every row is a station's or a town's.
    const fixed = [place.x, place.y].every(({ cells, released }) => !released && new Set(cells).size === 1);
    const ofArc = !place.x.released && [place.x, place.y].some((column) => isArcName(column.name));
    const late = [place.x, place.y].filter((column) => !column.earlier && isEnd(column)).length;
    if (place.x !== place.y) return pairScore(place) - 3 * late - 10 * Number(fixed) - 12 * Number(ofArc);
    return (
      (name === geometry ? 20 : kind === 'point' ? 8 : 4) +
      6 * filled -
      6 * Number(isSecondary(name)) -
      3 * late
    );
  };
  return sort([...pairs, ...points], (place) => -score(place));
}

export function choosePlace(
  columns: Profile[],
  table: Table,
  options: ReadOptions,
): PlaceColumns | undefined {
  if (options.coordinates === 'none') return undefined;
  const [x, y] = [options.x, options.y].map((name) =>
    name === undefined ? undefined : namedColumn(columns, name),
  );
  const given = x ?? y;
  if (!given) return possiblePlaces(columns, table)[0];
  if (holdsPoints(given) && (x ?? given) === (y ?? given)) return { x: given, y: given };
  if (x && x === y)
    throw new InputError(
      `${quoted(x.name)} is chosen as both x and y. Choose another column for one of them.`,
    );
  if (x && y) return { x, y };
  const partners = columns.filter((column) => column !== given && (x ? isYName : isXName)(column.name));
  const partner = highest(
    partners,
    (column) =>
      pairScore({ x: x ?? column, y: y ?? column }) +
      9 * Number(isAngle(column.name) === isAngle(given.name)),
  );
  if (partner) return { x: x ?? partner, y: y ?? partner };
  throw new InputError(
    `Choose the ${x ? 'y column (--y)' : 'x column (--x)'} to go with ${quoted(given.name)}.`,
  );
}

/** What the options, the file or the names say of the coordinates. Only the values can tell for bare points. */
export function declaredCoordinates(
  { x, y, degrees }: PlaceColumns,
  table: Table,
  options: ReadOptions,
): 'planar' | 'geographic' | undefined {
  if (options.coordinates === 'planar' || options.coordinates === 'geographic') return options.coordinates;
  if (x === y) {
    const projected =
      x.name === table.geometry
        ? table.found.coordinates === 'planar'
        : !/^4\d{3}$/.test(sridOf(x.cells[0] ?? '') ?? '4326');
    return projected ? 'planar' : undefined;
  }
  const inDegrees = ({ name, kind }: Profile) =>
    isAngle(name) || kind === 'degrees' || /\bdeg(rees?)?\b|wgs ?84$|°/i.test(name.replaceAll('_', ' '));
  return degrees || (inDegrees(x) && inDegrees(y)) ? 'geographic' : 'planar';
}

/** A bare pair is latitude and then longitude, unless its name lists them the other way. */
export function pairsStartWithY({ name }: Profile): boolean {
  return !/lo?ng?.*lat|x\W?y/i.test(name);
}
