import type { Command } from 'commander';
import { list, numbers } from '../../../flags/input';
import { asNumber } from '../../../node/input';
import { addKnoxOptions } from '../../knox/command/flags';
import { addMarksOptions } from '../../marks/command/flags';
import { MARKS_METHODS, MARKS_NULLS } from '../../marks/settings';
import * as schema from '../../separability/methods/settings';
import { addSmoothingOptions } from '../../surface/command/flags';
import { FUNCTIONS, SUPPORTS } from '../../surface/settings';

// No option has a default here: the settings schema holds them, and a project file may hold others.
/** Options named as the fields of `Settings`, so that the parsed flags go straight to `parseSettings`. */
export function addTestOptions(command: Command): Command {
  command
    .option('--method <name>', list([...schema.METHODS, 'knox', ...MARKS_METHODS]))
    .option('--null <name>', `${list(schema.NULLS)}; for marks: ${list(MARKS_NULLS)}`)
    .option('--blocks <n>', 'blocks of the block null (default: 7)', asNumber)
    .option(
      '--replicates <n>',
      'replicates (default: 1999, 199 reconstructions, or up to 999 for knox)',
      asNumber,
    )
    .option('--seed <n>', 'random seed (default: 1)', asNumber)
    .option('--alpha <level>', 'significance level (default: 0.05)', asNumber);
  addSmoothingOptions(command)
    .option('--cells <nx,ny,nt>', 'count table of chi2 and fisher (default: from the data)', numbers)
    .option('--function <name>', `what the envelope tests: ${list(FUNCTIONS)}`)
    .option('--measure <name>', `how the envelope orders replicates: ${list(schema.MEASURES)}`)
    .option('--alternative <name>', `sides of the envelope: ${list(schema.ALTERNATIVES)}`)
    .option('--support <name>', `cells that take part in an envelope or deviation: ${list(SUPPORTS)}`)
    .option('--deviation <name>', `deviation statistic: ${list(schema.DEVIATIONS)}`)
    .option(
      '--k-range <space,time>',
      'reconstruction: how far K is matched (default: from the data)',
      numbers,
    )
    .option(
      '--k-intensity <name>',
      `reconstruction: what the data's K divides by: ${list(schema.K_INTENSITIES)}`,
    )
    .option('--d-range <space,time>', 'reconstruction: the same for the neighbour fractions', numbers)
    .option('--neighbours <k>', 'reconstruction: neighbour fractions to match (default: 3)', asNumber)
    .option('--margin-bandwidth <space,time>', 'reconstruction: smoothing of the map and curve', numbers)
    .option('--energy-weights <K,D,intensity>', 'reconstruction: times the balanced weights', numbers)
    .option('--iterations <n>', 'reconstruction: most proposals (default: from the data)', asNumber)
    .option('--rejections <n>', 'reconstruction: refusals in a row that end it (default: 100)', asNumber);
  return addMarksOptions(addKnoxOptions(command));
}
