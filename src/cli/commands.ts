import type { Command } from 'commander';
import type { AnalysisCommand } from '../flags/analysis-command';
import { analysisCommand } from './analysis-command';
import { addInspectCommand } from './inspect';
import { addServeCommand } from './serve';
import { testCommand } from './test';

/** A command that analyses a dataset is declared; any other adds itself. */
const OF_ANALYSES = import.meta.glob<AnalysisCommand | ((program: Command) => void)>(
  '../analyses/*/command/index.ts',
  { eager: true, import: 'default' },
);

/** Each adds one command to the program. */
export const COMMANDS = [addServeCommand, addInspectCommand, testCommand, ...Object.values(OF_ANALYSES)].map(
  (command) => (typeof command === 'function' ? command : analysisCommand(command)),
);
