import type { Command } from 'commander';
import { parseSettings } from '../../analysis/settings';
import { InputError } from '../../stats/input-error';
import { addInputOptions, type InputFlags, loadInput } from '../input';
import { asksForMarks } from '../marks-options';
import { addRunOptions, type RunFlags, withWorkers } from '../run';
import { addTestOptions } from '../test-options';
import { addExportOptions, targetsFrom, writeFiles } from '../write-files';

async function test(files: string[], flags: InputFlags & RunFlags & { all?: boolean }): Promise<void> {
  if (flags.all && asksForMarks(flags)) {
    throw new InputError(
      '--all runs the tests of place and time. Run the marks test on its own, without --all.',
    );
  }
  if (asksForMarks(flags)) return (await import('../marks')).testMarks(files, flags);
  const targets = targetsFrom(flags, [...files, flags.window]);
  // The workers start while the file is read.
  const output = await withWorkers(flags, async (runner, options) => {
    const { project, ...input } = await loadInput(files, flags);
    const { dataset } = input;
    const settings = parseSettings({ ...project?.settings, ...flags });
    const { runTest } = await import('../../analysis/run-test');
    const rows = flags.all
      ? await (await import('../../analysis/all-tests')).runAllTests(
          dataset.pattern,
          settings,
          runner,
          options,
        )
      : undefined;
    const result = rows?.[0].result ?? (await runTest(dataset.pattern, settings, runner, options));
    const findings = { ...input, settings, marks: project?.marks, given: { paths: files, project } };
    await writeFiles(targets, { ...findings, headline: result }, runner, options);
    if (rows) {
      const { allTestsJson, describeAllTests } = await import('../all-tests');
      return flags.json
        ? JSON.stringify(allTestsJson(dataset, result, rows))
        : describeAllTests(dataset, result, rows);
    }
    return flags.json
      ? JSON.stringify((await import('../../exports/result-json')).resultJson(dataset, result))
      : (await import('../print-result')).describeResult(dataset, result);
  });
  console.log(output);
}

export function addTestCommand(program: Command): void {
  const command = program
    .command('test')
    .description('test whether the events in a file are separable')
    .argument('<file...>', 'events: CSV, xlsx, GeoJSON and more; or a project file')
    .option('--all', 'also run every other test, on the same replicates');
  addRunOptions(addExportOptions(addTestOptions(addInputOptions(command)))).action(test);
}
