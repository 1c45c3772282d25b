import { MARK_STATISTICS } from '../analysis/marks/choices';
import type { MarksResult } from '../analysis/marks/result';
import { runMarksTest } from '../analysis/marks/run-marks-test';
import { parseMarksSettings } from '../analysis/marks/settings';
import * as words from '../analysis/marks/wording';
import { formatP, statedP } from '../analysis/wording';
import { marksJson } from '../exports/marks/json';
import type { Dataset } from '../formats/dataset';
import { formatCount, formatNumber } from '../formats/frame';
import { type InputFlags, loadInput } from './input';
import { aligned } from './print-result';
import { type RunFlags, withWorkers } from './run';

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
export async function testMarks(files: string[], flags: InputFlags & RunFlags): Promise<void> {
  // Bad options are refused before any file is read.
  parseMarksSettings(flags);
  const output = await withWorkers(flags, async (runner, options) => {
    const { dataset, project } = await loadInput(files, flags, { placesOptional: true });
    const result = await runMarksTest(
      dataset,
      parseMarksSettings({ ...project?.marks, ...flags }),
      runner,
      options,
    );
    return flags.json ? JSON.stringify(marksJson(dataset, result)) : describeMarks(dataset, result);
  });
  console.log(output);
}
