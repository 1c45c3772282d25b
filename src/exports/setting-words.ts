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
