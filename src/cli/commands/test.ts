import type { Command } from 'commander';
import { checkCombination } from '../../analysis/combinations';
import { parseSettings } from '../../analysis/settings';
import { addInputOptions, type InputFlags, loadDataset } from '../input';
import { addRunOptions, type RunFlags, withWorkers } from '../run';
import { addTestOptions } from '../test-options';

async function test(files: string[], flags: InputFlags & RunFlags): Promise<void> {
  const settings = parseSettings(flags);
  checkCombination(settings);
  // The workers start while the file is read.
  const output = await withWorkers(flags, async (runner, options) => {
    const dataset = await loadDataset(files, flags);
    const { runTest } = await import('../../analysis/run-test');
    const result = await runTest(dataset.pattern, settings, runner, options);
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
    .argument('<file...>', 'events: CSV, xlsx, GeoJSON and more');
  addRunOptions(addTestOptions(addInputOptions(command))).action(test);
}
