import type { Command } from 'commander';
import { choice, parseWith } from '../../../engine/schema';
import { optionName } from '../../../exports/command';
import { asNumber } from '../../../node/input';
import { InputError } from '../../../stats/input-error';
import { METHODS, TUNING_SETTINGS } from '../../separability/methods/settings';
import { AGAINST, isMarksMethod, MARK_SCALES, MARKS_METHODS, MARKS_NULLS } from '../settings';

const ONLY_FOR_MARKS = ['against', 'statistic', 'markScale', 'bandwidthMark', 'maxDistance'];
const NOT_FOR_MARKS = [
  'blocks',
  'grid',
  'cells',
  'function',
  'alternative',
  'support',
  'deviation',
  'check',
  ...TUNING_SETTINGS,
];

/** Options named as the fields of `MarksSettings`. */
export function addMarksOptions(command: Command): Command {
  return command
    .option('--against <name>', `what the marks may depend on: ${AGAINST.join(', ')}`)
    .option('--statistic <name>', 'which of S1 to S6 gives the p of the marks test (default: S3)', (name) =>
      name.toUpperCase(),
    )
    .option('--mark-scale <name>', MARK_SCALES.join(', '))
    .option(
      '--bandwidth-mark <value>',
      "on the marks' scale (default for marks, on every axis: 1/20 of the range)",
      asNumber,
    )
    .option(
      '--max-distance <value>',
      "reach of the residual test's L-function; 1 is the whole period",
      asNumber,
    );
}

/** Whether the flags name a test of marks. Refuses those that the named test would pass over. */
export function asksForMarks(given: object): boolean {
  const flags: Record<string, unknown> = { ...given };
  const method = parseWith(choice('The method', [...METHODS, 'knox', ...MARKS_METHODS]), flags.method);
  const marks = isMarksMethod(method);
  const stray = (marks ? NOT_FOR_MARKS : ONLY_FOR_MARKS).find((key) => flags[key] !== undefined);
  const flag = stray && `--${optionName(stray)}`;
  if (marks && flag) throw new InputError(`${flag} does not apply to --method ${method}. Leave it out.`);
  const misplaced =
    flag ?? (!marks && MARKS_NULLS.some((name) => name === flags.null) && `--null ${flags.null}`);
  if (misplaced)
    throw new InputError(`${misplaced} is for the tests of marks. Add --method marks or --method residual.`);
  return marks;
}
