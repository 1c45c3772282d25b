import { marksJson } from '../../analyses/marks/json';
import { runMarksTest } from '../../analyses/marks/run-marks-test';
import { parseMarksSettings } from '../../analyses/marks/settings';
import { describeMarks } from '../../analyses/marks/text';
import { parseSettings } from '../../analyses/separability/settings';
import type { Runner, RunOptions } from '../../engine/runner';
import { loadInput } from '../../node/input';
import { idleNotes, withNotes } from '../options/idle';
import { writeFiles } from '../write-files';
import type { TestRequest } from './request';

/** Runs a test of marks, writes its files, and gives the text to print. */
export async function testMarks(
  { files, flags, targets }: TestRequest,
  runner: Runner,
  options: RunOptions,
): Promise<string> {
  const { project, ...input } = await loadInput(files, flags, { placesOptional: true });
  // A project's settings serve both methods, and its `against` is the direct test's.
  const stored = { ...project?.marks, ...(flags.method === 'residual' && { against: 'auto' }) };
  const result = await runMarksTest(
    input.dataset,
    parseMarksSettings({ ...stored, ...flags }),
    runner,
    options,
  );
  const findings = {
    ...input,
    settings: project?.settings ?? parseSettings(),
    marks: parseMarksSettings({ ...project?.marks, ...flags, method: 'marks' }),
    given: { paths: files, project },
  };
  await writeFiles(targets, { ...findings, marksResult: result }, runner, options);
  // The files show both methods.
  const dataset = withNotes(
    input.dataset,
    targets.size > 0 ? [] : idleNotes(flags, [{ ...result.settings, against: result.against }]),
  );
  return flags.json ? JSON.stringify(marksJson(dataset, result)) : describeMarks(dataset, result);
}
