import { unzipSync, zipSync } from 'fflate';
import { InputError, isInputError } from '../../stats/input-error';
import type { Source } from '../dataset';
import { checkSize, READ_LIMITS } from '../limits';

const CLUTTER = /(^|\/)(__MACOSX\/|\.|(read_?me|licen[cs]e|metadata|citation|rights)[^/]*$)|\/$/i;
/** Members are taken from the first of these kinds that the archive has. */
const DATA_FILES = [
  /\.(csv|tsv|geojson|xlsx|shp|dbf|prj|cpg|gz)$/i,
  /\.(txt|dat|tab|psv|json|jsonl|ndjson)$/i,
  /^[^.]*$/,
];

function unzip(name: string, bytes: Uint8Array, wanted: (path: string, size: number) => boolean) {
  try {
    return unzipSync(bytes, { filter: (file) => wanted(file.name, file.originalSize) });
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError(
      `${name} is a damaged or encrypted zip file. Unpack it yourself, or download it again.`,
    );
  }
}

/** The data files in an archive, or the bytes of the workbook that it is. Sizes are checked before unpacking. */
export function zipMembers(name: string, bytes: Uint8Array): Source[] | Uint8Array<ArrayBuffer> {
  const sizes = new Map<string, number>();
  unzip(name, bytes, (path, size) => !sizes.set(path, size));
  const total = (paths: string[]) => paths.reduce((sum, path) => sum + (sizes.get(path) ?? 0), 0);
  if (sizes.has('xl/workbook.xml')) {
    checkSize(name, total([...sizes.keys()]), READ_LIMITS.wholeBytes);
    // The workbook parser would start workers of its own to inflate, which the page's policy forbids.
    return zipSync(
      unzip(name, bytes, (path) => /\.(xml|rels)$/i.test(path)),
      { level: 0 },
    ) as Uint8Array<ArrayBuffer>;
  }
  const paths = [...sizes.keys()].filter((path) => !CLUTTER.test(path) && !sizes.has('content.xml')).sort();
  const chosen = DATA_FILES.map((kind) => paths.filter((path) => kind.test(path))).find(
    (found) => found.length > 0,
  );
  if (!chosen)
    throw new InputError(
      `${name} holds no CSV, text, GeoJSON, .xlsx or shapefile. Save the data as one of those.`,
    );
  checkSize(name, total(chosen), READ_LIMITS.zipBytes);
  const files = unzip(name, bytes, (path) => chosen.includes(path));
  return chosen.map((path) => ({
    name: `${name}/${path}`,
    blob: new Blob([files[path] as Uint8Array<ArrayBuffer>]),
  }));
}
