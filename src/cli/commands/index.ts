import type { Command } from 'commander';
import { addInspectCommand } from './inspect';
import { addServeCommand } from './serve';
import { addSimulateCommand } from './simulate';
import addTestCommand from './test';

const OF_ANALYSES = import.meta.glob<(program: Command) => void>('../../analyses/*/command.ts', {
  eager: true,
  import: 'default',
});

/** Each adds one command to the program. */
export const COMMANDS = [
  addServeCommand,
  addInspectCommand,
  addTestCommand,
  ...Object.values(OF_ANALYSES),
  addSimulateCommand,
];
