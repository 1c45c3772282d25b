// Each step loads its code when it is reached, because start-up is much of a small test's time.
import type { TestRow } from '../../analyses/all-tests/run';
import type { Check } from '../../analyses/check/check';
import type { TestResult } from '../../analyses/separability/result';
import { parseSettings, type Settings } from '../../analyses/separability/settings';
import type { Runner, RunOptions } from '../../engine/runner';
import type { Dataset } from '../../formats/dataset';
import { loadInput } from '../../node/input';
import type { Pattern } from '../../stats/pattern';
import { idleNotes, withNotes } from '../options/idle';
import { writeFiles } from '../write-files';
import type { TestRequest } from './request';

interface Outcome {
  headline: TestResult;
  /** With --all. */
  rows?: TestRow[];
  /** With --check. */
  check?: Check;
}

async function runTests(
  { flags, checking }: TestRequest,
  pattern: Pattern,
  settings: Settings,
  runner: Runner,
  options: RunOptions,
): Promise<Outcome> {
  const { runTest } = await import('../../analyses/separability/run-test');
  const all = flags.all ? await import('../../analyses/all-tests/run') : undefined;
  const rows = await all?.runAllTests(pattern, settings, runner, options);
  const headline = rows?.[0].result ?? (await runTest(pattern, settings, runner, options));
  if (!checking) return { headline, rows };
  const { checkVerdict } = await import('../../analyses/check/check');
  return {
    headline,
    rows,
    check: await checkVerdict(pattern, headline, runner, { ...options, ...checking }),
  };
}

/** The settings of every test behind the output. Files map an envelope; a report and the check also try blocks. */
function testsRun(
  { targets }: TestRequest,
  { headline: { settings }, rows = [], check }: Outcome,
): Settings[] {
  const tests = [settings, ...rows.map((row) => row.settings)];
  if (targets.size > 0) tests.push({ ...settings, method: 'envelope' });
  if (targets.has('report') || check) tests.push({ ...settings, null: 'block' });
  return tests;
}

async function asJson(dataset: Dataset, { headline, rows, check }: Outcome): Promise<string> {
  const tests = rows
    ? (await import('../../analyses/all-tests/json')).allTestsJson(dataset, headline, rows)
    : (await import('../../analyses/separability/json')).resultJson(dataset, headline);
  const checked = check && (await import('../../analyses/check/json')).checkJson(dataset, check);
  return JSON.stringify({ ...tests, check: checked });
}

async function asText(dataset: Dataset, { headline, rows, check }: Outcome): Promise<string> {
  const tests = rows
    ? (await import('../../analyses/all-tests/text')).describeAllTests(dataset, headline, rows)
    : (await import('../../analyses/separability/text')).describeResult(dataset, headline);
  return check
    ? `${tests}\n${(await import('../../analyses/check/text')).describeCheck(dataset, check)}`
    : tests;
}

/** Runs the tests of place and time, writes their files, and gives the text to print. */
export async function testSeparability(
  request: TestRequest,
  runner: Runner,
  options: RunOptions,
): Promise<string> {
  const { files, flags, targets } = request;
  const { project, ...input } = await loadInput(files, flags);
  const settings = parseSettings({ ...project?.settings, ...flags });
  const outcome = await runTests(request, input.dataset.pattern, settings, runner, options);
  const { headline, check } = outcome;
  const findings = { ...input, settings, marks: project?.marks, check, given: { paths: files, project } };
  await writeFiles(targets, { ...findings, headline }, runner, options);

  const idle = targets.has('save-project') ? [] : idleNotes(flags, testsRun(request, outcome));
  return (flags.json ? asJson : asText)(withNotes(input.dataset, idle), outcome);
}
