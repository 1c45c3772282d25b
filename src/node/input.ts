import { openAsBlob, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Work } from '../contract/analysis';
import { parseWith } from '../engine/schema';
import type { Dataset, Source } from '../formats/dataset';
import { hasCompanions, isCompanion } from '../formats/files/companions';
import { checkSize, READ_LIMITS } from '../formats/limits';
import * as schema from '../formats/options';
import { InputError, isInputError } from '../stats/input-error';
import { noteInput } from './claims';

/** The number that an option spells, or else its text, for a schema to accept or refuse. */
export function asNumber(text: string): number | string {
  return text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}

type PlainKey =
  | 'x'
  | 'y'
  | 'coordinates'
  | 'hemisphere'
  | 'unit'
  | 'timeOrigin'
  | 'timeUnit'
  | 'timeFormat'
  | 'zone'
  | 'dateOrder'
  | 'decimal'
  | 'delimiter'
  | 'encoding'
  | 'sheet'
  | 'count'
  | 'reader';

export interface InputFlags extends Partial<Record<PlainKey | 'window' | 'period' | 'boundaries', string>> {
  crs?: string | number;
  time?: string[];
  mark?: string | false;
  label?: string | false;
  id?: string | false;
  asRecorded?: string[];
  filter?: string[];
  swap?: boolean;
  mergeDuplicates?: boolean;
}

/** Smaller files are read in one go, which starts faster than a stream. */
const STREAM_FROM_BYTES = 2 ** 24;

/** A file as a source; "-" is standard input. */
async function openSource(path: string): Promise<Source> {
  try {
    noteInput(path);
    if (path === '-') return { name: 'standard input', blob: new Blob([readFileSync(0)]) };
    const { size } = statSync(path);
    // A blob of the file would report its size modulo 4 GiB, and be read only that far.
    checkSize(path, size, READ_LIMITS.streamedBytes);
    const large = size > STREAM_FROM_BYTES;
    return { name: basename(path), blob: large ? await openAsBlob(path) : new Blob([readFileSync(path)]) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (isInputError(error)) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    const causes: Record<string, string> = {
      ENOENT: 'there is no such file. Check the path',
      EISDIR: 'it is a folder. Name the files in it',
      ERR_FS_FILE_TOO_LARGE: 'it is over 2 GiB. Name the file instead',
      EACCES: 'you have no permission to read it',
    };
    throw new InputError(`Cannot read ${path}: ${causes[code ?? ''] ?? message}.`);
  }
}

/** The files, followed by those beside them that they need, such as a shapefile's .dbf and .prj. */
export async function openPaths(files: (string | Source)[]): Promise<Source[]> {
  const given = await Promise.all(files.map((file) => (typeof file === 'string' ? openSource(file) : file)));
  const paths = files.filter((file) => typeof file === 'string').map((path) => resolve(path));
  // One file of places may serve several of cases, whatever their names.
  const named = (pattern: RegExp) => given.some(({ name }) => pattern.test(name));
  const paired = named(/\.cas$/i) && named(/\.geo$/i);
  const companions = paths
    .filter((path) => hasCompanions(path) && !(paired && /\.(cas|geo)$/i.test(path)))
    .flatMap((path) =>
      readdirSync(dirname(path))
        .map((name) => join(dirname(path), name))
        .filter((other) => isCompanion(path, other)),
    );
  return [
    ...given,
    ...(await Promise.all([...new Set(companions)].filter((path) => !paths.includes(path)).map(openSource))),
  ];
}

async function windowOption(text: string): Promise<schema.WindowOption> {
  if (text === 'hull' || text === 'box') return { kind: text };
  if (/^[-+\d.eE\s]*(,[-+\d.eE\s]*)+$/.test(text)) {
    const box = text.split(',').map(asNumber);
    if (box.length === 4 && box.every((side) => typeof side === 'number')) {
      return { kind: 'rectangle', box: [box[0], box[1], box[2], box[3]] };
    }
    throw new InputError(`Give --window as four numbers, xmin,xmax,ymin,ymax, not "${text}".`);
  }
  const { readWindowFile } = await import('../formats/read');
  const typed = /^\s*(multi)?polygon\s*\(/i.test(text);
  const [file, ...parts] = await openPaths([typed ? { name: '--window', blob: new Blob([text]) } : text]);
  const window = await readWindowFile(file, ...parts);
  return window.kind === 'polygons' ? { ...window, name: typed ? undefined : text } : window;
}

async function boundariesOption(path: string): Promise<schema.BoundariesOption> {
  const { readBoundaries } = await import('../formats/names/boundary-file');
  return { ...(await readBoundaries(await openPaths([path]))), name: path };
}

function filterOption(rule: string): schema.Filter {
  const [, name, relation, value] = /^(.+?)(>=|<=|==?)(.*)$/s.exec(rule) ?? [];
  if (!name || name.endsWith('!')) {
    throw new InputError(`Give --filter as "column>=low", "column<=high" or "column=a|b", not "${rule}".`);
  }
  const column = name.trim();
  if (relation === '>=') return { column, min: asNumber(value) };
  if (relation === '<=') return { column, max: asNumber(value) };
  const values = [...`${value}|`.matchAll(/((?:\\.|[^|])*)\|/gs)];
  return { column, values: values.map(([, one]) => one.replace(/\\([\\|])/g, '$1').trim()) };
}

/** The options that the flags give, and no others, so that they can be spread over a project's. */
export async function readOptionsFrom(flags: InputFlags): Promise<schema.ReadOptions> {
  const options = parseWith(schema.readOptionsSchema, {
    ...flags,
    crs: typeof flags.crs === 'number' ? `EPSG:${flags.crs}` : flags.crs,
    timeUnit: flags.timeUnit?.replace(/(?<!s)$/, 's'),
    mark: flags.mark === false ? null : flags.mark,
    label: flags.label === false ? null : flags.label,
    id: flags.id === false ? null : flags.id,
    boundaries: flags.boundaries === undefined ? undefined : await boundariesOption(flags.boundaries),
    window: flags.window === undefined ? undefined : await windowOption(flags.window),
    period: flags.period?.split(',').map((end) => (end.trim() === '' ? null : asNumber(end))),
    filters: flags.filter?.map(filterOption),
  });
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** The dataset with all that gave it. `project` holds a project file's own options and settings. */
export interface Input {
  dataset: Dataset;
  sources: Source[];
  readOptions: schema.ReadOptions;
  project: Work | null;
}
