import readWorkbook from 'read-excel-file/universal';
import { InputError } from '../../stats/input-error';
import { quoted } from '../cells/cell';
import { isKnownName } from '../columns/names';
import { MS_PER_DAY } from '../frame';
import { findLayout } from './header';
import { isBlank, type Row, SAMPLE_ROWS, scanOf, type Table } from './table';

/** Day zero of the 1900 and of the 1904 date system, on which a time of day alone falls. */
const DAY_ZERO = /^(1899-12-3[01]|1904-01-0[12])T/;

function cellText(value: unknown): string {
  // A fourth decimal shows that the point is no thousands separator, whatever the text cells use.
  if (typeof value === 'number') return String(value).replace(/^-?\d{1,3}\.\d{3}$/, '$&0');
  if (!(value instanceof Date)) return String(value ?? '');
  if (Number.isNaN(value.getTime())) return '#VALUE!';
  // A date is stored as a fraction of a day, which can leave it a millisecond short.
  const time = value.getTime() + Number((value.getTime() + 1) % 1000 === 0);
  const text = new Date(time).toISOString().replace(/(\.000)?Z$/, '');
  if (DAY_ZERO.test(text)) return text.slice(11);
  return time % MS_PER_DAY === 0 ? text.slice(0, 10) : text.replace('T', ' ');
}

/** The sheet asked for, or else the first whose header names a place and a time. */
export async function workbookTable(
  file: string,
  bytes: Uint8Array<ArrayBuffer>,
  wanted?: string,
): Promise<Table> {
  const sheets = await readWorkbook(bytes.buffer).catch(() => {
    throw new InputError(`${file} is not a workbook that can be read. Save it again as .xlsx or CSV.`);
  });
  const tables = sheets.map(({ sheet, data }) => {
    const rows = data
      .map((cells, i): Row => ({ cells: cells.map(cellText), line: i + 1 }))
      .filter((row) => !isBlank(row.cells));
    const layout = findLayout(rows.slice(0, 2 * SAMPLE_ROWS));
    const known = layout.sample.length === 0 ? -1 : Math.min(3, layout.names.filter(isKnownName).length);
    return { sheet, rows, layout, known };
  });
  const names = tables.map(({ sheet }) => sheet);
  const most = Math.max(...tables.map(({ known }) => known));
  const chosen = tables.find(({ sheet, known }) =>
    wanted === undefined ? known === most : sheet === wanted,
  );
  if (!chosen)
    throw new InputError(
      `${file} has no sheet ${quoted(wanted ?? '')}. Its sheets are ${names.map(quoted).join(', ')}.`,
    );

  const { firstLine, ...layout } = chosen.layout;
  const rivals =
    wanted === undefined ? tables.filter((table) => table !== chosen && table.known === most) : [];
  const others = rivals.map(({ sheet }) => quoted(sheet)).join(', ');
  return {
    ...layout,
    file,
    format: `Workbook, sheet ${quoted(chosen.sheet)}`,
    found: { sheet: chosen.sheet },
    sheets: names,
    warnings: others
      ? [`Only the sheet ${quoted(chosen.sheet)} was read, not ${others}. You can choose another (--sheet).`]
      : [],
    scan: scanOf(chosen.rows.filter((row) => row.line >= firstLine)),
  };
}
