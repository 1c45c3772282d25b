import { createWriteStream, mkdirSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Findings } from '../analyses/findings';
import type { MarksResult } from '../analyses/marks/result';
import { parseMarksSettings } from '../analyses/marks/settings';
import type { TestResult } from '../analyses/separability/result';
import type { Runner, RunOptions } from '../engine/runner';
import { InputError } from '../stats/input-error';
import { FILES } from '../work/files';
import type { Targets } from './options/outputs';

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
    // Ending standard output would close a socket that later commands of a script share.
    if (path === undefined) await pipeline(pieces, process.stdout, { end: false });
    else await pipeline(pieces, createWriteStream(path));
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    // The reader, such as head, has all that it wants.
    if (code === 'EPIPE') return;
    if (!syscall) throw error;
    throw new InputError(`Cannot write ${path ?? 'the output'} (${code}). Choose another --output.`);
  }
}

/** Unlike `console.log` after workers have run, this lets the reader go away early. */
export const printLine = (text: string): Promise<void> => writeOutput([`${text}\n`]);

async function writeFigures(folder: string, findings: Findings): Promise<void> {
  const { reportFigures } = await import('../work/report');
  const { svgFile } = await import('../figures/serialise');
  await writing(folder, async () => {
    mkdirSync(folder, { recursive: true });
    for (const { name, draw } of await reportFigures(findings))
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
    const { completeAnalysis } = await import('../analyses/findings');
    const known = { tests: [headline], everyNull: targets.has('report') };
    findings.analysis = await completeAnalysis(findings, known, runner, options);
  }
  const showsMarks = marksResult && (folder || targets.has('report'));
  if (showsMarks || files.some(({ ofMarks }) => ofMarks)) {
    const { analyseMarks } = await import('../analyses/marks/analyse');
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
