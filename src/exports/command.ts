import type { Source } from '../formats/dataset';
import { readFlags } from '../formats/flags';
import type { ReadOptions } from '../formats/options';

/** `bandwidthSpace` is `bandwidth-space` on the command line and in links. */
export const optionName = (key: string): string =>
  key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** The settings that differ from `base`, and those in `always`, as option names and values. */
export function settingWords<S extends object>(
  settings: S,
  base: S,
  always: readonly (keyof S)[] = [],
): [name: string, value: string][] {
  return (Object.keys(settings) as (keyof S & string)[])
    .filter((key) => always.includes(key) || String(settings[key]) !== String(base[key]))
    .map((key) => [optionName(key), String(settings[key])]);
}

/** What the command of a test spells out even at its default, since a reader wants to see it. */
export const ALWAYS_STATED = ['method', 'null', 'replicates', 'seed'] as const;

interface Origin {
  work: { sources: Source[]; readOptions: ReadOptions };
  given?: { paths: string[]; project: { readOptions: ReadOptions } | null };
}

/** Double quotes where they are safe, because Windows understands those too. */
export function quoted(word: string): string {
  if (/^[\w./,:=+-]+$/.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

/** The line that runs `command` on the same data. An option with no value is a switch. */
export function commandLine(
  { work: { sources, readOptions }, given }: Origin,
  command: string,
  options: [name: string, value?: string][],
): string {
  const project = given?.project;
  const paths = given?.paths ?? sources.map(({ name }) => name);
  const ownOptions = Object.entries(readOptions).filter(
    ([key, value]) => value !== project?.readOptions[key as keyof ReadOptions],
  );
  return [
    'sepscope',
    command,
    ...paths.map((path) => (/^-./.test(path) ? `./${path}` : path)),
    ...readFlags(Object.fromEntries(ownOptions)),
    ...options.flatMap(([name, value]) => [`--${name}`, ...(value === undefined ? [] : [value])]),
  ]
    .map(quoted)
    .join(' ');
}
