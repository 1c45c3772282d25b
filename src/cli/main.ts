#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { explainMemory } from '../engine/memory';
import type { AnalysisCommand } from '../flags/analysis-command';
import { isInputError } from '../stats/input-error';
import { analysisCommand } from './analysis-command';
import { addInspectCommand } from './inspect';
import { addServeCommand } from './serve';
import { testCommand } from './test';

const MEMORY_HINT =
  'Fewer --workers need less. Under a limit on address space (ulimit -v), set NODE_OPTIONS=--disable-wasm-trap-handler.';

const program = new Command('sepscope')
  .description('Tests whether events in space and time are separable, and shows where and when they are not.')
  .version(version)
  .exitOverride();

/** A command that analyses a dataset is declared; any other adds itself. */
const OF_ANALYSES = import.meta.glob<AnalysisCommand | ((program: Command) => void)>(
  '../analyses/*/command/index.ts',
  { eager: true, import: 'default' },
);

for (const command of [addServeCommand, addInspectCommand, testCommand, ...Object.values(OF_ANALYSES)])
  (typeof command === 'function' ? command : analysisCommand(command))(program);

try {
  await program.parseAsync();
} catch (thrown) {
  const error = explainMemory(thrown);
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    console.error(`sepscope: ${error instanceof Error ? error.message : error}`);
    if (error instanceof Error && error.name === 'MemoryError') console.error(MEMORY_HINT);
    process.exitCode = isInputError(error) ? 2 : 1;
  }
}
