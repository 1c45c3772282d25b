import type { Command } from 'commander';
import { list, numbers } from '../../../flags/input';
import { asNumber } from '../../../node/input';
import { SPACE_RULES, TIME_RULES } from '../settings';

export function addSmoothingOptions(command: Command): Command {
  return command
    .option('--bandwidth-space <value>', `${list(SPACE_RULES)}, or a number`, asNumber)
    .option('--bandwidth-time <value>', `${list(TIME_RULES)}, or a number`, asNumber)
    .option('--grid <nx,ny,nt>', 'grid for the intensities and S (default: from the data)', numbers);
}
