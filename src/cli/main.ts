#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { explainMemory } from '../engine/memory';
import { isInputError } from '../stats/input-error';
import { COMMANDS } from './commands';

const MEMORY_HINT =
  'Fewer --workers need less. Under a limit on address space (ulimit -v), set NODE_OPTIONS=--disable-wasm-trap-handler.';

const program = new Command('sepscope')
  .description('Tests whether events in space and time are separable, and shows where and when they are not.')
  .version(version)
  .exitOverride();

for (const addTo of COMMANDS) addTo(program);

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
