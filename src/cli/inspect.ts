import type { Command } from 'commander';
import { loadInput } from '../api/load-input';
import { addInputOptions } from '../flags/input';
import type { InputFlags } from '../node/input';

export function addInspectCommand(program: Command): void {
  const command = program
    .command('inspect')
    .description('show how files were read, and what was left out')
    .argument('<files...>', 'files of one layout; - for standard input');
  addInputOptions(command)
    .option('--json', 'print one JSON object, with the line of every dropped row')
    .action(async (files: string[], flags: InputFlags & { json?: boolean }) => {
      const { inspectionJson } = await import('../exports/inspection-json');
      const { inspectionText } = await import('./inspection-text');
      const { dataset } = await loadInput(files, flags, { placesOptional: flags.coordinates === 'none' });
      console.log(flags.json ? JSON.stringify(inspectionJson(dataset)) : inspectionText(dataset));
    });
}
