import type { Command } from 'commander';
import { parseSettings } from '../../analysis/settings';
import { type InputFlags, loadInput } from '../../node/input';
import { InputError } from '../../stats/input-error';
import { addCheckOptions, type CheckFlags, checkRequest } from '../check-options';
import { addInputOptions } from '../input-options';
import { asksForMarks } from '../marks-options';
import { addRunOptions, type RunFlags, withWorkers } from '../run';
import { addTestOptions } from '../test-options';
import { addExportOptions, targetsFrom, writeFiles } from '../write-files';

async function test(
  files: string[],
  flags: InputFlags & RunFlags & CheckFlags & { all?: boolean },
): Promise<void> {
  const checking = checkRequest(flags);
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
    const checked =
      checking &&
      (await (await import('../check')).runCheck(dataset, result, runner, { ...options, ...checking }));
    const findings = {
      ...input,
      settings,
      marks: project?.marks,
      check: checked?.check,
      given: { paths: files, project },
    };
    await writeFiles(targets, { ...findings, headline: result }, runner, options);
    if (flags.json) {
      const json = rows
        ? (await import('../all-tests')).allTestsJson(dataset, result, rows)
        : (await import('../../exports/result-json')).resultJson(dataset, result);
      return JSON.stringify({ ...json, check: checked?.json });
    }
    const text = rows
      ? (await import('../all-tests')).describeAllTests(dataset, result, rows)
      : (await import('../print-result')).describeResult(dataset, result);
    return checked ? `${text}\n${checked.text}` : text;
  });
  console.log(output);
}

export function addTestCommand(program: Command): void {
  const command = program
    .command('test')
    .description('test whether the events in a file are separable')
    .argument('<file...>', 'events: CSV, xlsx, GeoJSON and more; or a project file')
    .option('--all', 'also run every other test, on the same replicates');
  addRunOptions(addExportOptions(addCheckOptions(addTestOptions(addInputOptions(command))))).action(test);
}
