import type { InputFlags } from '../../node/input';
import { InputError } from '../../stats/input-error';
import { FILES } from '../../work/files';
import { type CheckFlags, checkRequest } from '../options/check';
import { asksForMarks } from '../options/marks';
import { targetsFrom } from '../options/outputs';
import type { RunFlags } from '../run';

export interface TestFlags extends InputFlags, RunFlags, CheckFlags {
  null?: string;
  method?: string;
  all?: boolean;
}

/** What `sepscope test` is asked for. Refuses what can be refused before a file is read. */
export function requestFrom(files: string[], flags: TestFlags) {
  const checking = checkRequest(flags);
  const ofMarks = asksForMarks(flags);
  if (ofMarks && flags.all) {
    throw new InputError(
      '--all runs the tests of place and time. Run the marks test on its own, without --all.',
    );
  }
  const targets = targetsFrom(flags, [...files, flags.window]);
  const unsuited = ofMarks && FILES.find(({ flag, offered }) => targets.has(flag) && !offered);
  if (unsuited) {
    throw new InputError(
      `--${unsuited.flag} is for the tests of place and time. For marks, use --marks-csv or --residuals-csv.`,
    );
  }
  return { files, flags, ofMarks, checking, targets };
}

export type TestRequest = ReturnType<typeof requestFrom>;
