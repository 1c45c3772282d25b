// The one way from flags to results, files and printed text, for every command that analyses a dataset.

import type { Command } from 'commander';
import { settingsWith } from '../analyses/registry';
import { loadInput } from '../api/load-input';
import { caveatsOn } from '../contract/work';
import { ResultCache } from '../engine/cache';
import { paragraph } from '../exports/terminal';
import type { AnalysisCommand, Flags, Outcome } from '../flags/analysis-command';
import { addInputOptions } from '../flags/input';
import { addRunOptions, withWorkers } from '../flags/run';
import { readingJson } from '../formats/provenance';
import { printLine } from '../node/outputs';
import { InputError } from '../stats/input-error';
import { addOutputOptions, outputsFrom, writeOutputs } from './outputs';

async function printResults({ dataset, flags, analyses, results, caveats }: Outcome): Promise<void> {
  const parts = await Promise.all(
    analyses.map((analysis, i) => analysis[flags.json ? 'json' : 'text']?.(dataset, results[i])),
  );
  await printLine(
    flags.json
      ? JSON.stringify(Object.assign({}, ...parts, { reading: readingJson(dataset) }))
      : parts.join('\n').replace('\n', () => ['', ...caveats.map(paragraph), ''].join('\n')),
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
      const whyUnavailable =
        declared.whyUnavailable?.(dataset, flags) ??
        outputs.analyses.map((each) => each.whyUnavailable(dataset)).find(Boolean);
      if (whyUnavailable) throw new InputError(whyUnavailable);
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
        caveats: await caveatsOn(analyses[0], { ...lookup, work, analyses }),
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
