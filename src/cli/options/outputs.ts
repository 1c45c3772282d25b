import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { optionName } from '../../exports/setting-words';
import { InputError } from '../../stats/input-error';
import { FILES } from '../../work/files';

export function addExportOptions(command: Command): Command {
  for (const { flag, about } of FILES) command.option(`--${flag} <file>`, `write ${about}`);
  return command.option('--figures <folder>', "write the report's figures as SVG files");
}

/** The path that the flags give for each option that names an output. */
export type Targets = Map<string, string>;

function identity(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev} ${ino}`;
  } catch {
    return resolve(path);
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Refuses, before any work is done, outputs that could not be written or would destroy an input. */
export function targetsFrom(flags: object, inputs: (string | undefined)[]): Targets {
  const names = [...FILES.map(({ flag }) => flag), 'figures', 'output'];
  const given = Object.entries(flags).map(([key, path]): [string, string] => [optionName(key), path]);
  const targets = new Map(given.filter(([flag]) => names.includes(flag)));
  const taken = new Map(inputs.flatMap((path) => (path ? [[identity(path), 'an input']] : [])));
  for (const [flag, path] of targets) {
    const refuse = (cause: string) => new InputError(`Cannot write --${flag} ${path}: ${cause}.`);
    const owner = taken.get(identity(path));
    if (owner) throw refuse(`that file is ${owner}. Choose another name`);
    taken.set(identity(path), `the output of --${flag}`);
    if (path === '' || path.startsWith('-')) throw refuse('the option needs the name of a file');
    if (flag === 'figures') continue;
    if (isFolder(path)) throw refuse('it is a folder. Name a file in it');
    if (!isFolder(dirname(path))) throw refuse(`there is no folder ${dirname(path)}`);
  }
  return targets;
}
