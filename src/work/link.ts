import { allSettings, SAVED } from '../analyses/registry';
import type { Work } from '../contract/analysis';
import { parseWith } from '../engine/schema';
import { optionName, settingWords } from '../exports/command';
import { type ReadOptions, readOptionsSchema } from '../formats/options';
import { InputError } from '../stats/input-error';
import { isRecord } from './header';

type Linked = Omit<Work, 'sources'>;

/** The papers' tests have their settings under bare names, and other analyses as in `marks.null`. */
const prefixOf = (field: string) => (field === 'settings' ? '' : `${field}.`);

/** The query of a link to an example, with what differs from the defaults and from the example's own options. */
export function linkQuery(example: string, work: Linked, own: ReadOptions): string {
  const { readOptions } = work;
  const query = new URLSearchParams({ example });
  for (const { field, parse } of SAVED) {
    const settings = parse(work[field]);
    // A default can depend on another setting, as the number of replicates does on the null.
    const defaults = Object.keys(settings).map((key) => [
      key,
      Reflect.get(parse({ ...settings, [key]: undefined }), key),
    ]);
    for (const [name, value] of settingWords(settings, Object.fromEntries(defaults)))
      query.set(prefixOf(field) + name, value);
  }
  // An option of the example's that the user took away is written as null.
  const changed = (Object.keys({ ...own, ...readOptions }) as (keyof ReadOptions)[])
    // Boundaries would not fit in a link, and change no number.
    .filter((key) => key !== 'boundaries')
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
    key === 'mark' || key === 'label' ? value : (value ?? undefined),
  ]);
  return parseWith(readOptionsSchema, Object.fromEntries(entries));
}

/** The link's read options are to be spread over the example's own. */
export function parseLinkQuery(query: URLSearchParams): Linked {
  const given: Record<string, Record<string, unknown>> = {};
  const known = SAVED.flatMap(({ field, names }) => names.map((key) => ({ field, key })));
  for (const [name, text] of query) {
    if (name === 'example' || name === 'read') continue;
    const setting = known.find(({ field, key }) => prefixOf(field) + optionName(key) === name);
    if (!setting)
      throw new InputError(
        `The link has a setting, "${name}", that this Sepscope does not know. Check the link.`,
      );
    given[setting.field] = { ...given[setting.field], [setting.key]: parseValue(text) };
  }
  return { ...allSettings(given), readOptions: parseRead(query.get('read') ?? '{}') };
}
