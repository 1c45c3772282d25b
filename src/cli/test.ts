import { allTests } from '../analyses/all-tests/analysis';
import { idleNotes } from '../analyses/all-tests/command/idle-flags';
import { addTestOptions } from '../analyses/all-tests/command/test-flags';
import type { TestRow } from '../analyses/all-tests/rows';
import { check } from '../analyses/check/analysis';
import { knox, nearRepeat } from '../analyses/knox/analysis';
import { asksForKnox } from '../analyses/knox/command/flags';
import type { PairTable } from '../analyses/knox/count';
import { asksForTable } from '../analyses/knox/settings';
import { marks } from '../analyses/marks/analysis';
import { asksForMarks } from '../analyses/marks/command/flags';
import type { MarksResult } from '../analyses/marks/result';
import { separability } from '../analyses/separability/analysis';
import type { TestResult } from '../analyses/separability/methods/result';
import type { AnyAnalysis } from '../contract/analysis';
import type { AnalysisCommand, Flags, Outcome } from '../flags/analysis-command';
import { asNumber } from '../node/input';
import { InputError } from '../stats/input-error';
import { filesOf, PROJECT, REPORT } from '../work/files';
import { filesAskedFor } from './outputs';

function chooseKnox(flags: Flags): AnyAnalysis[] {
  const [file] = filesAskedFor(flags, filesOf([separability, marks]));
  const unsuited =
    file?.[0].flag ?? ['all', 'check', 'simulations'].find((name) => flags[name] !== undefined);
  if (unsuited) throw new InputError(`--${unsuited} does not apply to --method knox. Leave it out.`);
  return asksForTable(flags) ? [knox, nearRepeat] : [knox];
}

function choose(flags: Flags): AnyAnalysis[] {
  if (asksForKnox(flags)) return chooseKnox(flags);
  if (!flags.check && flags.simulations !== undefined)
    throw new InputError('--simulations belongs to --check. Add --check.');
  if (flags.check && flags.method === 'lasting')
    throw new InputError(
      '--check varies the blocks and bandwidths, and --method lasting has none. Leave out --check.',
    );
  if (!asksForMarks(flags))
    return [separability, ...(flags.all ? [allTests] : []), ...(flags.check ? [check] : [])];
  if (flags.all)
    throw new InputError(
      '--all runs the tests of place and time. Run the marks test on its own, without --all.',
    );
  const [unsuited] = filesAskedFor(flags, filesOf([separability]));
  if (unsuited) {
    throw new InputError(
      `--${unsuited[0].flag} is for the tests of place and time. For marks, use --marks-csv or --residuals-csv.`,
    );
  }
  return [marks];
}

/** On the flags that no test behind the output has read. */
function notes({ flags, outputs: { files, figures }, analyses, results }: Outcome): string[] {
  const writes = files.size > 0 || figures !== undefined;
  if (analyses[0] === knox)
    return idleNotes(flags, [{ ...(results[0] as PairTable).settings, method: 'knox' }]);
  if (analyses[0] === marks) {
    const { settings, against } = results[0] as MarksResult;
    // The files show both methods.
    return writes ? [] : idleNotes(flags, [{ ...settings, against }]);
  }
  if (files.has(PROJECT)) return [];
  const { settings } = results[0] as TestResult;
  const tests = [settings, ...(flags.all ? (results[1] as TestRow[]) : []).map((row) => row.settings)];
  // Files map an envelope; a report and the check also try blocks.
  if (writes) tests.push({ ...settings, method: 'envelope' });
  if (files.has(REPORT) || flags.check) tests.push({ ...settings, null: 'block' });
  return idleNotes(flags, tests);
}

export const testCommand = {
  name: 'test',
  description: 'test whether the events in a file are separable',
  analyses: [separability, allTests, check, marks, knox, nearRepeat],
  addOptions: (command) =>
    addTestOptions(command)
      .option('--all', 'also run every other test, on the same replicates')
      .option('--check', 'check the verdict: sensitivity, false alarms under clustering, and drift')
      .option(
        '--simulations <n>',
        'clustered patterns for --check (default: 199, fewer for large data)',
        asNumber,
      ),
  choose,
  needsWorkers: (flags) =>
    !!(flags.check || flags.all || flags.report) ||
    (flags.method ?? 'hsic') !== 'hsic' ||
    (flags.null ?? 'block') !== 'block',
  expects: ({ method }) => [
    method === 'knox'
      ? 'knox-replicates'
      : method === 'envelope' || method === 'deviation'
        ? 'fields'
        : 'statistic',
  ],
  notes,
} satisfies AnalysisCommand;
