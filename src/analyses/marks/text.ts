import { notesOn } from '../../engine/notes';
import { formatP, statedP } from '../../exports/p-values';
import { aligned, dataRow, noteLines } from '../../exports/terminal';
import type { Dataset } from '../../formats/dataset';
import { formatNumber } from '../../formats/frame';
import { significant } from '../../stats/numbers';
import { MARK_STATISTICS } from './choices';
import type { MarksResult } from './result';
import * as words from './wording';

function findings(dataset: Dataset, result: MarksResult): string[] {
  if (result.method === 'residual') return [words.departureSentence(result, dataset)];
  const rows = MARK_STATISTICS.map((name) => {
    const { value, p } = result.statistics[name];
    return [name, words.STATISTIC_MEANINGS[name], formatNumber(value), formatP(p, result.settings.alpha)];
  });
  return [words.CHOOSE_BEFOREHAND, ...aligned([['', '', 'Value', 'p'], ...rows])];
}

export function describeMarks(dataset: Dataset, result: MarksResult): string {
  const { settings } = result;
  return [
    `${words.marksSentence(result)}  ${statedP(result)}`,
    '',
    ...aligned([
      dataRow(dataset, result.events),
      ['Mark', words.markDescription(result, dataset)],
      ['Test', `${words.marksTestName(result)}, statistic ${significant(result.statistic, 9)}`],
      ['Null', `${words.marksCalibration(result)}, seed ${settings.seed}`],
      ['Asks', words.marksQuestion(result)],
      ['Validity', words.MARKS_NULL_WORDING[settings.null].assumption],
      ['Bandwidths', words.marksBandwidths(result, dataset)],
    ]),
    '',
    ...findings(dataset, result),
    ...noteLines(notesOn(dataset, result)),
  ].join('\n');
}
