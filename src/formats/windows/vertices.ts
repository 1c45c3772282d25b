import { InputError } from '../../stats/input-error';
import { containment, type Point, type Polygon, polygonWindow, signedArea } from '../../stats/window';
import { isMissing } from '../cells/cell';
import { FieldMaker } from '../columns/fields';
import { noteFinder } from '../columns/notes';
import { choosePlace, declaredCoordinates } from '../columns/place';
import { isCounter, listColumns, type Profile, profileColumns } from '../columns/profile';
import type { Row, Table } from '../files/table';
import { checkVertices, READ_LIMITS } from '../limits';
import { ReadError } from '../refusal';

const RING_NAME = /ring|part|piece|hole|group|poly|island|shape|^(l\d|f?id)$/i;

/** Rings inside an odd number of others are holes, each of the smallest ring around it. */
function nest(rings: Point[][]): Polygon[] {
  const size = (ring: Point[]) => (ring.length < 3 ? 0 : Math.abs(signedArea(ring)));
  if (rings.length === 1) return [rings];
  const placed: { contains: (x: number, y: number) => boolean; polygon?: Polygon }[] = [];
  for (const ring of rings.filter(size).sort((a, b) => size(b) - size(a))) {
    const around = placed.findLast(({ contains }) => ring.every(([x, y]) => contains(x, y)))?.polygon;
    around?.push(ring);
    placed.push({ contains: containment(polygonWindow([[ring]])), polygon: around ? undefined : [ring] });
  }
  return placed.flatMap(({ polygon }) => (polygon ? [polygon] : []));
}

function vertexColumns(table: Table, columns: Profile[]) {
  const numeric = columns.filter(
    (column) => column.kind === 'number' && !isCounter(column) && !RING_NAME.test(column.name),
  );
  const place =
    choosePlace(columns, table, {}) ?? (numeric.length === 2 ? { x: numeric[0], y: numeric[1] } : undefined);
  if (place) return place;
  throw new InputError(
    `${table.file} is no window: give polygons, or a table of vertices with columns x and y. Its columns are ${listColumns(columns)}.`,
  );
}

/** Polygons from a table of vertices. A ring ends where it closes, at an empty row, or where a ring or part column changes. */
export async function vertexPolygons(table: Table): Promise<Polygon[]> {
  const columns = profileColumns([table]);
  const place = vertexColumns(table, columns);
  const fields = new FieldMaker(columns, table).place(
    place,
    declaredCoordinates(place, table, {}) === 'geographic',
  );
  const rows: Row[] = [];
  await table.scan((row) => {
    if (rows.push(row) > READ_LIMITS.vertices) checkVertices([[rows]]);
  });
  const cellsOf = ({ cells }: Row) => [cells[place.x.index] ?? '', cells[place.y.index] ?? ''];
  const pointOf = (row: Row) => cellsOf(row).map((cell, axis) => fields[axis].reader.read(cell)) as Point;
  rows.forEach(pointOf);
  const doubt = fields.map(({ reader }) => reader.settle().doubt).find(Boolean);
  if (doubt)
    throw new ReadError({
      message: `${table.file}: ${doubt.message} Save it without thousands separators, or with commas between the columns.`,
    });

  const keys = columns.filter(
    ({ name, cells }) => RING_NAME.test(name) && new Set(cells).size <= cells.length / 3,
  );
  const keyOf = ({ cells }: Row) => keys.map(({ index }) => cells[index]).join();
  const findNote = noteFinder(table);
  // In a file with an empty line after every row, empty lines part nothing.
  const gapsPart = rows.filter((row, i) => i > 0 && row.line > rows[i - 1].line + 1).length < rows.length / 3;
  const rings: Point[][] = [[]];
  for (const [i, row] of rows.entries()) {
    const [x, y] = pointOf(row);
    const last = rings[rings.length - 1];
    const closed =
      last.length > 3 && last[0][0] === last[last.length - 1][0] && last[0][1] === last[last.length - 1][1];
    const parted =
      i > 0 &&
      ((gapsPart && last.length > 2 && row.line > rows[i - 1].line + 1) || keyOf(row) !== keyOf(rows[i - 1]));
    if (closed || parted || Number.isNaN(x + y)) rings.push([]);
    if (!Number.isNaN(x + y) && !row.comment) rings[rings.length - 1].push([x, y]);
    else if (!cellsOf(row).every(isMissing) && !findNote(row)) {
      throw new InputError(`Line ${row.line} of ${table.file} is not a vertex: each needs two numbers.`);
    }
  }
  return nest(rings.filter((ring) => ring.length > 0));
}
