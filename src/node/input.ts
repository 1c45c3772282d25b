import { openAsBlob, readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { parseWith } from '../engine/schema';
import type { Dataset, Source } from '../formats/dataset';
import { requirePlaces } from '../formats/frame';
import * as schema from '../formats/options';
import { InputError } from '../stats/input-error';
import { projectAmong } from '../work/project/file';
import type { Work } from '../work/project/work';
import { asNumber } from './as-number';
import { noteInput } from './claims';

type PlainKey =
  'x' | 'y' | 'coordinates' | 'timeFormat' | 'dateOrder' | 'decimal' | 'delimiter' | 'encoding' | 'sheet';

export interface InputFlags extends Partial<Record<PlainKey | 'window' | 'period', string>> {
  time?: string[];
  mark?: string | false;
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
    const large = statSync(path).size > STREAM_FROM_BYTES;
    return { name: basename(path), blob: large ? await openAsBlob(path) : new Blob([readFileSync(path)]) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    const causes: Record<string, string> = {
      ENOENT: 'there is no such file. Check the path',
      EISDIR: 'it is a folder. Name the files in it',
      EACCES: 'you have no permission to read it',
    };
    throw new InputError(`Cannot read ${path}: ${causes[code ?? ''] ?? message}.`);
  }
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
  const window = await readWindowFile(
    typed ? { name: '--window', blob: new Blob([text]) } : await openSource(text),
  );
  return window.kind === 'polygons' ? { ...window, name: typed ? undefined : text } : window;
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
    mark: flags.mark === false ? null : flags.mark,
    window: flags.window === undefined ? undefined : await windowOption(flags.window),
    period: flags.period?.split(',').map((end) => (end.trim() === '' ? null : asNumber(end))),
    filters: flags.filter?.map(filterOption),
  });
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** The dataset with all that gave it. `project` holds a project file's own options and settings. */
interface Input {
  dataset: Dataset;
  sources: Source[];
  readOptions: schema.ReadOptions;
  project: Work | null;
}

/** Reads data files or a project file, on this thread. Only the marks test can do without places. */
export async function loadInput(
  files: (string | Source)[],
  flags: InputFlags,
  { placesOptional = false } = {},
): Promise<Input> {
  const { readDataset } = await import('../formats/read');
  const given = await Promise.all(files.map((file) => (typeof file === 'string' ? openSource(file) : file)));
  const project = await projectAmong(given);
  const sources = project?.sources ?? given;
  const readOptions = { ...project?.readOptions, ...(await readOptionsFrom(flags)) };
  const dataset = await readDataset(sources, readOptions);
  if (!placesOptional) requirePlaces(dataset);
  if (flags.sheet !== undefined && sources.length === 1 && !dataset.reading.sheets)
    dataset.warnings.push(`--sheet had no effect, because ${dataset.name} is not a workbook.`);
  return { dataset, sources, readOptions, project };
}
