import { settingWords } from '../exports/setting-words';
import { readFlags } from '../formats/flags';
import type { ReadOptions } from '../formats/options';
import type { Findings } from './findings';
import { type MarksSettings, parseMarksSettings } from './marks/settings';
import { parseSettings, type Settings } from './separability/settings';

/** Written out even at their defaults, since a reader wants to see them. */
const ALWAYS: (keyof Settings & keyof MarksSettings)[] = ['method', 'null', 'replicates', 'seed'];

/** Double quotes where they are safe, because Windows understands those too. */
function quoted(word: string): string {
  if (/^[\w./,:=+-]+$/.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

function commandWith(
  { sources, readOptions, given }: Findings,
  options: [name: string, value: string][],
): string {
  const project = given?.project;
  const paths = given?.paths ?? sources.map(({ name }) => name);
  const ownOptions = Object.entries(readOptions).filter(
    ([key, value]) => value !== project?.readOptions[key as keyof ReadOptions],
  );
  return [
    'sepscope',
    'test',
    ...paths.map((path) => (/^-./.test(path) ? `./${path}` : path)),
    ...readFlags(Object.fromEntries(ownOptions)),
    ...options.flatMap(([name, value]) => [`--${name}`, value]),
  ]
    .map(quoted)
    .join(' ');
}

/** The command line that gives the result of `settings` on the findings' data. */
export function commandFor(findings: Findings, settings: Settings): string {
  return commandWith(
    findings,
    settingWords(settings, findings.given?.project?.settings ?? parseSettings(), ALWAYS),
  );
}

/** The same for a test of marks. */
export function marksCommandFor(findings: Findings, settings: MarksSettings): string {
  return commandWith(
    findings,
    settingWords(settings, findings.given?.project?.marks ?? parseMarksSettings(), ALWAYS),
  );
}
