import { InputError } from '../../stats/input-error';
import type { Source } from '../dataset';
import { READ_LIMITS } from '../limits';
import type { ReadOptions } from '../options';
import { chunkDecoder, guessEncoding } from './encoding';
import { allBytes, type Entry, openEntry, startsWith } from './entry';
import type { Content } from './table';
import { textTable } from './text';

const FOREIGN: [signature: string, what: string][] = [
  ['\xd0\xcf\x11\xe0', 'an old or password-protected Excel workbook'],
  ['%PDF', 'a PDF'],
  ['PAR1', 'a Parquet file'],
  ['SQLite format', 'a GeoPackage or SQLite database'],
  ['RDX', 'an R data file'],
  ['X\n\0\0', 'an R data file'],
  ['\x89PNG', 'an image'],
  ['\xff\xd8\xff', 'an image'],
];
const SHAPEFILE_PART = /\.(shp|dbf|prj|cpg|shx|sbn|sbx|qix|qmd)$/i;
const JSON_START = /^\s*(```.*\s*)?(\/\/.*\s*)*.?(\{\s*["}]|\[\s*[{\]])/;

function unreadable(name: string, what: string): InputError {
  return new InputError(
    `${name} is ${what}, which Sepscope cannot read. Save the events as CSV, .xlsx or GeoJSON.`,
  );
}

async function openText(entry: Entry, options: ReadOptions): Promise<Content> {
  const { name } = entry;
  const foreign = FOREIGN.find(([signature]) => startsWith(entry.head, signature));
  if (foreign) throw unreadable(name, foreign[1]);
  const encoding = options.encoding ?? guessEncoding(entry.head);
  const decoder = () => chunkDecoder(encoding, !options.encoding);
  const head = decoder()(entry.head);
  const start = head.slice(0, 4000);
  if (head.trim() === '') throw new InputError(`${name} is empty. Export it again.`);
  if ((start.match(/[^\s!-\uffff]/g)?.length ?? 0) > start.length / 20)
    throw unreadable(name, 'a binary file');
  if (/^\s*<([?!]|html|head|table|kml|gpx|svg)/i.test(start)) throw unreadable(name, 'a web page or XML');
  const wholeText = async () => decoder()(await allBytes(entry, READ_LIMITS.wholeBytes));
  if (JSON_START.test(start)) {
    const { jsonContent, parseJson } = await import('./json');
    return jsonContent(name, parseJson(name, await wholeText()));
  }
  if (
    /^([^\n]*\n)?[^\n]{0,200}\b(MULTI)?POLYGON\s*(ZM?|M)?\s*\(/i.test(start) &&
    !/\bPOINT\s*\(/i.test(start)
  ) {
    const { wktWindow } = await import('../windows/wkt');
    return wktWindow(name, await wholeText());
  }
  return textTable(entry, head, encoding, options);
}

async function openShapefiles(parts: Source[]): Promise<Content[]> {
  const { shapefileContent } = await import('./shapefile');
  const bytes = new Map<string, Uint8Array>();
  for (const part of parts)
    bytes.set(part.name.toLowerCase(), await allBytes(await openEntry(part), READ_LIMITS.wholeBytes));
  const layers = parts.filter(({ name }) => /\.shp$/i.test(name));
  if (layers.length === 0)
    throw new InputError(
      `${parts[0].name} is only part of a shapefile. Give its .shp file too, or a zip of them all.`,
    );
  return layers.map(({ name }) =>
    shapefileContent(name, (extension) => bytes.get(name.toLowerCase().slice(0, -3) + extension)),
  );
}

/** The tables and windows in the sources. A file's kind is told from its bytes; rare kinds load their code on demand. */
export async function openSources(
  sources: Source[],
  options: ReadOptions,
  archived = false,
): Promise<Content[]> {
  const parts = sources.filter(({ name }) => SHAPEFILE_PART.test(name));
  const contents = parts.length > 0 ? await openShapefiles(parts) : [];
  for (const source of sources.filter((other) => !parts.includes(other))) {
    const entry = await openEntry(source);
    if (!startsWith(entry.head, 'PK\x03\x04') && !startsWith(entry.head, 'PK\x05\x06')) {
      contents.push(await openText(entry, options));
      continue;
    }
    const bytes = await allBytes(entry, READ_LIMITS.zipBytes);
    const members = (await import('./zip')).zipMembers(source.name, bytes);
    if (!Array.isArray(members))
      contents.push(await (await import('./workbook')).workbookTable(source.name, members, options.sheet));
    else if (archived)
      throw new InputError(`${source.name} is an archive within an archive. Unpack it first.`);
    else contents.push(...(await openSources(members, options, true)));
  }
  return contents;
}
