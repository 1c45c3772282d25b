import { statedP } from '../../exports/p-values';
import { aligned, dataRow, noteLines, notesOn, numbered, paragraph } from '../../exports/terminal';
import type { Dataset } from '../../formats/dataset';
import { formatPlace } from '../../formats/frame';
import { formatCount, formatNumber } from '../../formats/wording';
import type { Hotspot, HotspotsResult, QualifiedScan } from './result';
import * as words from './wording';

function entry(dataset: Dataset, { settings }: HotspotsResult, spot: Hotspot, label: string): string[] {
  const chance = spot.p > settings.alpha ? ', which chance could give' : '';
  const facts = `${statedP({ p: spot.p, settings })}${chance}; statistic ${formatNumber(spot.statistic, 6)}; centre ${formatPlace(dataset.frame, ...spot.centre)}`;
  const cold = spot.kind === 'cold' ? 'Cold spot. ' : '';
  const lines = [
    cold + words.hotspotSentence(spot, dataset),
    facts,
    ...(spot.hidden ? [words.HIDDEN_NOTE] : []),
  ];
  return ['', numbered(label, lines)];
}

export function describeHotspots(dataset: Dataset, result: QualifiedScan): string {
  const { hotspots, nearest, replicates, settings } = result;
  const later = words.laterRowsNote(result);
  return [
    words.hotspotsHeadline(result),
    ...words.clusteringWarning(result, dataset.frame).map(paragraph),
    ...hotspots.flatMap((spot, i) => entry(dataset, result, spot, `${i + 1}.`)),
    ...(nearest ? ['', 'The nearest to one:', entry(dataset, result, nearest, '')[1]] : []),
    '',
    paragraph(later ? `${words.pMeaning(result)} ${later}` : words.pMeaning(result)),
    '',
    ...aligned([
      dataRow(dataset, dataset.pattern.t.length),
      ['Search', words.searchDescription(result, dataset.frame)],
      ['Null', `${formatCount(replicates, 'shuffle')} of the times, seed ${settings.seed}`],
    ]),
    ...noteLines(notesOn(dataset, result)),
  ].join('\n');
}
