import { statedP } from '../../exports/p-values';
import { aligned, dataRow, noteLines, notesOn } from '../../exports/terminal';
import type { Dataset } from '../../formats/dataset';
import { significant } from '../../stats/numbers';
import type { MarksResult } from './result';
import { MARK_STATISTICS, type MarkStatistic } from './settings';
import * as words from './wording';

const PART_HEADERS = { time: 'Time', space: 'Place', 'space-time': 'Both' };

function resultLines(dataset: Dataset, result: MarksResult): string[] {
  if (result.method === 'residual') return [words.departureSentence(result, dataset)];
  const { parts, settings } = result;
  const table = (header: string[], cells: (name: MarkStatistic) => string[]) => [
    words.CHOOSE_BEFOREHAND,
    ...aligned([
      ['', '', ...header],
      ...MARK_STATISTICS.map((name) => [name, words.STATISTIC_MEANINGS[name], ...cells(name)]),
    ]),
  ];
  if (!parts) return table(['Value', 'p'], (name) => words.statisticCells(result, name));
  return [
    words.JOINED_NOTE,
    ...aligned(
      words.answersOf(result).map(({ question, p }) => [question, `adjusted ${statedP({ p, settings })}`]),
    ),
    '',
    ...table(['Joined p', ...parts.map(({ against }) => PART_HEADERS[against])], (name) =>
      [result, ...parts].map((each) => words.statisticCells(each, name)[1]),
    ),
  ];
}

export function describeMarks(dataset: Dataset, result: MarksResult): string {
  const { settings } = result;
  const which = result.method === 'marks' && result.parts ? ' against both' : '';
  return [
    `${words.marksSentence(result)}  ${statedP(result)}`,
    '',
    ...aligned([
      dataRow(dataset, result.events),
      ['Mark', words.markDescription(result, dataset)],
      ['Test', `${words.marksTestName(result)}, statistic ${significant(result.statistic, 9)}${which}`],
      ['Null', `${words.marksCalibration(result)}, seed ${settings.seed}`],
      ['Asks', words.marksQuestion(result)],
      ['Validity', words.MARKS_NULL_WORDING[settings.null].assumption],
      ['Bandwidths', words.marksBandwidths(result, dataset)],
    ]),
    '',
    ...resultLines(dataset, result),
    ...noteLines(notesOn(dataset, result)),
  ].join('\n');
}
