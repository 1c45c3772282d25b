import { InputError } from '../../stats/input-error';
import { checkSize, READ_LIMITS } from '../limits';
import { type Decoded, textChunks, wholeText } from './encoding';
import type { Feature, Json, Layer } from './features';
import { ListCutter } from './json-list';
import { isObject } from './layer';

/** A larger file is parsed a few records at a time, because its objects take many times the room of their text. */
const WHOLE_BYTES = 2 ** 22;
/** Strings are matched too, so that what looks like a fault inside one is left alone. */
const SLIPS = /"(?:[^"\\]|\\.)*"|\/\/.*|,(?=\s*[\]}])|-?\b(?:NaN|Infinity)\b/g;

/** JSON, one value a line, or JSON with the comments, last commas and NaNs that some writers leave. */
function parseJson(name: string, given: string): unknown {
  const text = given.replace(/^\s*```.*|```\s*$/g, '').replaceAll('\x1e', '');
  const mended = () =>
    text.replace(SLIPS, (slip) => (slip[0] === '"' ? slip : /^[/,]/.test(slip) ? '' : 'null'));
  const attempts = [
    () => text,
    mended,
    () =>
      `[${mended()
        .trim()
        .replace(/\}\s*[\r\n]\s*\{/g, '},{')}]`,
  ];
  let fault = '';
  for (const attempt of attempts) {
    try {
      return JSON.parse(attempt());
    } catch (error) {
      fault ||= (error as Error).message.replace(/\s+/g, ' ');
    }
  }
  throw new InputError(`${name} is not valid JSON (${fault}). If it was cut short, export it again.`);
}

function itemsOf(json: unknown): Json[] {
  if (Array.isArray(json))
    return json.flatMap((item) => (isObject(item) && !item.features ? [item] : itemsOf(item)));
  if (!isObject(json)) return [];
  if (json.coordinates || json.geometry || json.geometries) return [json];
  const list =
    json.features ?? Object.values(json).find((value) => Array.isArray(value) && isObject(value[0]));
  return Array.isArray(list) ? list.map((item) => (isObject(item) ? item : {})) : [];
}

function featureOf(item: Json): Feature {
  const bare = typeof item.type === 'string' && (item.coordinates || item.geometries) ? item : undefined;
  const geometry = isObject(item.geometry) ? item.geometry : bare;
  const fields = item.properties ?? item.attributes ?? (geometry ? {} : item);
  return { geometry, fields: isObject(fields) ? fields : {} };
}

/** The `crs` member of GeoJSON's 2008 specification, in its several forms, or Esri's `spatialReference`. */
function systemName(json: unknown): string | undefined {
  const { crs, spatialReference } = isObject(json) ? json : ({} as Json);
  const given = isObject(crs) ? crs.properties : spatialReference;
  const { name, code, href, latestWkid, wkid, wkt } = isObject(given) ? given : ({} as Json);
  const text = String(
    name ?? code ?? latestWkid ?? wkid ?? wkt ?? href ?? (typeof crs === 'string' ? crs : ''),
  );
  const number = /^(?:.*epsg.*?\W)?(\d+)(?:\/[a-z]\w*)?\/?$/i.exec(text)?.[1];
  return number ? `EPSG:${number}` : text || undefined;
}

/** GeoJSON, Esri JSON, a list of records, or one of those a line. */
export function jsonLayer(text: Decoded): Layer {
  const { name, size } = text.entry;
  let crs: string | undefined;
  const featuresIn = (part: string) => {
    const json = parseJson(name, part);
    crs ??= systemName(json);
    return itemsOf(json).map(featureOf);
  };
  async function* batches(): AsyncGenerator<[Feature[], number]> {
    if (size <= WHOLE_BYTES && (text.entry.blob || text.entry.whole)) {
      yield [featuresIn(await wholeText(text)), 1];
      return;
    }
    const cutter = new ListCutter(text.head);
    for await (const [chunk, done] of textChunks(text)) {
      const items = cutter.push(chunk);
      checkSize(`One record of ${name}`, cutter.held, READ_LIMITS.recordBytes);
      if (items.length > 0) yield [featuresIn(`[${items.join()}]`), done];
    }
    const rest = cutter.end();
    if (/[{}[\]]/.test(rest)) {
      const features = featuresIn(rest);
      if (!cutter.foundItems) yield [features, 1];
    }
  }
  return { file: name, format: 'GeoJSON', batches, crs: () => crs };
}
