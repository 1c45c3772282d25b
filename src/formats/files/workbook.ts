import { InputError } from '../../stats/input-error';
import { isKnownName } from '../cells/column-names';
import { checkSize, READ_LIMITS } from '../limits';
import type { ReadOptions } from '../options';
import { decoded } from './encoding';
import { findLayout } from './header';
import { chooseSheet } from './sheets';
import { type Row, SAMPLE_ROWS, type Table } from './table';
import { type Book, filledCells, isDateFormat, richText } from './workbook-cells';
import { type XmlNode, xmlElements } from './xml';
import type { Archive } from './zip';

interface SparseRow {
  filled: ReturnType<typeof filledCells>;
  line: number;
}

/** A lone cell this many columns beyond all others is a stray one, and no column of the table. */
const STRAY_GAP = 20;

/** The elements of one part of the workbook; none if it lacks the part. */
async function* partElements(archive: Archive, path: string | undefined, ...names: string[]) {
  const part =
    archive.get(path ?? '') ??
    [...archive].find(([other]) => other.toLowerCase() === path?.toLowerCase())?.[1];
  if (part) yield* xmlElements(await decoded(await part.open()), ...names);
}

async function allElements(
  archive: Archive,
  path: string | undefined,
  ...names: string[]
): Promise<XmlNode[]> {
  const batches: XmlNode[][] = [];
  for await (const [nodes] of partElements(archive, path, ...names)) batches.push(nodes);
  return batches.flat();
}

/** The worksheets, chart sheets aside, and what their cells refer to. */
async function openBook(
  file: string,
  archive: Archive,
  released: boolean,
): Promise<{ book: Book; sheets: { name: string; path: string }[] }> {
  const parts = (await allElements(archive, 'xl/_rels/workbook.xml.rels', 'Relationship')).map(
    ({ attributes: { Id, Type = '', Target = '' } }) => ({
      id: Id,
      type: Type.slice(Type.lastIndexOf('/') + 1),
      path: Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`,
    }),
  );
  const pathOf = (type: string) => parts.find((part) => part.type === type)?.path ?? `xl/${type}.xml`;
  const entries = await allElements(archive, 'xl/workbook.xml', 'sheet', 'workbookPr');
  const sheets = entries.flatMap(({ attributes: { name, id } }) =>
    parts.filter((part) => part.id === id && part.type === 'worksheet').map(({ path }) => ({ name, path })),
  );

  const styles = await allElements(archive, pathOf('styles'), 'numFmt', 'xf');
  const within = (parent: string) =>
    styles.filter((node) => node.parent?.name === parent).map((node) => node.attributes);
  const codes = new Map(within('numFmts').map(({ numFmtId, formatCode }) => [numFmtId, formatCode]));
  const dateStyles = within('cellXfs').map(({ numFmtId }) =>
    isDateFormat(Number(numFmtId), codes.get(numFmtId)),
  );

  checkSize(file, archive.get(pathOf('sharedStrings'))?.size ?? 0, READ_LIMITS.wholeBytes);
  const strings: string[] = [];
  for await (const [items] of partElements(archive, pathOf('sharedStrings'), 'si'))
    for (const item of items) strings.push(richText(item).trim());
  const date1904 = entries.some(({ attributes }) =>
    (released ? /^1$/ : /^(1|true)$/).test(attributes.date1904),
  );
  return { book: { strings, dateStyles, date1904 }, sheets };
}

/** The rows of a sheet that are not empty, a batch at a time. A row without a number follows the one before. */
async function* sheetRows(archive: Archive, path: string, book: Book): AsyncGenerator<[SparseRow[], number]> {
  let line = 0;
  for await (const [nodes, done] of partElements(archive, path, 'row')) {
    const rows = nodes.map((node) => {
      line = Number(node.attributes.r ?? line + 1);
      return { filled: filledCells(node, book), line };
    });
    yield [rows.filter(({ filled }) => filled.length > 0), done];
  }
}

function widthOf(rows: SparseRow[]): number {
  const counts: number[] = [];
  for (const [column] of rows.flatMap(({ filled }) => filled)) counts[column] = (counts[column] ?? 0) + 1;
  return counts.reduce(
    (width, count, column) => (count > 1 || column < width + STRAY_GAP ? column + 1 : width),
    0,
  );
}

/** Cells beyond the table's width follow it with no gap. */
function denseRow({ filled, line }: SparseRow, width: number): Row {
  const cells = new Array<string>(width).fill('');
  for (const [column, text] of filled) cells[column < width ? column : cells.length] = text;
  return { cells, line };
}

async function sheetLayout(batches: AsyncIterable<[SparseRow[], number]>, options: ReadOptions) {
  let first: SparseRow[] = [];
  for await (const [rows] of batches) {
    first = first.concat(rows);
    if (first.length >= 2 * SAMPLE_ROWS) break;
  }
  const width = widthOf(first);
  const layout = findLayout(
    first.slice(0, 2 * SAMPLE_ROWS).map((row) => denseRow(row, width)),
    options,
  );
  return {
    width,
    layout,
    fit: layout.sample.length === 0 ? -1 : Math.min(3, layout.names.filter(isKnownName).length),
  };
}

/** The sheet asked for, or else the first whose header names a place and a time. Its rows are streamed. */
export async function workbookTable(file: string, archive: Archive, options: ReadOptions): Promise<Table> {
  const wanted = options.sheet;
  const { book, sheets } = await openBook(file, archive, options.reader === '0.1');
  if (sheets.length === 0)
    throw new InputError(`${file} is not a workbook that can be read. Save it again as .xlsx or CSV.`);
  const tables = [];
  for (const sheet of sheets)
    tables.push({ ...sheet, ...(await sheetLayout(sheetRows(archive, sheet.path, book), options)) });
  const { chosen, sheet, label, ...choice } = chooseSheet(file, tables, wanted, 'sheet');
  const { firstLine, ...layout } = chosen.layout;
  return {
    ...layout,
    ...choice,
    file,
    format: `Workbook, ${label}`,
    found: { sheet },
    async scan(visit, report) {
      for await (const [rows, done] of sheetRows(archive, chosen.path, book)) {
        for (const row of rows) if (row.line >= firstLine) visit(denseRow(row, chosen.width));
        report?.(done);
      }
    },
  };
}
