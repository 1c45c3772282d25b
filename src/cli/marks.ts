import { MARK_STATISTICS } from '../analysis/marks/choices';
import type { MarksResult } from '../analysis/marks/result';
import { runMarksTest } from '../analysis/marks/run-marks-test';
import { parseMarksSettings } from '../analysis/marks/settings';
import * as words from '../analysis/marks/wording';
import { parseSettings } from '../analysis/settings';
import { formatP, statedP } from '../analysis/wording';
import { FILES } from '../exports/files';
import { marksJson } from '../exports/marks/json';
import type { Dataset } from '../formats/dataset';
import { formatCount, formatNumber } from '../formats/frame';
import { type InputFlags, loadInput } from '../node/input';
import { InputError } from '../stats/input-error';
import { aligned } from './print-result';
import { type RunFlags, withWorkers } from './run';
import { targetsFrom, writeFiles } from './write-files';

function findings(dataset: Dataset, result: MarksResult): string[] {
  if (result.method === 'residual') return [words.departureSentence(result, dataset)];
  const rows = MARK_STATISTICS.map((name) => {
    const { value, p } = result.statistics[name];
    return [name, words.STATISTIC_MEANINGS[name], formatNumber(value), formatP(p, result.settings.alpha)];
  });
  return [words.CHOOSE_BEFOREHAND, ...aligned([['', '', 'Value', 'p'], ...rows])];
}

function describeMarks(dataset: Dataset, result: MarksResult): string {
  const { settings, approximation } = result;
  const notes = [...dataset.warnings, ...result.warnings, ...(approximation ? [approximation] : [])];
  return [
    `${words.marksSentence(result)}  ${statedP(result)}`,
    '',
    ...aligned([
      [
        'Data',
        `${dataset.name}: ${formatCount(result.events, 'event')}, ${formatCount(dataset.dropped, 'row')} dropped`,
      ],
      ['Mark', words.markDescription(result, dataset)],
      ['Test', `${words.marksTestName(result)}, statistic ${Number(result.statistic.toPrecision(9))}`],
      ['Null', `${words.marksCalibration(result)}, seed ${settings.seed}`],
      ['Asks', words.marksQuestion(result)],
      ['Validity', words.MARKS_NULL_WORDING[settings.null].assumption],
      ['Bandwidths', words.marksBandwidths(result, dataset)],
    ]),
    '',
    ...findings(dataset, result),
    ...(notes.length > 0 ? ['', ...notes.map((note) => `Note: ${note}`)] : []),
  ].join('\n');
}

/** `sepscope test` for the methods that test marks. */
export async function testMarks(
  files: string[],
  flags: InputFlags & RunFlags & { method?: string },
): Promise<void> {
  const targets = targetsFrom(flags, [...files, flags.window]);
  const unsuited = FILES.find(({ flag, offered }) => targets.has(flag) && !offered);
  if (unsuited) {
    throw new InputError(
      `--${unsuited.flag} is for the tests of place and time. For marks, use --marks-csv or --residuals-csv.`,
    );
  }
  const output = await withWorkers(flags, async (runner, options) => {
    const { project, ...input } = await loadInput(files, flags, { placesOptional: true });
    const { dataset } = input;
    // A project's settings serve both methods, and its `against` is the direct test's.
    const stored = { ...project?.marks, ...(flags.method === 'residual' && { against: 'auto' }) };
    const result = await runMarksTest(dataset, parseMarksSettings({ ...stored, ...flags }), runner, options);
    const marks = parseMarksSettings({ ...project?.marks, ...flags, method: 'marks' });
    const findings = {
      ...input,
      settings: project?.settings ?? parseSettings(),
      marks,
      given: { paths: files, project },
    };
    await writeFiles(targets, { ...findings, marksResult: result }, runner, options);
    return flags.json ? JSON.stringify(marksJson(dataset, result)) : describeMarks(dataset, result);
  });
  console.log(output);
}
