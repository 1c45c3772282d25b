import { createWriteStream, mkdirSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import type { MarksResult } from '../analysis/marks/result';
import { parseMarksSettings } from '../analysis/marks/settings';
import type { TestResult } from '../analysis/result';
import type { Runner, RunOptions } from '../analysis/workers/runner';
import { FILES } from '../exports/files';
import type { Findings } from '../exports/findings';
import { optionName } from '../exports/setting-words';
import { InputError } from '../stats/input-error';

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

async function writing(path: string, write: () => unknown): Promise<void> {
  try {
    await write();
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    throw syscall ? new InputError(`Cannot write ${path}: ${message}.`) : error;
  }
}

/** Streams pieces of text to the file of `--output`, or else to standard output. */
export async function writeOutput(pieces: Iterable<string | Uint8Array>, path?: string): Promise<void> {
  try {
    await pipeline(pieces, path === undefined ? process.stdout : createWriteStream(path));
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    // The reader, such as head, has all that it wants.
    if (code === 'EPIPE') return;
    if (!syscall) throw error;
    throw new InputError(`Cannot write ${path ?? 'the output'} (${code}). Choose another --output.`);
  }
}

async function writeFigures(folder: string, findings: Findings): Promise<void> {
  const { reportFigures } = await import('../exports/report');
  const { svgFile } = await import('../figures/serialise');
  await writing(folder, async () => {
    mkdirSync(folder, { recursive: true });
    for (const { name, draw } of reportFigures(findings))
      await writeFile(join(folder, `${name}.svg`), svgFile(draw));
  });
}

/** Writes the files that were asked for. Given a `headline` or a `marksResult`, it first runs the other tests that they show. */
export async function writeFiles(
  targets: Targets,
  { headline, marksResult, ...findings }: Findings & { headline?: TestResult; marksResult?: MarksResult },
  runner: Runner,
  options: RunOptions,
): Promise<void> {
  const files = FILES.filter(({ flag }) => targets.has(flag));
  const folder = targets.get('figures');
  if (headline && (folder || files.some(({ needsResults }) => needsResults))) {
    const { completeAnalysis } = await import('../exports/findings');
    const known = { tests: [headline], everyNull: targets.has('report') };
    findings.analysis = await completeAnalysis(findings, known, runner, options);
  }
  const showsMarks = marksResult && (folder || targets.has('report'));
  if (showsMarks || files.some(({ ofMarks }) => ofMarks)) {
    const { analyseMarks } = await import('../analysis/marks/analyse');
    const settings = parseMarksSettings(findings.marks);
    findings.marksAnalysis = await analyseMarks(findings.dataset, settings, runner, {
      ...options,
      known: marksResult,
    });
  }
  for (const file of files) {
    const path = targets.get(file.flag) ?? '';
    const text = await file.write(findings, runner, options);
    await writing(path, () => writeFile(path, text));
  }
  if (folder) await writeFigures(folder, findings);
}
