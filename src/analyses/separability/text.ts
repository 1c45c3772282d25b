import { statedP } from '../../exports/p-values';
import { aligned, dataRow, noteLines, notesOn } from '../../exports/terminal';
import { describeWindow } from '../../formats/check';
import type { Dataset, Frame } from '../../formats/dataset';
import { formatPeriod, formatPlace } from '../../formats/frame';
import { formatDuration, formatLength } from '../../formats/quantities';
import { formatCount, formatNumber } from '../../formats/wording';
import { significant } from '../../stats/numbers';
import type { CountTable } from '../../stats/tests/count-table';
import { clusterLimit } from '../lasting/wording';
import type { Envelope } from '../surface/result';
import type { TestResult } from './methods/result';
import { COUNTED_PART, unsupportedNote, verdictSentence } from './methods/wording';
import { reconstructionFacts } from './reconstruction/wording';
import { regionRows, testRow } from './rows';

const MOST_REGIONS = 10;

function regionLines(frame: Frame, envelope: Envelope, countedPart: string): string[] {
  const { rows: regions, total } = regionRows(frame, envelope, MOST_REGIONS);
  const folded = unsupportedNote(envelope);
  const foldedLines = folded ? [`${folded} See --json.`] : [];
  if (regions.length === 0) return folded ? ['', ...foldedLines] : [];
  const rows = regions.map((row) => [
    row.number,
    row.kind,
    row.centre,
    formatPeriod(frame, row.period),
    row.observed,
    row.expected,
    row.name,
  ]);
  const more = total - rows.length;
  return [
    '',
    'Regions outside the envelope, strongest first. The test is global, so none has a p-value of its own.',
    ...aligned([['', 'Kind', 'Centre', 'Period', 'Observed', 'Expected', 'Where'], ...rows]),
    ...(more > 0 ? [`  and ${more} more; --json lists them all`] : []),
    ...(countedPart ? [countedPart] : []),
    ...foldedLines,
  ];
}

function tableLines(frame: Frame, { places, periods, counts, expected }: CountTable): string[] {
  const rows = places.map(([xmin, xmax, ymin, ymax], i) => [
    formatPlace(frame, (xmin + xmax) / 2, (ymin + ymax) / 2),
    ...counts[i].map((count, j) => `${count} (${formatNumber(expected[i][j], 3)})`),
  ]);
  return [
    '',
    'Events observed (and expected):',
    ...aligned([['Cell centre', ...periods.map((period) => formatPeriod(frame, period))], ...rows]),
  ];
}

/** A result for people. */
export function describeResult(dataset: Dataset, result: TestResult): string {
  const { frame } = dataset;
  const { settings, bandwidth, envelope, table } = result;
  const { test, null: compared, question, assumption } = testRow(result);
  const facts = [
    dataRow(dataset, result.events),
    ['Window', describeWindow(dataset)],
    ['Test', `${test}, statistic ${significant(result.statistic, 9)}`],
    ['Null', compared + (result.replicates > 0 ? `, seed ${settings.seed}` : '')],
    ['Asks', question],
    ['Validity', result.clusterDuration ? clusterLimit(frame, result.clusterDuration) : assumption],
  ];
  if (!table && settings.method !== 'lasting')
    facts.push([
      'Bandwidths',
      `${formatLength(frame, bandwidth.space)} in space, ${formatDuration(frame, bandwidth.time)} in time`,
    ]);
  if (envelope) {
    const { tested, above, below } = envelope.cells;
    facts.push([
      'Cells',
      `${formatCount(tested)} tested, ${formatCount(above)} above and ${formatCount(below)} below the envelope`,
    ]);
  }
  if (result.reconstruction) facts.push(...reconstructionFacts(frame, result.reconstruction));
  return [
    `${verdictSentence(result)}  ${statedP(result)}`,
    '',
    ...aligned(facts),
    ...(envelope ? regionLines(frame, envelope, COUNTED_PART[settings.function]) : []),
    ...(table ? tableLines(frame, table) : []),
    ...noteLines(notesOn(dataset, result)),
  ].join('\n');
}
