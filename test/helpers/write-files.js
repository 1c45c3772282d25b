import { strToU8, zipSync } from 'fflate';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function cellXml(value, reference) {
  if (typeof value === 'string') return `<c r="${reference}" t="inlineStr"><is><t>${value}</t></is></c>`;
  return value.serial === undefined
    ? `<c r="${reference}"><v>${value}</v></c>`
    : `<c r="${reference}" s="1"><v>${value.serial}</v></c>`;
}

/** An .xlsx file. A cell is text, a number, or { serial } for a number that is formatted as a date. */
export function workbook(sheets) {
  const names = Object.keys(sheets);
  const each = (spell) => names.map(spell).join('');
  const rowXml = (cells, r) =>
    `<row r="${r + 1}">${cells.map((cell, c) => cellXml(cell, 'ABCDEFGH'[c] + (r + 1))).join('')}</row>`;
  const files = {
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${each((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="s${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, i) => `<Relationship Id="s${i}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${i + 1}.xml"/>`)}<Relationship Id="t" Type="${RELATIONS}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
  };
  for (const [i, name] of names.entries()) {
    files[`xl/worksheets/sheet${i + 1}.xml`] =
      `<worksheet xmlns="${MAIN}"><sheetData>${sheets[name].map(rowXml).join('')}</sheetData></worksheet>`;
  }
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])));
}

const bytes = (Type, values) => Buffer.from(Type.from(values).buffer);
const bigEndian = (values) => bytes(Int32Array, values).swap32();

function shp(type, shapes) {
  const records = shapes.flatMap((shape, i) => [
    bigEndian([i + 1, (shape.length + 4) / 2]),
    bytes(Int32Array, [type]),
    shape,
  ]);
  const length = (100 + Buffer.concat(records).length) / 2;
  return Buffer.concat([
    bigEndian([9994, 0, 0, 0, 0, 0, length]),
    bytes(Int32Array, [1000, type]),
    Buffer.alloc(64),
    ...records,
  ]);
}

/** A zipped shapefile of events, with their times in a text field. */
export function pointShapefile(events) {
  const header = Buffer.alloc(65);
  header.writeUInt32LE(events.length, 4);
  header.writeUInt16LE(65, 8);
  header.writeUInt16LE(21, 10);
  header.write('time\0\0\0\0\0\0\0C\0\0\0\0\x14', 32);
  header[64] = 13;
  return zipSync({
    'events.shp': shp(
      1,
      events.map(({ lon, lat }) => bytes(Float64Array, [lon, lat])),
    ),
    'events.dbf': Buffer.concat([header, Buffer.from(events.map(({ iso }) => ` ${iso}`).join(''))]),
  });
}

/** A zipped shapefile of one closed, clockwise ring. */
export function polygonShapefile(ring, prj) {
  const shape = Buffer.concat([
    Buffer.alloc(32),
    bytes(Int32Array, [1, ring.length, 0]),
    bytes(Float64Array, ring.flat()),
  ]);
  return zipSync({ 'area.shp': shp(5, [shape]), ...(prj && { 'area.prj': strToU8(prj) }) });
}
