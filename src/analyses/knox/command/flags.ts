import type { Command } from 'commander';
import { optionName } from '../../../exports/command';
import { numbers } from '../../../flags/input';
import { asNumber } from '../../../node/input';
import { InputError } from '../../../stats/input-error';
import { checkNull } from '../settings';

const ONLY_FOR_KNOX = ['distance', 'lag', 'nearRepeat', 'nearRepeatCsv', 'distanceBands', 'lagBands'];

/** Options named as the fields of `KnoxSettings`. */
export function addKnoxOptions(command: Command): Command {
  return command
    .option('--distance <r>', 'knox: close in space, in map units or km (default: from the data)', asNumber)
    .option('--lag <d>', 'knox: close in time, in time units or days (default: from the data)', asNumber)
    .option('--near-repeat', 'knox: add the table of observed ÷ expected pairs by distance and lag')
    .option(
      '--distance-bands <ends>',
      "that table's distances: one width, or ends such as 100,200,500",
      numbers,
    )
    .option('--lag-bands <ends>', "that table's lags: one width, or ends such as 0,7,14", numbers);
}

/** Whether the flags name Knox's test. Refuses its options without it. */
export function asksForKnox(flags: Record<string, unknown>): boolean {
  if (flags.method === 'knox') {
    checkNull(flags.null);
    return true;
  }
  const stray = ONLY_FOR_KNOX.find((key) => flags[key] !== undefined);
  if (stray) throw new InputError(`--${optionName(stray)} is for Knox's test. Use --method knox.`);
  return false;
}
