import type { Command } from 'commander';
import { parseWith, wholeNumber } from '../../engine/schema';
import { asNumber } from '../../node/as-number';
import { InputError } from '../../stats/input-error';

export interface CheckFlags {
  check?: boolean;
  simulations?: number | string;
}

export function addCheckOptions(command: Command): Command {
  return command
    .option('--check', 'check the verdict: sensitivity, false alarms under clustering, and drift')
    .option(
      '--simulations <n>',
      'clustered patterns for --check (default: 199, fewer for large data)',
      asNumber,
    );
}

/** The options of the check, where the flags ask for one. */
export function checkRequest({ check, simulations }: CheckFlags): { simulations?: number } | undefined {
  if (!check && simulations !== undefined)
    throw new InputError('--simulations belongs to --check. Add --check.');
  if (!check) return undefined;
  return simulations === undefined
    ? {}
    : { simulations: parseWith(wholeNumber('--simulations', 19, 9999), simulations) };
}
