import type { Command } from 'commander';
import { addCheckOptions } from '../options/check';
import { addInputOptions } from '../options/input';
import { addExportOptions } from '../options/outputs';
import { addTestOptions } from '../options/test';
import { addRunOptions, withWorkers } from '../run';
import { requestFrom, type TestFlags } from '../test/request';
import { testSeparability } from '../test/separability';
import { printLine } from '../write-files';

async function test(files: string[], flags: TestFlags): Promise<void> {
  const request = requestFrom(files, flags);
  // The workers start while the file is read, except for the default test, which is one undivided job.
  const warm = (flags.method ?? 'hsic') !== 'hsic' || (flags.null ?? 'block') !== 'block';
  const run = request.ofMarks ? (await import('../test/marks')).testMarks : testSeparability;
  const output = await withWorkers(flags, (runner, options) => run(request, runner, options), { warm });
  await printLine(output);
}

export function addTestCommand(program: Command): void {
  const command = program
    .command('test')
    .description('test whether the events in a file are separable')
    .argument('<file...>', 'events: CSV, xlsx, GeoJSON and more; or a project file')
    .option('--all', 'also run every other test, on the same replicates');
  addRunOptions(addExportOptions(addCheckOptions(addTestOptions(addInputOptions(command))))).action(test);
}
