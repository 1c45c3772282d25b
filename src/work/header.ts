import { version } from '../../package.json';
import { ANALYSES, allSettings, SAVED } from '../analyses/registry';
import type { Finished, Work } from '../contract/analysis';
import { workOf } from '../contract/work';
import { parseWith } from '../engine/schema';
import { EARLIER_READERS, readOptionsSchema } from '../formats/options';
import { InputError } from '../stats/input-error';

export const PROJECT_FORMAT = 'sepscope-project';
export const PROJECT_EXTENSION = '.sepscope';
/** Raise it when a stored field changes its meaning, and go on reading the earlier versions. */
const FORMAT_VERSION = 1;

/** What a project file and the browser's saved work both hold beside the sources. */
export function headerOf(work: Work) {
  const { sources: _, readOptions: given, ...rest } = workOf(ANALYSES, work);
  // A project is passed on, and the folders of its maker's machine should not go with it.
  const { window, boundaries } = given;
  const bare = (path: string) => path.replace(/.*[\\/]/, '');
  const readOptions = {
    ...given,
    ...(window?.kind === 'polygons' && { window: { ...window, name: window.name && bare(window.name) } }),
    ...(boundaries && { boundaries: { ...boundaries, name: bare(boundaries.name) } }),
  };
  return { format: PROJECT_FORMAT, version: FORMAT_VERSION, sepscope: version, readOptions, ...rest };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function damaged(name: string, cause: string): InputError {
  return new InputError(`${name} is damaged: ${cause}. Open another copy, or the original data.`);
}

/** Another version may guess otherwise, so the work is held to the guesses and the rules of the one that saved it. */
function withSavedReading(options: Record<string, unknown>, { sepscope, guessed }: Record<string, unknown>) {
  if (sepscope === version) return options;
  const { reader, ...others } = options;
  const release = EARLIER_READERS.find((each) => String(sepscope).startsWith(`${each}.`));
  const kept = {
    ...(isRecord(guessed) && guessed),
    ...(release && { reader: release }),
  };
  return { ...(Object.keys(kept).length > 0 && { kept }), ...(reader === 'current' ? others : options) };
}

/** Checks a stored header. `name` says in messages where it came from. */
export function parseHeader(stored: unknown, name: string): Omit<Work, 'sources'> {
  if (!isRecord(stored) || stored.format !== PROJECT_FORMAT)
    throw damaged(name, 'it is not a Sepscope project');
  const { readOptions } = stored;
  const newer = (cause: string) =>
    new InputError(
      `${name} was saved by a newer Sepscope: ${cause}. Update Sepscope, now ${version}, to open it.`,
    );
  if (typeof stored.version === 'number' && stored.version > FORMAT_VERSION) {
    throw newer(`its format is version ${stored.version}`);
  }
  if (stored.version !== FORMAT_VERSION) throw damaged(name, 'its format version is missing');
  if (
    !isRecord(readOptions) ||
    !isRecord(stored.settings) ||
    SAVED.some(({ field }) => field in stored && !isRecord(stored[field]))
  )
    throw damaged(name, 'its settings are missing');

  // To pass over a setting would give another result than the saved one, with nothing to show for it.
  const [unknown] = [
    ...SAVED.flatMap(({ field, names }) =>
      Object.keys(stored[field] ?? {}).filter((key) => !names.includes(key)),
    ),
    ...Object.keys(readOptions).filter((key) => !Object.hasOwn(readOptionsSchema.shape, key)),
  ];
  const isNewer = String(stored.sepscope).localeCompare(version, 'en', { numeric: true }) > 0;
  try {
    if (unknown !== undefined) throw new InputError(`There is no setting "${unknown}".`);
    return {
      readOptions: parseWith(readOptionsSchema, withSavedReading(readOptions, stored)),
      ...allSettings(stored),
      // Work with no list is from a version that always led with the papers' test.
      finished: parseFinished(stored.finished ?? [{ analysis: 'separability', with: stored }]),
    };
  } catch (error) {
    const cause = (error as Error).message.replace(/^./, (first) => first.toLowerCase()).replace(/\.$/, '');
    throw isNewer ? newer(cause) : damaged(name, cause);
  }
}

/** Entries that this version cannot use are passed over: they change no result. */
function parseFinished(stored: unknown): Finished[] {
  return (Array.isArray(stored) ? stored : []).flatMap((entry) => {
    try {
      const known = ANALYSES.some(({ id }) => id === entry.analysis);
      return known ? { analysis: entry.analysis, with: allSettings(entry.with) } : [];
    } catch {
      return [];
    }
  });
}
