import { version } from '../../../package.json';
import { type MarksSettings, marksSettingsSchema, parseMarksSettings } from '../../analyses/marks/settings';
import { parseSettings, type Settings, settingsSchema } from '../../analyses/separability/settings';
import { parseWith } from '../../engine/schema';
import type { Dataset, Source } from '../../formats/dataset';
import { type ReadOptions, readOptionsSchema } from '../../formats/options';
import { InputError } from '../../stats/input-error';

/** All that it takes to get a result again. A field added to either schema is stored with no more ado. */
export interface Work {
  sources: Source[];
  readOptions: ReadOptions;
  settings: Settings;
  /** The settings of the tests of marks; the defaults where absent. */
  marks?: MarksSettings;
}

export const PROJECT_FORMAT = 'sepscope-project';
export const PROJECT_EXTENSION = '.sepscope';
/** Raise it when a stored field changes its meaning, and go on reading the earlier versions. */
const FORMAT_VERSION = 1;

/** What a project file and the browser's saved work both hold beside the sources. */
export function headerOf({ readOptions: given, settings, marks = parseMarksSettings() }: Work) {
  // A project is passed on, and the folders of its maker's machine should not go with it.
  const { window } = given;
  const readOptions =
    window?.kind === 'polygons'
      ? { ...given, window: { ...window, name: window.name?.replace(/.*[\\/]/, '') } }
      : given;
  return { format: PROJECT_FORMAT, version: FORMAT_VERSION, sepscope: version, readOptions, settings, marks };
}

/** What the reader guessed about the columns. Spellings are left out, because they can differ from file to file. */
export function guessesOf({ reading: { used } }: Dataset, { sources }: Pick<Work, 'sources'>): ReadOptions {
  const { x, y, time, mark, coordinates, timeFormat, dateOrder } = used;
  return { x, y, time, mark, coordinates, timeFormat, dateOrder: sources.length > 1 ? undefined : dateOrder };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function damaged(name: string, cause: string): InputError {
  return new InputError(`${name} is damaged: ${cause}. Open another copy, or the original data.`);
}

/** Checks a stored header. `name` says in messages where it came from. */
export function parseHeader(stored: unknown, name: string): Omit<Work, 'sources'> {
  if (!isRecord(stored) || stored.format !== PROJECT_FORMAT)
    throw damaged(name, 'it is not a Sepscope project');
  const { readOptions, settings, marks = {} } = stored;
  const newer = (cause: string) =>
    new InputError(
      `${name} was saved by a newer Sepscope: ${cause}. Update Sepscope, now ${version}, to open it.`,
    );
  if (typeof stored.version === 'number' && stored.version > FORMAT_VERSION) {
    throw newer(`its format is version ${stored.version}`);
  }
  if (stored.version !== FORMAT_VERSION) throw damaged(name, 'its format version is missing');
  if (!isRecord(readOptions) || !isRecord(settings) || !isRecord(marks))
    throw damaged(name, 'its settings are missing');

  // To pass over a setting would give another result than the saved one, with nothing to show for it.
  const [unknown] = [
    ...Object.keys(settings).filter((key) => !Object.hasOwn(settingsSchema.shape, key)),
    ...Object.keys(marks).filter((key) => !Object.hasOwn(marksSettingsSchema.shape, key)),
    ...Object.keys(readOptions).filter((key) => !Object.hasOwn(readOptionsSchema.shape, key)),
  ];
  // Another version may guess otherwise, so it is held to the guesses of the one that saved the work.
  const guessed = stored.sepscope !== version && isRecord(stored.guessed) ? stored.guessed : {};
  const isNewer = String(stored.sepscope).localeCompare(version, 'en', { numeric: true }) > 0;
  try {
    if (unknown !== undefined) throw new InputError(`There is no setting "${unknown}".`);
    return {
      readOptions: parseWith(readOptionsSchema, { ...guessed, ...readOptions }),
      settings: parseSettings(settings),
      marks: parseMarksSettings(marks),
    };
  } catch (error) {
    const cause = (error as Error).message.replace(/^./, (first) => first.toLowerCase()).replace(/\.$/, '');
    throw isNewer ? newer(cause) : damaged(name, cause);
  }
}
