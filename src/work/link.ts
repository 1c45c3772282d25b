import { parseMarksSettings } from '../analyses/marks/settings';
import { parseSettings } from '../analyses/separability/settings';
import { parseWith } from '../engine/schema';
import { optionName, settingWords } from '../exports/setting-words';
import { type ReadOptions, readOptionsSchema } from '../formats/options';
import { InputError } from '../stats/input-error';
import { isRecord, type Work } from './project/work';

type Linked = Omit<Work, 'sources'>;

const MARKS_PREFIX = 'marks.';

/** The query of a link to an example, with what differs from the defaults and from the example's own options. */
export function linkQuery(
  example: string,
  { settings, readOptions, marks }: Linked,
  own: ReadOptions,
): string {
  // The default number of replicates depends on the null.
  const defaults = { ...parseSettings(), replicates: parseSettings({ null: settings.null }).replicates };
  const query = new URLSearchParams([['example', example], ...settingWords(settings, defaults)]);
  for (const [name, value] of marks ? settingWords(marks, parseMarksSettings()) : [])
    query.set(MARKS_PREFIX + name, value);
  // An option of the example's that the user took away is written as null.
  const changed = (Object.keys({ ...own, ...readOptions }) as (keyof ReadOptions)[])
    .filter((key) => JSON.stringify(readOptions[key]) !== JSON.stringify(own[key]))
    .map((key) => [key, readOptions[key] ?? null]);
  if (changed.length > 0) query.set('read', JSON.stringify(Object.fromEntries(changed)));
  return query.toString().replaceAll('%2C', ',');
}

function parseValue(text: string): unknown {
  if (text.includes(',')) return text.split(',').map(parseValue);
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function parseRead(text: string): ReadOptions {
  let given: unknown;
  try {
    given = JSON.parse(text);
  } catch {
    // Refused below.
  }
  if (!isRecord(given)) throw new InputError('The link is cut short or damaged. Copy the whole of it.');
  const entries = Object.entries(given).map(([key, value]) => [
    key,
    key === 'mark' ? value : (value ?? undefined),
  ]);
  return parseWith(readOptionsSchema, Object.fromEntries(entries));
}

function settingsIn(entries: [name: string, text: string][], defaults: object, prefix = '') {
  const settings = entries.map(([name, text]) => {
    const key = Object.keys(defaults).find((candidate) => prefix + optionName(candidate) === name);
    if (!key)
      throw new InputError(
        `The link has a setting, "${name}", that this Sepscope does not know. Check the link.`,
      );
    return [key, parseValue(text)];
  });
  return Object.fromEntries(settings);
}

/** The link's read options are to be spread over the example's own. */
export function parseLinkQuery(query: URLSearchParams): Linked {
  const entries = [...query].filter(([name]) => name !== 'example' && name !== 'read');
  const ofMarks = entries.filter(([name]) => name.startsWith(MARKS_PREFIX));
  const others = entries.filter((entry) => !ofMarks.includes(entry));
  return {
    settings: parseSettings(settingsIn(others, parseSettings())),
    ...(ofMarks.length > 0 && {
      marks: parseMarksSettings(settingsIn(ofMarks, parseMarksSettings(), MARKS_PREFIX)),
    }),
    readOptions: parseRead(query.get('read') ?? '{}'),
  };
}
