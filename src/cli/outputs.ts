// The options that name files, and the writing of those files.

import type { Command } from 'commander';
import { ANALYSES } from '../analyses/registry';
import type { AnyAnalysis, ExportContext, ExportFile, Given } from '../contract/analysis';
import { shownIn, withFinished } from '../contract/work';
import { optionName } from '../exports/command';
import type { Outputs } from '../flags/analysis-command';
import { claimFile, claimFolder, writeFolder, writeOutput } from '../node/outputs';
import { filesOf, PROJECT, REPORT } from '../work/files';

const offeredBy = (analyses: AnyAnalysis[]) =>
  [REPORT, PROJECT, ...filesOf(analyses)].filter(({ flag }) => flag);

export function addOutputOptions(command: Command, analyses: AnyAnalysis[]): Command {
  for (const { flag, about } of offeredBy(analyses)) command.option(`--${flag} <file>`, `write ${about}`);
  return command.option('--figures <folder>', "write the report's figures as SVG files");
}

/** The files of these analyses that the flags ask for, with their paths. */
export function filesAskedFor(flags: Given, files: ExportFile[]): [ExportFile, string][] {
  const paths = new Map(Object.entries(flags).map(([key, path]) => [optionName(key), String(path)]));
  return files.flatMap((file): [ExportFile, string][] => {
    const path = paths.get(file.flag ?? '');
    return path === undefined ? [] : [[file, path]];
  });
}

/** Refuses, before any work is done, outputs that could not be written or would destroy an input. */
export function outputsFrom(flags: Given, offered: AnyAnalysis[], chosen: AnyAnalysis[]): Outputs {
  const files = new Map(filesAskedFor(flags, offeredBy(offered)));
  for (const [{ flag }, path] of files) claimFile(path, `--${flag}`);
  const { figures, output } = flags as { figures?: string; output?: string };
  if (figures !== undefined) claimFolder(figures, '--figures');
  if (output !== undefined) claimFile(output, '--output');
  const owners = offered.filter((analysis) => analysis.files?.some((file) => files.has(file)));
  return { files, figures, analyses: [...chosen, ...owners] };
}

export async function writeOutputs(
  { files, figures, analyses }: Outputs,
  found: Omit<ExportContext, 'analyses'>,
): Promise<void> {
  if (files.size === 0 && figures === undefined) return;
  const work = { ...found.work };
  for (const analysis of analyses) work.finished = withFinished(ANALYSES, analysis, work);
  const context = { ...found, work, analyses: shownIn(ANALYSES, work, found.dataset, analyses) };
  for (const [file, path] of files) await writeOutput(await file.write(context), path);
  if (figures === undefined) return;
  const [{ reportFigures }, { svgFile }] = await Promise.all([
    import('../work/report'),
    import('../figures/drawing/serialise'),
  ]);
  await writeFolder(
    figures,
    (await reportFigures(context)).map(({ name, draw }) => [`${name}.svg`, svgFile(draw)]),
  );
}
