// The one way from flags to results, files and printed text, for every command that analyses a dataset.

import type { Command } from 'commander';
import type { Given } from '../analyses/contract';
import { type AnyAnalysis, settingsWith } from '../analyses/registry';
import { ResultCache } from '../engine/cache';
import { paragraph } from '../exports/terminal';
import type { Dataset } from '../formats/dataset';
import { readingJson } from '../formats/provenance';
import { type Input, type InputFlags, loadInput } from '../node/input';
import { printLine } from '../node/outputs';
import { InputError } from '../stats/input-error';
import { remarksOn } from '../work/findings';
import { addInputOptions } from './options/input';
import { addOutputOptions, type Outputs, outputsFrom, writeOutputs } from './outputs';
import { addRunOptions, type RunFlags, withWorkers } from './run';

export type Flags = InputFlags & RunFlags & Given;

/** What a command has found. The results go with `analyses`. */
export interface Outcome {
  dataset: Dataset;
  flags: Flags;
  outputs: Outputs;
  analyses: AnyAnalysis[];
  results: unknown[];
  /** What the others say about the first one's verdict. */
  remarks: string[];
}

export interface AnalysisCommand {
  name: string;
  alias?: string;
  description: string;
  /** The command has a flag for each of their files. */
  analyses: AnyAnalysis[];
  addOptions(command: Command): Command;
  /** Which of them the flags ask for, in the order of printing; by default the first. Refuses flags that clash. */
  choose?(flags: Flags): AnyAnalysis[];
  /** Why these flags cannot be run on the data, beyond the analyses' own objections. */
  objection?(dataset: Dataset, flags: Flags): string | undefined;
  /** Settings that the flags take from the data, such as a column. */
  settingsFrom?(input: Input, flags: Flags): Promise<Given>;
  /** False where the work is one undivided job, so that no workers should start while the file is read. */
  needsWorkers?(flags: Flags): boolean;
  /** The tasks whose code the workers should load while the file is read. */
  expects?(flags: Flags): string[];
  /** Joins the warnings. */
  notes?(outcome: Outcome): string[];
  print?(outcome: Outcome): Promise<void>;
}

async function printResults({ dataset, flags, analyses, results, remarks }: Outcome): Promise<void> {
  const parts = await Promise.all(
    analyses.map((analysis, i) => analysis[flags.json ? 'json' : 'text']?.(dataset, results[i])),
  );
  await printLine(
    flags.json
      ? JSON.stringify(Object.assign({}, ...parts, { reading: readingJson(dataset) }))
      : parts.join('\n').replace('\n', () => ['', ...remarks.map(paragraph), ''].join('\n')),
  );
}

async function run(declared: AnalysisCommand, paths: string[], flags: Flags): Promise<void> {
  const offered = declared.analyses;
  const analyses = declared.choose?.(flags) ?? offered.slice(0, 1);
  const outputs = outputsFrom(flags, offered, analyses);
  const outcome = await withWorkers(
    flags,
    async (runner, options): Promise<Outcome> => {
      const input = await loadInput(paths, flags, { placesOptional: true });
      const { dataset, project, sources, readOptions } = input;
      const objection =
        declared.objection?.(dataset, flags) ??
        outputs.analyses.map((each) => each.objection(dataset)).find(Boolean);
      if (objection) throw new InputError(objection);
      const settings = settingsWith(project, analyses, flags);
      const lookup = new ResultCache(dataset, runner).lookup(options);
      const given = { ...flags, ...(await declared.settingsFrom?.(input, flags)) };
      const results = [];
      for (const analysis of analyses)
        results.push(await lookup.get(analysis, analysis.settingsFor(settings, given)));
      const work = { sources, readOptions, ...settings, finished: project?.finished };
      await writeOutputs(outputs, { ...lookup, work, given: { paths, project } });
      return {
        dataset,
        flags,
        outputs,
        analyses,
        results,
        remarks: await remarksOn(analyses[0], { ...lookup, work, analyses }),
      };
    },
    { warm: declared.needsWorkers?.(flags), expected: declared.expects?.(flags) },
  );
  const warnings = [...outcome.dataset.warnings, ...(declared.notes?.(outcome) ?? [])];
  await (declared.print ?? printResults)({ ...outcome, dataset: { ...outcome.dataset, warnings } });
}

/** Gives the function that adds the command to the program. */
export const analysisCommand =
  (declared: AnalysisCommand) =>
  (program: Command): void => {
    const command = program
      .command(declared.name)
      .description(declared.description)
      .argument('<file...>', 'events: CSV, xlsx, GeoJSON and more; or a project file');
    if (declared.alias) command.alias(declared.alias);
    declared.addOptions(addInputOptions(command));
    addRunOptions(addOutputOptions(command, declared.analyses)).action((paths, flags) =>
      run(declared, paths, flags),
    );
  };
