import { InputError } from '../../stats/input-error';
import type { Source } from '../dataset';
import { hasRulesOf } from '../options';
import { damagedFile, explained, startsWith } from './bytes';
import { splitName } from './companions';
import { type Decoded, decoded, wholeText } from './encoding';
import { asSource, type Entry, openEntry } from './entry';
import type { Layer } from './features';
import { type Content, isTable, type OpenOptions } from './table';
import { textTable } from './text';
import { asZmap } from './zmap';

const FOREIGN: [signature: string, what: string][] = [
  ['\xd0\xcf\x11\xe0', 'an old or password-protected Excel workbook'],
  ['%PDF', 'a PDF'],
  ['RDX', 'an R data file'],
  ['X\n\0\0', 'an R data file'],
  ['\x89PNG', 'an image'],
  ['\xff\xd8\xff', 'an image'],
];
const PACKED: [signature: RegExp, what: string][] = [
  [/^BZh\d(1AY&SY|.rE8P)/s, 'a bzip2'],
  [/^ý7zXZ/, 'an xz'],
  [/^\(µ\/ý/, 'a Zstandard'],
  [/^7z¼¯/, 'a 7-Zip'],
  [/^Rar!/, 'a RAR'],
  [/^.{99}\0.{157}ustar/s, 'a tar'],
];
const SQLITE_PART = /-(wal|shm)$/i;
const SHAPEFILE_PART = /\.(shp|dbf|prj|cpg|shx|sbn|sbx|qix|qmd|shp\.xml)$/i;
const SATSCAN_PART = /\.(cas|geo|pop|ctl|prm|grd)(\.gz)?$/i;
const JSON_START = /^\s*(```.*\s*)?(\/\/.*\s*)*.?(\{\s*["}]|\[\s*[{\]])/;
const WKT_POLYGON = /^([^\n]*\n)?[^\n]{0,200}\b(MULTI)?POLYGON\s*(ZM?|M)?\s*\(/i;

function unreadable(name: string, what: string): InputError {
  return new InputError(
    `${name} is ${what}, which Sepscope cannot read. Save the events as CSV, .xlsx or GeoJSON.`,
  );
}

async function openLayer(
  name: string,
  opening: Layer | Promise<Layer>,
  options: OpenOptions,
): Promise<Content> {
  const layer = await Promise.resolve(opening).catch((error) =>
    Promise.reject(explained(error, damagedFile(name))),
  );
  return (await import('./layer')).layerContent(layer, options);
}

async function xmlLayer(guessed: Decoded, options: OpenOptions): Promise<Layer> {
  const declared = /^\s*<\?xml[^>]*encoding=["']((?!utf)[\w-]+)/i.exec(guessed.head)?.[1];
  const file = declared && !options.encoding ? await decoded(guessed.entry, { encoding: declared }) : guessed;
  const root = /<(?:[\w-]+:)?([\w-]+)[\s>]/.exec(file.head.replace(/<!--.*?-->/gs, ''))?.[1] ?? '';
  if (/^(kml|Document|Folder)$/.test(root)) return (await import('./kml')).kmlLayer(file, options);
  if (root === 'quakeml') return (await import('./quakeml')).quakemlLayer(file);
  if (root === 'gpx') return (await import('./gpx')).gpxLayer(file, options);
  throw unreadable(file.entry.name, 'a web page or XML other than KML, GPX and QuakeML');
}

async function openText(entry: Entry, options: OpenOptions): Promise<Content> {
  const { name } = entry;
  const foreign = FOREIGN.find(([signature]) => startsWith(entry.head, signature));
  if (foreign) throw unreadable(name, foreign[1]);
  const packed = PACKED.find(([signature]) =>
    signature.test(String.fromCharCode(...entry.head.subarray(0, 262))),
  );
  if (packed)
    throw new InputError(`${name} is ${packed[1]} archive. Unpack it first, or pack it as gzip or zip.`);
  const file = await decoded(entry, options);
  const start = file.head.slice(0, 4000);
  if (file.head.trim() === '') throw new InputError(`${name} is empty. Export it again.`);
  if ((start.match(/[^\s!-\uffff]/g)?.length ?? 0) > start.length / 20)
    throw unreadable(name, 'a binary file');
  if (/^\s*<([?!]|html|head|table|gpx|svg|(\w+:)?(kml|quakeml))/i.test(start))
    return openLayer(name, await xmlLayer(file, options), options);
  if (JSON_START.test(start)) return openLayer(name, (await import('./json')).jsonLayer(file), options);
  if (WKT_POLYGON.test(start) && !/\bPOINT\s*\(/i.test(start))
    return (await import('./wkt')).wktWindow(name, await wholeText(file));
  const table = await textTable(file, options);
  return options.reader === '0.1' ? table : asZmap(table);
}

async function openZip(entry: Entry, options: OpenOptions, archived: boolean): Promise<Content[]> {
  const { name } = entry;
  const { dataFiles, openArchive } = await import('./zip');
  const archive = await openArchive(await asSource(entry));
  if (archive.has('xl/workbook.xml'))
    return [await (await import('./workbook')).workbookTable(name, archive, options)];
  if (archived && !/\.kmz$/i.test(name))
    throw new InputError(`${name} is an archive within an archive. Unpack it first.`);
  const all = await dataFiles(name, archive);
  // A KMZ's first document may only link to the others.
  const onlyLinks = ({ name, head, whole }: Entry) =>
    whole && /\.kml$/i.test(name) && !/[<:]Placemark/.test(new TextDecoder().decode(head));
  const members = all.every(onlyLinks) ? all : all.filter((member) => !onlyLinks(member));
  if (archived && members.some((member) => !/\.kml$/i.test(member.name)))
    throw new InputError(damagedFile(name));
  return openEntries(members, options, true);
}

async function openFile(
  entry: Entry,
  options: OpenOptions,
  archived: boolean,
  log?: Entry,
): Promise<Content[]> {
  const { name, head } = entry;
  if (startsWith(head, 'PK\x03\x04') || startsWith(head, 'PK\x05\x06'))
    return openZip(entry, options, archived);
  if (startsWith(head, 'PAR1')) {
    const [{ parquetLayer }, source] = await Promise.all([import('./parquet'), asSource(entry)]);
    return [await openLayer(name, parquetLayer(source, options), options)];
  }
  if (!startsWith(head, 'SQLite format')) return [await openText(entry, options)];
  const { geopackageLayer } = await import('./geopackage');
  return [
    await openLayer(
      name,
      geopackageLayer(entry, options, hasRulesOf('0.3', options) ? log : undefined),
      options,
    ),
  ];
}

const withExtension = (parts: Entry[], extension: string) =>
  parts.filter(({ name }) => splitName(name)[1] === extension);

const beside = (entry: Entry, parts: Entry[], extension: string) =>
  withExtension(parts, extension).find(({ name }) => splitName(name)[0] === splitName(entry.name)[0]);

async function openShapefile(shp: Entry, parts: Entry[], options: OpenOptions): Promise<Content> {
  const { shapefileLayer } = await import('./shapefile');
  const part = (extension: string) => beside(shp, parts, extension);
  const content = await openLayer(shp.name, shapefileLayer(shp, part, options), options);
  if (isTable(content) && !part('dbf') && !options.outline)
    throw new InputError(
      `${shp.name} holds only the places. Give its .dbf and .prj files with it, or a zip of them all.`,
    );
  return content;
}

async function openCases(cases: Entry, parts: Entry[], options: OpenOptions): Promise<Content> {
  const places = withExtension(parts, 'geo');
  const geo = places.length === 1 ? places[0] : beside(cases, parts, 'geo');
  if (!geo)
    throw new InputError(
      `${cases.name} is a SaTScan case file, which holds no places. Give its coordinates file (.geo) with it.`,
    );
  const { satscanTable } = await import('./satscan');
  const table = await satscanTable(await decoded(cases, options), await decoded(geo, options), options);
  const unused = [...withExtension(parts, 'pop'), ...withExtension(parts, 'ctl')]
    .map(({ name }) => name)
    .join(' and ');
  return {
    ...table,
    warnings: unused ? [`Sepscope tests the cases alone, so ${unused} had no effect.`] : [],
  };
}

async function openEntries(entries: Entry[], options: OpenOptions, archived: boolean): Promise<Content[]> {
  const shapeParts = entries.filter(({ name }) => SHAPEFILE_PART.test(name));
  const [layers, cases] = [withExtension(shapeParts, 'shp'), withExtension(entries, 'cas')];
  const caseParts = cases.length > 0 ? entries.filter(({ name }) => SATSCAN_PART.test(name)) : [];
  if (shapeParts.length > 0 && layers.length === 0)
    throw new InputError(
      `${shapeParts[0].name} is only part of a shapefile. Give its .shp file too, or a zip of them all.`,
    );
  const contents: Content[] = [];
  for (const shp of layers) contents.push(await openShapefile(shp, shapeParts, options));
  for (const file of cases) contents.push(await openCases(file, caseParts, options));
  for (const entry of entries)
    if (!shapeParts.includes(entry) && !caseParts.includes(entry) && !SQLITE_PART.test(entry.name))
      contents.push(...(await openFile(entry, options, archived, beside(entry, entries, 'gpkg-wal'))));
  if (contents.length === 0 && entries.length > 0)
    throw new InputError(`${entries[0].name} is only part of a GeoPackage. Give its .gpkg file too.`);
  return contents;
}

/** The tables and windows in the sources. A file's kind is told from its bytes; rare kinds load their code on demand. */
export async function openSources(sources: Source[], options: OpenOptions): Promise<Content[]> {
  const entries: Entry[] = [];
  for (const source of sources) entries.push(await openEntry(source));
  return openEntries(entries, options, false);
}
